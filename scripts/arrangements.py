"""Made-up pieces whose beats, bars and chords are known, in many styles. Times are in beats, and pitches are MIDI numbers.

A pattern is one bar, with a character for each step: `x` is a note, `o` a soft one, `-` holds the last, and `.` rests.
The patterns and the tempi of the styles are model-labelled.
"""

import random
import re
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import exercises
import guitar
import mido
from harmonies import VOICINGS, Harmony

BARS = 28
# This is the chance that all but the drummer stop for a few bars.
HAS_DRUM_BREAK = 0.2

BASS_CHANNEL = 3
GUITAR_CHANNEL = 4
KEYS_CHANNEL = 5
PAD_CHANNEL = 6
DRUM_CHANNEL = 9

# These are General MIDI's drum notes, and its programs counted from 0.
KICKS = (35, 36)
SNARES = (38, 38, 38, 40, 40, 37, 39)
CYMBALS = (42, 42, 42, 44, 46, 51, 51, 54, 69)
TOMS = (38, 38, 41, 43, 45, 47, 48, 50)
CRASH = 49
DRUM_KITS = (0, 0, 8, 16, 24, 25, 32, 40)
BASSES = (32, 33, 33, 34, 35, 36, 38, 39)
GUITARS = (24, 25, 25, 26, 27, 27, 28)
KEYBOARDS = (0, 0, 1, 4, 5, 7, 16, 17, 18, 46, 61, 62, 81)
PADS = (19, 48, 49, 50, 52, 88, 89)
ORCHESTRA = (0, 0, 0, 0, 6, 40, 41, 42, 45, 46, 48, 48, 60, 68, 71, 73)
E1 = 28
E2 = 40
G3 = 55


class Note(NamedTuple):
    start: float
    length: float
    channel: int
    pitch: int
    velocity: int


@dataclass
class Piece:
    """Its first beat is a downbeat."""

    bpm: float
    per_bar: int
    notes: list[Note]
    programs: dict[int, int]
    harmony: Harmony | None = None
    """None for a passage of a song, whose chords are learned from record_band.py."""
    tune: list[exercises.Note] = field(default_factory=list)
    """What a singer may sing."""
    is_distorted: bool = False
    """Whether the guitar plays through an overdriven amplifier."""


class Style(NamedTuple):
    """Each part is a list of patterns to choose from, separated by spaces."""

    tempi: tuple[int, int]
    kick: str
    snare: str
    cymbal: str
    bass: str
    chords: str
    distorted_share: float = 0.0
    swung_share: float = 0.0
    per_bar: int = 4


