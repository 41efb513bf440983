"""Chords as a guitarist's hand can hold them."""

import random

OPEN_STRINGS = (40, 45, 50, 55, 59, 64)
# The hand covers this many frets, from one of the first few.
REACH = 4
POSITIONS = (0, 0, 0, 1, 2, 3, 3, 4, 5, 6, 7, 8, 9)
# These are the chances that the lowest note is the fifth or the third, and that a high string is left out.
IS_INVERTED = 0.14
MUTES_A_STRING = 0.12


def shape(rng: random.Random, root: int, intervals: tuple[int, ...]) -> list[int]:
    """The pitches of a chord from the lowest up. It has the root and the third, and any seventh."""
    classes = {(root + interval) % 12 for interval in intervals}
    needed = {(root + interval) % 12 for interval in intervals[:4] if interval != 7}
    bass = (root + rng.choice((intervals[2], intervals[2], intervals[1]))) % 12 if rng.random() < IS_INVERTED else root
    while True:
        position = rng.choice(POSITIONS)
        pitches: list[int] = []
        for string in OPEN_STRINGS[rng.choice((0, 0, 0, 1, 2)) :]:
            wanted = classes if pitches else {bass}
            within_reach = [
                pitch for pitch in range(string + position, string + position + REACH) if pitch % 12 in wanted
            ]
            if within_reach and not (pitches and rng.random() < MUTES_A_STRING):
                pitches.append(rng.choice(within_reach))
        if len(pitches) >= 3 and needed <= {pitch % 12 for pitch in pitches}:
            return pitches
