"""Made-up songs with known chords, which teach the textures and qualities that pop songs seldom have."""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import mido

QUARTER = 480
INTERVALS: dict[str, list[tuple[int, ...]]] = {
    "major": [(0, 4, 7)] * 9 + [(0, 4, 7, 11)],
    "minor": [(0, 3, 7)],
    "dom7": [(0, 4, 7, 10)],
    "min7": [(0, 3, 7, 10)],
    "dim": [(0, 3, 6), (0, 3, 6), (0, 3, 6, 10), (0, 3, 6, 9)],
    "aug": [(0, 4, 8)],
}
SCALES = {"major": (0, 2, 4, 5, 7, 9, 11), "minor": (0, 2, 3, 5, 7, 8, 10)}
# Semitones above the tonic and a quality; the common chords stand more than once.
CHORDS = {
    "major": "0major " * 5 + "5major 7major 9minor " * 3 + "2minor 2min7 7dom7 4minor 11dim " * 2
    + "7dom7 7dom7 9min7 4min7 0dom7 0dom7 2dom7 4dom7 2major 4major 5minor 10major 7aug 6dim",
    "minor": "0minor " * 5 + "5minor 8major 10major " * 3 + "7major 7dom7 3major 7minor 2dim " * 2
    + "5min7 0min7 7min7 10dom7 5major 11dim 3aug",
}  # fmt: skip
TEXTURES = (
    "blocks",
    "blocks",
    "inversions",
    "repeated",
    "arpeggio",
    "arpeggio",
    "alberti",
    "rolling",
    "rolling",
    "prelude",
    "prelude",
    "prelude",
)


@dataclass
class Chord:
    beat: int
    beats: int
    root: int
    quality: str


Note = tuple[float, float, int]
"""A start and a length in beats, and a pitch."""


def progression(chance: random.Random, tonic: int, mode: str, per_bar: int) -> list[Chord]:
    names = [chance.choice(CHORDS[mode].split()) for _ in range(chance.choice((3, 4, 6, 8, 12, 16)))]
    if chance.random() < 0.75:
        names[0] = f"0{mode}"
    if chance.random() < 0.75:
        names += [chance.choice(("7major", "7dom7", "5" + mode, names[-1])), f"0{mode}"]
    usual = chance.choice((1, 2, 4, 4, 4, 4, 4, 8, 16)) * per_bar // 4 or 1
    chords, beat = [], 0
    for name in names:
        steps = name[: 2 if name[1].isdigit() else 1]
        chords.append(Chord(beat, usual, (tonic + int(steps)) % 12, name[len(steps) :]))
        beat += usual
    return chords


def spread(chance: random.Random, tones: list[int], bass: int) -> list[int]:
    """Five rising voices that hold every tone, with the top three played twice."""
    while True:
        voices = [bass]
        for _ in range(4):
            above = [
                pitch
                for pitch in range(voices[-1] + 1, voices[-1] + 13)
                if any((pitch - tone) % 12 == 0 for tone in tones)
            ]
            voices.append(chance.choice(above[:1] + above[:3]))
        if all(any((voice - tone) % 12 == 0 for voice in voices) for tone in tones):
            return voices + voices[2:]