ROCK = Style(
    (85, 180),
    kick="x...x... x...xx.. x..xx... x..x.x.. xx..xx.. x...x..x x.x.x.x. x....x.. x......xx.x..... x.x.......x.....",
    snare="..x...x. ..x...x. ..x...x. ..x...x. ..xx..x. ....x..o....x... x.x.x.x.",
    cymbal="xoxoxoxo xxxxxxxx x.x.x.x. x.x.x.x.",
    bass="xxxxxxxx x--xx--- x--x--x- x---x--- x-x-x-x- x--x---x",
    chords="xoxoxoxo x------- x--x--x- x-xo-oxo x--x---- ..x...x. x-x-x-x- x--x-x-x",
    distorted_share=0.55,
)
METAL = Style(
    (100, 200),
    kick="x...xx.. xxxxxxxxxxxxxxxx x.xx..xxx.xx..xx x..x.x.. x...x... xx.xxx.x x.....x.x.x..... xxxxxxxx",
    snare="..x...x. ..x...x. ..x...x. ..x...x. .x.x.x.x",
    cymbal="x.x.x.x. xxxxxxxx x.x.x.x.",
    bass="xxxxxxxx x.xxx.xxx.xxx.xx x--x--x- x-------",
    chords="xxxxxxxx x.oox.oox.oox.oo xooxooxo x------- x--x--x- x--x---- xoooxoooxoooxooo x-oox-oo",
    distorted_share=1.0,
)
PUNK = ROCK._replace(tempi=(150, 205), distorted_share=0.9)
BALLAD = Style(
    (60, 100),
    kick="x......xx....... x.....x.x....... x..x....x.x..... x...x... x...x... x....x.. x......x..x.....",
    snare="..x...x.",
    cymbal="xoxoxoxo xoxoxoxoxoxoxoxo x.oox.oox.oox.oo x.x.x.x. .x.x.x.x oxoxoxox ........",
    bass="x------xx------- x------- x--xx--- x-----x-x-----xx",
    chords="x-x-x-x- x------- xoxoxoxo x---x-oox-o-x-oo x--x--x-x--x--x- x-o-x-oo-oo-x-oo",
    distorted_share=0.15,
)
FUNK = Style(
    (80, 120),
    kick="x.x.......x..... x......x..x..... x..x..x...x..x.. x.....x.x.x....x x......xx.x..... x.........xx....",
    snare="..x...x. ..x...x. ....x..o.o..x... ....x..o.o.ox..o",
    cymbal="xoxoxoxo xoxoxoxoxoxoxoxo x.xox.x.x.xox.x. xxxxxxxx",
    bass="x--x..x...x.x... x-.....x..x-.... x.x....xx.x...xx x-----....x-..x. x-------",
    chords="x..x..x......... ....x..x....x... x------- ..x...x. xooxooxoxooxooxo x.....x-........",
    swung_share=0.3,
)
DISCO = Style(
    (105, 140),
    kick="x.x.x.x.",
    snare="..x...x. ..x...x. ..x...x. ...x..x....x..x. ........",
    cymbal=".x.x.x.x oxoxoxox ooxoooxoooxoooxo o.xoo.xoo.xoo.xo",
    bass="xxxxxxxx .x.x.x.x x.xxx.xxx.xxx.xx x--x--x-..x.x.x. x-x-x-x-",
    chords=".x.x.x.x x..x..x...x..x.. x------- ooxoooxoooxoooxo ..x...x. x--x----",
    swung_share=0.1,
)
REGGAE = Style(
    (66, 100),
    kick="..x...x. ..x...x. x.x.x.x. x...x...",
    snare="..x...x. ....x.....o.x..o",
    cymbal="xoxoxoxoxoxoxoxo oxoxoxox o.xoo.xoo.xoo.xo",
    bass="x-.xx-..x.x.x-.. ..xxx-..x-.xx... x-x-..xxx-......",
    chords="..x...x...x...x. ..xo..xo..xo..xo .oxo.oxo.oxo.oxo",
    swung_share=0.5,
)
SKA = REGGAE._replace(
    tempi=(120, 175),
    kick="....x... x...x...",
    snare="....x... ..x...x.",
    cymbal="xoxoxoxo o.x.o.x.",
    bass="x-xxx-.. x-x-x-x- x--x.xx-",
    chords="..x...x. ..xo..xo",
    swung_share=0.0,
)
COUNTRY = Style(
    (95, 200),
    kick="x...x...",
    snare="..x...x. ooxoooxo o.xoo.xo",
    cymbal="x.x.x.x. xoxoxoxo ........",
    bass="x--.x--. x--.x-x- x-x-x-x-",
    chords="o-x-o-x- o-xoo-xo ..x...x. x-xo-oxo",
)
SHUFFLE = Style(
    (80, 190),
    kick="x.....x..... x....xx..... x..x..x..x..",
    snare="...x.....x.. o.ox.oo.ox.o",
    cymbal="x.ox.ox.ox.o x..x.ox..x.o",
    bass="x--x--x--x-- x-ox-ox-ox-o x----xx----x",
    chords="x-ox-ox-ox-o ..x..x..x..x x....x...... ...x.....x..",
    distorted_share=0.3,
)
SLOW_BLUES = SHUFFLE._replace(tempi=(56, 84), cymbal="xooxooxooxoo", chords="xooxooxooxoo x-----x----- ...x.....x..")
JAZZ = Style(
    (100, 210),
    kick="o........... ............ o..o..o..o..",
    snare="............ .....o.....o ...o.....o..",
    cymbal="x..x.ox..x.o o..x.oo..x.o",
    bass="x--x--x--x--",
    chords="x-...x-..... ..x-....x-.. .....x-....x o..x..o..x..",
)
WALTZ = Style(
    (80, 190),
    kick="x..... x....x",
    snare="..x.x. ....x.",
    cymbal="x.x.x. xoxoxo",
    bass="x----- x---x-",
    chords="..x.x. x-xoxo xoxoxo x-----",
    per_bar=3,
)
BOSSA_NOVA = Style(
    (110, 170),
    kick="x..ox..o",
    snare="x..x..x. ..x..x..",
    cymbal="xoxoxoxo",
    bass="x--xx--x",
    chords="x-o-xo-o xo-ox-o- x--o--o-",
)
STYLES: tuple[Style, ...] = (ROCK,) * 4 + (METAL, BALLAD, FUNK) * 3 + (DISCO, PUNK, REGGAE, COUNTRY, SHUFFLE, JAZZ) * 2
STYLES += (SKA, SLOW_BLUES, WALTZ, BOSSA_NOVA)

