"""Made-up songs with known chords, which teach the textures and qualities that pop songs seldom have.

A choice that is repeated in a list is drawn that much more often. Pitches are MIDI numbers. An exercise depends
only on its seed, so a change in the order of the random draws changes the fitted weights.
"""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import mido

TICKS_PER_BEAT = 480
MELODY_CHANNEL = 0
ACCOMPANIMENT_CHANNEL = 2
SUSTAIN_PEDAL = 64
C2 = 36

# The ways to play each quality, in semitones above the root. The first is the plain chord.
INTERVALS: dict[str, list[tuple[int, ...]]] = {
    "major": [(0, 4, 7)] * 9 + [(0, 4, 7, 11)],
    "minor": [(0, 3, 7)],
    "dom7": [(0, 4, 7, 10)],
    "min7": [(0, 3, 7, 10)],
    "dim": [(0, 3, 6), (0, 3, 6), (0, 3, 6, 10), (0, 3, 6, 9)],
    "aug": [(0, 4, 8)],
}
DIMINISHED_SEVENTH = (0, 3, 6, 9)
SCALES = {"major": (0, 2, 4, 5, 7, 9, 11), "minor": (0, 2, 3, 5, 7, 8, 10)}
# The chords of each mode. A word is the root's semitones above the tonic, followed by a quality.
CHORDS = {
    "major": "0major " * 5 + "5major 7major 9minor " * 3 + "2minor 2min7 7dom7 4minor 11dim " * 2
    + "7dom7 7dom7 9min7 4min7 0dom7 0dom7 2dom7 4dom7 2major 4major 5minor 10major 7aug 6dim",
    "minor": "0minor " * 5 + "5minor 8major 10major " * 3 + "7major 7dom7 3major 7minor 2dim " * 2
    + "5min7 0min7 7min7 10dom7 5major 11dim 3aug",
}  # fmt: skip
TEXTURES = (
    ["blocks"] * 2  # Each chord is held.
    + ["inversions"]  # Each chord is held, in any inversion.
    + ["repeated"]  # The chord is struck on every beat.
    + ["arpeggio"] * 2  # The tones rise in turn.
    + ["alberti"]  # The tones come in the order low, high, middle, high.
    + ["rolling"] * 2  # A wide arpeggio rises and falls.
    + ["prelude"] * 3  # Five voices are broken into sixteenth notes, and the lowest two are held.
)

# These are the chances that an exercise, a chord or a note has each trait.
OPENS_ON_TONIC = 0.75
ENDS_WITH_CADENCE = 0.75
HAS_BASS = 0.5
KEEPS_LAST_BASS = 0.15
IS_INVERTED = {"major": 0.1, "minor": 0.1, "dom7": 0.3}
HAS_MELODY = 0.55
MELODY_IS_SCALES = 0.4
AVOIDS_NON_CHORD_TONE = 0.7
HAS_PEDAL = 0.2
HAS_PEDAL_THAT_LIFTS = 0.07


@dataclass
class Chord:
    """A chord of a progression. Its start and its length are in beats, and its root is 0 for C."""

    start: int
    length: int
    root: int
    quality: str


class Note(NamedTuple):
    """A note whose start and length are in beats."""

    start: float
    length: float
    pitch: int


class Event(NamedTuple):
    """A MIDI message at a time. Within one tick, the notes that begin come after everything else."""

    tick: int
    begins_note: bool
    message: mido.Message


