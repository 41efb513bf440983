"""Made-up chord progressions in the idioms of bands. The vocabularies are model-labelled."""

import random
from typing import NamedTuple

import exercises

# The ways to play each quality, in semitones above the root. Notes beyond the octave are colours that keep the name.
VOICINGS: dict[str, list[tuple[int, ...]]] = {
    "major": [(0, 4, 7)] * 12 + [(0, 4, 7, 14), (0, 4, 7, 9)],
    "maj7": [(0, 4, 7, 11)] * 3 + [(0, 4, 7, 11, 14), (0, 4, 7, 9), (0, 4, 7, 9, 14)],
    "minor": [(0, 3, 7)] * 12 + [(0, 3, 7, 14)],
    "dom7": [*[(0, 4, 7, 10)] * 5, *[(0, 4, 7, 10, 14)] * 2, (0, 4, 7, 10, 21), (0, 4, 7, 10, 15)],
    "min7": [(0, 3, 7, 10)] * 5 + [(0, 3, 7, 10, 14), (0, 3, 7, 10, 17)],
    "dim": [(0, 3, 6)],
    "hdim7": [(0, 3, 6, 10)],
    "aug": [(0, 4, 8)],
}
MIXOLYDIAN = (0, 2, 4, 5, 7, 9, 10)
DORIAN = (0, 2, 3, 5, 7, 9, 10)
MINOR_PENTATONIC = (0, 3, 5, 7, 10)
# This is the chance that a progression starts on another chord than its first.
STARTS_ELSEWHERE = 0.2


class Idiom(NamedTuple):
    """Chords are words, as in `exercises.CHORDS`. The first is the tonic's."""

    mode: str
    scale: tuple[int, ...]
    chords: str
    is_in_order: bool = False
    """Whether the chords come as they are listed, a bar each, and are not drawn at random."""


MAJOR, MINOR = exercises.SCALES["major"], exercises.SCALES["minor"]
TWELVE_BARS = "0{0} 0{0} 0{0} 0{0} 5{0} 5{0} 0{0} 0{0} 7{1} 5{0} 0{0} 7{1}"
IDIOMS = (
    *[Idiom("major", MAJOR, exercises.CHORDS["major"])] * 6,
    *[Idiom("minor", MINOR, exercises.CHORDS["minor"])] * 6,
    *[Idiom("major", MAJOR, "0major 0major 5major 5major 7major 7dom7")] * 3,
    *[Idiom("major", MIXOLYDIAN, "0major 0major 0dom7 10major 10major 5major 5major 7major 7minor")] * 2,
    *[Idiom("minor", DORIAN, "0minor 0min7 0min7 5major 5dom7 10major 3major 7min7 2min7")] * 2,
    *[Idiom("minor", MINOR_PENTATONIC, "0minor 0minor 0minor 3major 5minor 10major 8major 1major")] * 2,
    *[Idiom("major", MAJOR, "0maj7 0maj7 2min7 2min7 7dom7 7dom7 5maj7 9min7 4min7 9dom7 11hdim7")] * 2,
    Idiom("minor", MINOR, "0min7 0minor 2hdim7 7dom7 7dom7 5min7 10dom7 3maj7 8maj7"),
    Idiom("major", MAJOR, "0maj7 5maj7 11hdim7 4dom7 9min7 9min7 2min7 7dom7", is_in_order=True),
    Idiom("major", (0, 3, 4, 5, 7, 9, 10), TWELVE_BARS.format("dom7", "dom7"), is_in_order=True),
    Idiom("major", MAJOR, TWELVE_BARS.format("major", "major"), is_in_order=True),
    Idiom("minor", MINOR_PENTATONIC, TWELVE_BARS.format("min7", "dom7"), is_in_order=True),
)


class Harmony(NamedTuple):
    chords: list[exercises.Chord]
    tonic: int
    idiom: Idiom

    @staticmethod
    def made_up(rng: random.Random, bars: int, per_bar: int) -> "Harmony":
        tonic = rng.randrange(12)
        idiom = rng.choice(IDIOMS)
        cycle = [(word, per_bar) for word in idiom.chords.split()] if idiom.is_in_order else loop(rng, idiom, per_bar)
        chords: list[exercises.Chord] = []
        start = 0
        while start < bars * per_bar:
            word, length = cycle[len(chords) % len(cycle)]
            quality = word.lstrip("0123456789")
            chords.append(exercises.Chord(start, length, (tonic + int(word.removesuffix(quality))) % 12, quality))
            start += length
        return Harmony(chords, tonic, idiom)

    def at(self, beat: float) -> exercises.Chord:
        return next((chord for chord in self.chords if beat < chord.start + chord.length), self.chords[-1])

    def tune(self, rng: random.Random) -> list[exercises.Note]:
        scale = [(self.tonic + step) % 12 for step in self.idiom.scale]
        return list(exercises.melody(rng, self.plain_chords(), scale))

    def plain_chords(self) -> list[exercises.Chord]:
        """The chords, in the six qualities that the exercises know."""
        plain = {"maj7": "major", "hdim7": "dim"}
        return [exercises.Chord(c.start, c.length, c.root, plain.get(c.quality, c.quality)) for c in self.chords]


def loop(rng: random.Random, idiom: Idiom, per_bar: int) -> list[tuple[str, int]]:
    """A few chords with their lengths in beats. They change on bar lines or in the middle of a bar."""
    vocabulary = idiom.chords.split()
    words = [vocabulary[0], *rng.choices(vocabulary, k=rng.choice((1, 3, 3, 3, 7, 7)))]
    if rng.random() < STARTS_ELSEWHERE:
        rng.shuffle(words)
    length = per_bar * rng.choice((1, 1, 1, 1, 1, 1, 2, 2, 4))
    cycle = []
    for word in words:
        is_split = per_bar == 4 and rng.random() < 0.2
        cycle += [(word, 2), (rng.choice(vocabulary), length - 2)] if is_split else [(word, length)]
    return cycle