# The tempi of MMA's grooves, by the first of these that is in the name of their file.
MMA_TEMPI = {
    "slow|ballad|hymn|lullaby|ambient|mellow|trip": (62, 100),
    "fast|bebop|quick|jive|twist|gypsy|dixie|charleston": (145, 205),
    "16|funk|hip|rb|r\\+b|soul|fusion": (78, 116),
    "dance|house|techno|trance|rave|disco|boneym": (112, 140),
    "swing|jazz|bigband|boggie|boogie|waltz": (100, 190),
    "rock|metal|shuffle|blues|country|folk": (92, 165),
    "8beat|pop|chacha|tango|beguine|foxtrot|bossa|rhumba": (92, 140),
}
MMA_ENDINGS = {"major": "", "minor": "m", "dom7": "7", "min7": "m7", "dim": "dim", "aug": "+"}
MMA_ENDINGS |= {"maj7": "M7", "hdim7": "m7b5"}
NOTE_NAMES = ("C", "Db", "D", "Eb", "E", "F", "Gb", "G", "Ab", "A", "Bb", "B")


def strokes(rng: random.Random, patterns: str, per_bar: int) -> Iterator[tuple[float, float, int]]:
    """The start, the length and the velocity of each note of a part. It may change pattern, or rest, for a passage."""
    passage = rng.choice((4, 8, 8, 16))
    first = rng.choice(patterns.split())
    pair = (first, rng.choice((first, rng.choice(patterns.split()))))
    is_resting = False
    for bar in range(BARS):
        if bar % passage == 0:
            is_resting = rng.random() < 0.1
            pair = (rng.choice(patterns.split()),) * 2 if rng.random() < 0.25 else pair
        pattern = "" if is_resting else pair[bar % 2]
        for stroke in re.finditer("[xo]-*", pattern):
            step = per_bar / len(pattern)
            velocity = rng.randrange(90, 120) if stroke[0][0] == "x" else rng.randrange(55, 85)
            yield bar * per_bar + stroke.start() * step, len(stroke[0]) * step, velocity


def drums(rng: random.Random, style: Style) -> Iterator[Note]:
    """A beat, with a fill and a crash at the end of some phrases."""
    phrase = rng.choice((4, 8)) * style.per_bar
    fills = {end: rng.choice((0, 0, 1, 2)) for end in range(phrase, BARS * style.per_bar, phrase)}
    for patterns, pitches in ((style.kick, KICKS), (style.snare, SNARES), (style.cymbal, CYMBALS)):
        pitch = rng.choice(pitches)
        gain = rng.uniform(0.65, 1)
        for start, _, velocity in strokes(rng, patterns, style.per_bar):
            if not any(end - beats <= start < end for end, beats in fills.items()):
                yield Note(start, 0.2, DRUM_CHANNEL, pitch, round(gain * velocity))
    step = 1 / 3 if len(style.kick.split()[0]) == 12 else rng.choice((0.25, 0.5))
    for end, beats in fills.items():
        for index in range(round(beats / step)):
            yield Note(end - beats + index * step, 0.2, DRUM_CHANNEL, rng.choice(TOMS), rng.randrange(70, 120))
        if rng.random() < 0.6:
            yield Note(end, 1, DRUM_CHANNEL, CRASH, 100)