def progression(rng: random.Random, tonic: int, mode: str, per_bar: int) -> list[Chord]:
    """Random chords of one key, all of the same length."""
    words = [rng.choice(CHORDS[mode].split()) for _ in range(rng.choice((3, 4, 6, 8, 12, 16)))]
    if rng.random() < OPENS_ON_TONIC:
        words[0] = f"0{mode}"
    if rng.random() < ENDS_WITH_CADENCE:
        words += [rng.choice(("7major", "7dom7", f"5{mode}", words[-1])), f"0{mode}"]
    quarters_of_a_bar = rng.choice((1, 2, 4, 4, 4, 4, 4, 8, 16))
    length = max(quarters_of_a_bar * per_bar // 4, 1)
    chords = []
    for index, word in enumerate(words):
        quality = word.lstrip("0123456789")
        semitones = int(word.removesuffix(quality))
        chords.append(Chord(index * length, length, (tonic + semitones) % 12, quality))
    return chords


def prelude_figure(rng: random.Random, tones: list[int], bass: int) -> list[int]:
    """Five rising voices that hold every tone of a chord, with the top three played twice."""
    classes = {tone % 12 for tone in tones}
    while True:
        voices = [bass]
        for _ in range(4):
            above = [pitch for pitch in range(voices[-1] + 1, voices[-1] + 13) if pitch % 12 in classes]
            voices.append(rng.choice(above[:1] + above[:3]))
        if classes <= {voice % 12 for voice in voices}:
            return voices + voices[2:]


def prelude_notes(chord: Chord, figure: list[int]) -> Iterator[Note]:
    """Repeats a figure of eight sixteenth notes through a chord. The first two ring until the figure ends."""
    sixteenth = 0.25
    for index in range(round(chord.length / sixteenth)):
        place = index % len(figure)
        left_of_figure = (len(figure) - place) * sixteenth
        left_of_chord = chord.length - index * sixteenth
        length = min(left_of_figure, left_of_chord) if place < 2 else sixteenth
        yield Note(chord.start + index * sixteenth, length, figure[place])


def broken_figure(texture: str, tones: list[int]) -> list[int]:
    """The pitches that an arpeggio, an Alberti bass or a rolling texture repeats, given a chord from its lowest tone."""
    if texture == "arpeggio":
        return tones
    root, third, fifth, *seventh = tones
    if texture == "alberti":
        return [root, fifth, third, tones[-1]]
    rise = [root - 12, fifth - 12, seventh[0] - 12 if seventh else root, third, fifth]
    fall = rise[-2:0:-1]
    return rise + fall


def accompaniment(rng: random.Random, chords: list[Chord], texture: str) -> Iterator[Note]:
    """Plays the chords in one texture, with or without a bass."""
    lowest_root = rng.choice((43, 48, 48, 53, 55))
    has_bass = rng.random() < HAS_BASS
    note_length = rng.choice((0.25, 0.5, 0.5, 1.0, 1.0))
    legato = rng.choice((0.9, 1.0, 1.0))
    prelude_bass = lowest_root
    for chord in chords:
        intervals = rng.choice(INTERVALS[chord.quality])
        root = lowest_root + (chord.root - lowest_root) % 12
        tones = [root + interval for interval in intervals]
        # A chord of equal steps could have any of its tones as its root, so it is never inverted.
        is_symmetric = chord.quality == "aug" or intervals == DIMINISHED_SEVENTH
        has_other_bass = rng.random() < IS_INVERTED.get(chord.quality, 0) and not is_symmetric
        if has_other_bass or (texture == "inversions" and not is_symmetric):
            raised = rng.randrange(1, len(tones)) if has_other_bass else rng.randrange(3)
            tones = tones[raised:] + [tone + 12 for tone in tones[:raised]]
        if has_bass and texture != "prelude":
            yield Note(chord.start, chord.length * legato, C2 + (tones[0] if has_other_bass else root) % 12)

        notes_to_state_chord = 5 if texture == "rolling" else len(tones)
        is_too_short_to_break = chord.length < notes_to_state_chord * note_length
        if texture in ("blocks", "inversions") or is_too_short_to_break:
            yield from (Note(chord.start, chord.length * legato, tone) for tone in tones)
        elif texture == "repeated":
            yield from (Note(chord.start + beat, legato, tone) for beat in range(chord.length) for tone in tones)
        else:
            # In a prelude, a tense chord may stand on the bass of the one before.
            may_keep_bass = chord.start > 0 and chord.quality in ("dom7", "dim")
            if not (may_keep_bass and rng.random() < KEEPS_LAST_BASS):
                prelude_bass = root if is_symmetric else rng.choice([root] * 3 + tones)
            if texture == "prelude":
                yield from prelude_notes(chord, prelude_figure(rng, tones, prelude_bass))
            else:
                figure = broken_figure(texture, tones)
                for index in range(round(chord.length / note_length)):
                    yield Note(chord.start + index * note_length, note_length, figure[index % len(figure)])


def melody(rng: random.Random, chords: list[Chord], scale: list[int]) -> Iterator[Note]:
    """Either scales that run on whatever the chord, or a line that tends to land on the chord's tones."""
    pitches = [pitch for pitch in range(67, 89) if pitch % 12 in scale]
    is_scales = rng.random() < MELODY_IS_SCALES
    index = rng.randrange(len(pitches))
    for chord in chords:
        chord_tones = {(chord.root + interval) % 12 for interval in INTERVALS[chord.quality][0]}
        beat = 0.0
        while beat < chord.length:
            if is_scales:
                length = 0.5
                index = (index + 1) % len(pitches)
            else:
                length = min(rng.choice((0.5, 0.5, 1, 1, 2, 3)), chord.length - beat)
                index = (index + rng.choice((-2, -1, -1, 1, 1, 2))) % len(pitches)
                clashes_on_strong_beat = beat % 2 == 0 and pitches[index] % 12 not in chord_tones
                if clashes_on_strong_beat and rng.random() < AVOIDS_NON_CHORD_TONE:
                    index = (index + 1) % len(pitches)
            yield Note(chord.start + beat, length, pitches[index])
            beat += length


def note_events(channel: int, notes: list[Note]) -> Iterator[Event]:
    for note in notes:
        press = mido.Message("note_on", channel=channel, note=note.pitch, velocity=80)
        yield Event(round(note.start * TICKS_PER_BEAT), True, press)
        yield Event(round((note.start + note.length) * TICKS_PER_BEAT), False, press.copy(velocity=0))


def pedal_events(rng: random.Random, chords: list[Chord]) -> Iterator[Event]:
    """Sometimes a sustain pedal that blurs the chords, since it is lifted a beat late or never."""
    draw = rng.random()
    if draw >= HAS_PEDAL:
        return
    down = mido.Message("control_change", channel=ACCOMPANIMENT_CHANNEL, control=SUSTAIN_PEDAL, value=127)
    yield Event(0, False, down)
    if draw < HAS_PEDAL_THAT_LIFTS:
        for chord in chords:
            tick = (chord.start + 1) * TICKS_PER_BEAT
            yield Event(tick, False, down.copy(value=0))
            yield Event(tick + 1, False, down)


def save_midi(path: Path, events: list[Event], beat_seconds: float, per_bar: int) -> None:
    tempo = mido.MetaMessage("set_tempo", tempo=round(beat_seconds * 1e6))
    track = mido.MidiTrack([tempo, mido.MetaMessage("time_signature", numerator=per_bar)])
    last_tick = 0
    for event in sorted(events, key=lambda event: (event.tick, event.begins_note)):
        track.append(event.message.copy(time=event.tick - last_tick))
        last_tick = event.tick
    mido.MidiFile(tracks=[track], ticks_per_beat=TICKS_PER_BEAT).save(path)


def write(rng: random.Random, path: Path) -> None:
    """Writes one exercise as a MIDI file, and its labels beside it in the form that labelled_song.py reads."""
    tonic = rng.randrange(12)
    mode = rng.choice(list(SCALES))
    per_bar = rng.choice((4, 4, 4, 4, 3))
    beat_seconds = rng.choice((0.5, 0.5, 0.4, 0.6, 0.75))
    chords = progression(rng, tonic, mode, per_bar)
    texture = rng.choice(TEXTURES)
    accompaniment_notes = list(accompaniment(rng, chords, texture))
    melody_notes = []
    if texture != "prelude" and rng.random() < HAS_MELODY:
        melody_notes = list(melody(rng, chords, [(tonic + step) % 12 for step in SCALES[mode]]))
    events = [
        *note_events(MELODY_CHANNEL, melody_notes),
        *note_events(ACCOMPANIMENT_CHANNEL, accompaniment_notes),
        *pedal_events(rng, chords),
    ]
    save_midi(path, events, beat_seconds, per_bar)

    lines = [f"key {tonic} {mode}"]
    for chord in chords:
        start = chord.start * beat_seconds
        end = (chord.start + chord.length) * beat_seconds
        lines.append(f"{start} {end} {chord.root} {chord.quality} {tonic} {mode}")
    path.with_suffix(".lab").write_text("\n".join(lines) + "\n")