def backing(chance: random.Random, chords: list[Chord], texture: str) -> Iterator[Note]:
    lowest, has_bass = chance.choice((43, 48, 48, 53, 55)), chance.random() < 0.5
    step, held = chance.choice((0.25, 0.5, 0.5, 1.0, 1.0)), chance.choice((0.9, 1.0, 1.0))
    bass = lowest
    for chord in chords:
        intervals = chance.choice(INTERVALS[chord.quality])
        root = lowest + (chord.root - lowest) % 12
        tones = [root + interval for interval in intervals]
        # Without its bass, a chord of even steps could have any root.
        is_even = chord.quality == "aug" or intervals[-1] == 9
        if texture == "inversions" and not is_even:
            raised = chance.randrange(3)
            tones = tones[raised:] + [tone + 12 for tone in tones[:raised]]
        if has_bass and texture != "prelude":
            yield chord.beat, chord.beats * held, 36 + chord.root
        if texture in ("blocks", "inversions") or chord.beats < (5 if texture == "rolling" else len(tones)) * step:
            yield from ((chord.beat, chord.beats * held, tone) for tone in tones)
            continue
        if texture == "repeated":
            yield from ((chord.beat + at, held, tone) for at in range(chord.beats) for tone in tones)
            continue
        figures = {"arpeggio": tones, "alberti": [tones[0], tones[2], tones[1], tones[-1]]}
        rise = [root - 12, tones[2] - 12, root if len(tones) == 3 else tones[3] - 12, tones[1], tones[2]]
        figures["rolling"] = rise + rise[3:0:-1]
        # A tense chord may stand on the last one's bass.
        if not (chord.beat and chord.quality in ("dom7", "dim") and chance.random() < 0.15):
            bass = root if is_even else chance.choice(tones[:1] * 3 + tones)
        figure = figures.get(texture) or spread(chance, tones, bass)
        length = 0.25 if texture == "prelude" else step
        for at in range(round(chord.beats / length)):
            rings = texture == "prelude" and at % 8 < 2
            left = chord.beats - at * length
            yield chord.beat + at * length, min(2 - at % 8 / 4, left) if rings else length, figure[at % len(figure)]


def tune(chance: random.Random, chords: list[Chord], scale: list[int]) -> Iterator[Note]:
    """Scales that run on whatever the chord, or a line that lands on the chord's notes."""
    pitches = [pitch for pitch in range(67, 89) if pitch % 12 in scale]
    runs, at = chance.random() < 0.4, chance.randrange(len(pitches))
    for chord in chords:
        own = {(chord.root + interval) % 12 for interval in INTERVALS[chord.quality][0]}
        beat = 0.0
        while beat < chord.beats:
            length = 0.5 if runs else min(chance.choice((0.5, 0.5, 1, 1, 2, 3)), chord.beats - beat)
            at = (at + (1 if runs else chance.choice((-2, -1, -1, 1, 1, 2)))) % len(pitches)
            if not runs and beat % 2 == 0 and pitches[at] % 12 not in own and chance.random() < 0.7:
                at = (at + 1) % len(pitches)
            yield chord.beat + beat, length, pitches[at]
            beat += length


def write(chance: random.Random, path: Path) -> None:
    """Writes a MIDI file and, beside it, its labels."""
    tonic, mode = chance.randrange(12), chance.choice(list(SCALES))
    per_bar, seconds = chance.choice((4, 4, 4, 4, 3)), chance.choice((0.5, 0.5, 0.4, 0.6, 0.75))
    chords = progression(chance, tonic, mode, per_bar)
    texture = chance.choice(TEXTURES)
    voices = [[], [], list(backing(chance, chords, texture))]
    if texture != "prelude" and chance.random() < 0.55:
        voices[0] = list(tune(chance, chords, [(tonic + step) % 12 for step in SCALES[mode]]))
    events = [
        (round(beat * QUARTER), is_on, mido.Message("note_on", channel=channel, note=pitch, velocity=80 * is_on))
        for channel, notes in enumerate(voices)
        for start, length, pitch in notes
        for beat, is_on in ((start, True), (start + length, False))
    ]
    # A pedal that is lifted late, or never.
    if (pedalling := chance.random()) < 0.2:
        lifts = [chord.beat + 1 for chord in chords if pedalling < 0.07]
        for tick, value in [(0, 127)] + [(beat * QUARTER + at, 127 * at) for beat in lifts for at in (0, 1)]:
            events.append((tick, False, mido.Message("control_change", channel=2, control=64, value=value)))
    tempo = mido.MetaMessage("set_tempo", tempo=round(seconds * 1e6))
    track, now = mido.MidiTrack([tempo, mido.MetaMessage("time_signature", numerator=per_bar)]), 0
    for tick, _, message in sorted(events, key=lambda event: event[:2]):
        track.append(message.copy(time=tick - now))
        now = tick
    mido.MidiFile(tracks=[track], ticks_per_beat=QUARTER).save(path)
    rows = [
        f"{chord.beat * seconds} {(chord.beat + chord.beats) * seconds} {chord.root} {chord.quality} {tonic} {mode}"
        for chord in chords
    ]
    path.with_suffix(".lab").write_text("\n".join([f"key {tonic} {mode}", *rows]) + "\n")