def bass_line(rng: random.Random, style: Style, harmony: Harmony) -> Iterator[Note]:
    """A figure from the root of each chord. It keeps to the scale, but for the chord's own tones."""
    figure = rng.choice(((0,), (0,), (0, 7), (0, -5), (0, 12), (0, 0, 7, 5), (0, 4, 7, 9), (0, 0, 0, 10, 0, 7)))
    scale = {(harmony.tonic + step) % 12 for step in harmony.idiom.scale}
    for index, (start, length, velocity) in enumerate(strokes(rng, style.bass, style.per_bar)):
        chord = harmony.at(start + 0.3)
        _, third, fifth, *_ = VOICINGS[chord.quality][0]
        interval = 0 if start == chord.start else figure[index % len(figure)]
        tone = {0: 0, 4: third, 7: fifth, -5: fifth - 12, 12: 12}.get(interval)
        if tone is None:
            tone = interval if (chord.root + interval) % 12 in scale else 0
        yield Note(start, 0.9 * length, BASS_CHANNEL, E1 + (chord.root - E1) % 12 + tone, velocity)


def voicing(rng: random.Random, chord: exercises.Chord, channel: int, is_riff: bool) -> list[int]:
    """The pitches of a power chord, a guitar's chord or a keyboard's."""
    intervals = rng.choice(VOICINGS[chord.quality])
    if is_riff:
        return [E2 + (chord.root - E2) % 12 + interval for interval in (0, intervals[2], 12)]
    if channel == GUITAR_CHANNEL:
        return guitar.shape(rng, chord.root, intervals)
    left_hand = [E2 + (chord.root - E2) % 12] if rng.random() < 0.6 else []
    return left_hand + sorted(G3 + (chord.root + interval - G3) % 12 for interval in intervals)


def chord_part(rng: random.Random, style: Style, harmony: Harmony, channel: int, is_riff: bool) -> Iterator[Note]:
    """Strummed, struck or broken chords. A riff is of power chords, whose soft strokes are muted."""
    strum = rng.uniform(0, 0.025) if channel == GUITAR_CHANNEL else 0
    is_broken = not is_riff and rng.random() < 0.2
    has_bass_notes = not is_riff and rng.random() < 0.25
    legato = rng.choice((0.5, 0.9, 1, 1))
    # A chord may come half a beat early.
    anticipation = rng.choice((0, 0, 0.5))
    held = {(chord.root, chord.quality): voicing(rng, chord, channel, is_riff) for chord in harmony.chords}
    for index, (start, length, velocity) in enumerate(strokes(rng, style.chords, style.per_bar)):
        chord = harmony.at(start + anticipation)
        pitches = held[chord.root, chord.quality]
        if is_broken:
            pitches = [pitches[index % len(pitches)]]
        elif has_bass_notes and start % 2 == 0:
            # The thumb goes between the root and the fifth.
            tone = 0 if start % 4 == 0 else VOICINGS[chord.quality][0][2]
            pitches = [E2 + (chord.root + tone - E2) % 12]
        elif not is_riff and (has_bass_notes or velocity < 90):
            # An upstroke catches only the high strings.
            pitches = pitches[::-1][: rng.choice((3, 4))]
        sounding = 0.4 * length if is_riff and velocity < 90 else legato * length * (3 if is_broken else 1)
        for string, pitch in enumerate(pitches):
            yield Note(start + string * strum, sounding, channel, pitch, velocity - rng.randrange(5, 35))


def swung(notes: list[Note], delay: float) -> list[Note]:
    """Makes every second sixteenth late."""
    return [note._replace(start=note.start + delay) if round(4 * note.start) % 2 else note for note in notes]


def by_band(rng: random.Random) -> Piece:
    """A piece for a rhythm section, of which any player may be missing."""
    style = rng.choice(STYLES)
    harmony = Harmony.made_up(rng, BARS, style.per_bar)
    is_distorted = rng.random() < style.distorted_share
    has_keys = rng.random() < 0.45
    pad = style._replace(chords="x-------")
    parts = (
        (rng.random() < 0.85, drums(rng, style)),
        (rng.random() < 0.85, bass_line(rng, style, harmony)),
        (
            is_distorted or not has_keys or rng.random() < 0.5,
            chord_part(rng, style, harmony, GUITAR_CHANNEL, is_distorted),
        ),
        (has_keys, chord_part(rng, style, harmony, KEYS_CHANNEL, is_riff=False)),
        (rng.random() < 0.3, chord_part(rng, pad, harmony, PAD_CHANNEL, is_riff=False)),
    )
    notes = [note for plays, part in parts if plays for note in part]
    if rng.random() < style.swung_share:
        notes = swung(notes, rng.uniform(0.03, 0.083))
    choices = {DRUM_CHANNEL: DRUM_KITS, BASS_CHANNEL: BASSES, GUITAR_CHANNEL: GUITARS, KEYS_CHANNEL: KEYBOARDS}
    programs = {channel: rng.choice(some) for channel, some in (choices | {PAD_CHANNEL: PADS}).items()}
    if rng.random() < HAS_DRUM_BREAK:
        first = style.per_bar * rng.randrange(BARS // 2)
        rest = range(first, first + style.per_bar * rng.choice((1, 2, 4, 8)))
        notes = [note for note in notes if note.channel == DRUM_CHANNEL or int(note.start) not in rest]
    return Piece(rng.uniform(*style.tempi), style.per_bar, notes, programs, harmony, harmony.tune(rng), is_distorted)


def by_guitarist(rng: random.Random) -> Piece:
    """A guitar alone, as one accompanies a singer."""
    style = rng.choice((ROCK, ROCK, BALLAD, FUNK, COUNTRY, JAZZ, SHUFFLE, WALTZ, BOSSA_NOVA))
    harmony = Harmony.made_up(rng, BARS, style.per_bar)
    notes = list(chord_part(rng, style, harmony, GUITAR_CHANNEL, is_riff=False))
    return Piece(rng.uniform(*style.tempi), style.per_bar, notes, {GUITAR_CHANNEL: rng.choice(GUITARS)}, harmony)


def without_drums(rng: random.Random) -> Piece:
    """A tune over one of the exercises' textures, for a piano or a small ensemble."""
    per_bar = rng.choice((4, 4, 3))
    harmony = Harmony.made_up(rng, BARS, per_bar)
    voices = (
        harmony.tune(rng),
        exercises.accompaniment(rng, harmony.plain_chords(), rng.choice(exercises.TEXTURES)),
    )
    notes = [
        Note(start, length, channel, pitch, rng.randrange(55, 90) + (10 if start % 1 == 0 else 0))
        for channel, voice in enumerate(voices)
        for start, length, pitch in voice
    ]
    return Piece(
        rng.uniform(66, 140), per_bar, notes, {channel: rng.choice(ORCHESTRA) for channel in range(2)}, harmony
    )


def read_midi(path: Path, per_bar: int) -> Piece:
    """A MIDI file whose notes keep to its ticks."""
    file = mido.MidiFile(path)
    piece = Piece(120, per_bar, [], {})
    for track in file.tracks:
        beat = 0.0
        struck: dict[tuple[int, int], tuple[float, int]] = {}
        for message in track:
            beat += message.time / file.ticks_per_beat
            if message.type == "set_tempo":
                piece.bpm = mido.tempo2bpm(message.tempo)
            elif message.type == "program_change":
                piece.programs[message.channel] = message.program
            elif message.type in ("note_on", "note_off"):
                start, velocity = struck.pop((message.channel, message.note), (beat, 0))
                if velocity:
                    piece.notes.append(Note(start, beat - start, message.channel, message.note, velocity))
                if message.type == "note_on":
                    struck[message.channel, message.note] = (beat, message.velocity)
    return piece


class Groove(NamedTuple):
    """An accompaniment in the library of MMA, the Musical MIDI Accompaniment program."""

    file: Path
    names: list[str]
    per_bar: int
    tempi: tuple[int, int]


def mma_grooves(library: Path) -> Iterator[Groove]:
    """The grooves in three or four whose tempo is known, without their openings, fills and endings."""
    for file in sorted(path for part in ("stdlib", "casio", "kara") for path in (library / part).glob("*.mma")):
        text = file.read_text(errors="replace")
        metres = set(re.findall(r"(?im)^\s*time\s+(\S+)", text))
        names = [
            name for name in re.findall(r"(?im)^defgroove\s+(\S+)", text) if not re.search("(?i)intro|end|fill", name)
        ]
        tempi = next((tempi for words, tempi in MMA_TEMPI.items() if re.search(words, file.stem)), None)
        if names and tempi and metres in ({"4"}, {"4/4"}, {"3"}) and not re.search("68|128", file.stem):
            yield Groove(file, names, int(metres.pop()[0]), tempi)


def by_mma(rng: random.Random, grooves: list[Groove]) -> Piece:
    groove = rng.choice(grooves)
    harmony = Harmony.made_up(rng, BARS, groove.per_bar)
    lines = [f"RndSeed {rng.randrange(1 << 30)}", f"Use {groove.file}", f"Groove {rng.choice(groove.names)}"]
    for bar in range(BARS):
        chords = [harmony.at(bar * groove.per_bar + beat) for beat in range(groove.per_bar)]
        lines.append(" ".join(NOTE_NAMES[chord.root] + MMA_ENDINGS[chord.quality] for chord in chords))
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "piece.mma").write_text("\n".join(lines) + "\n")
        subprocess.run(["mma", "piece.mma"], cwd=scratch, check=True, capture_output=True)
        piece = read_midi(Path(scratch, "piece.mid"), groove.per_bar)
    piece.bpm = rng.uniform(*groove.tempi)
    piece.harmony = harmony
    piece.tune = harmony.tune(rng)
    return piece


def has_plain_bars(song: Path) -> bool:
    """Whether the labelled chords of a song change mostly on its written bar lines, and at half of a bar of four."""
    bpm = read_midi(song, 4).bpm
    starts = [float(line.split()[0]) * bpm / 60 for line in song.with_suffix(".lab").read_text().splitlines()[1:]]
    on_downbeats, at_half_bars = (sum(abs((start - place + 2) % 4 - 2) < 0.1 for start in starts) for place in (0, 2))
    return on_downbeats > max(1.1 * at_half_bars, 0.9 * len(starts) - at_half_bars)


def from_song(rng: random.Random, song: Path) -> Piece:
    """A passage of a pop song in four, whose tune is on the first channel."""
    whole = read_midi(song, 4)
    first = 4 * rng.randrange(max(int(whole.notes[-1].start) // 4 - BARS, 1))
    notes = [note._replace(start=note.start - first) for note in whole.notes if 0 <= note.start - first < 4 * BARS]
    tune = [exercises.Note(note.start, note.length, note.pitch) for note in notes if note.channel == 0]
    bpm = whole.bpm * rng.uniform(0.92, 1.12)
    if rng.random() < 0.3:
        notes += drums(rng, BALLAD if bpm < 100 else ROCK)
    programs = {channel: rng.choice(ORCHESTRA + KEYBOARDS + GUITARS) for channel in range(3)}
    return Piece(bpm, 4, notes, programs, tune=tune)
