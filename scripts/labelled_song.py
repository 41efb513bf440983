"""What the program measures of each beat of a song, and the labels of those beats.

A .lab file has a first line that is skipped, and then `START END ROOT QUALITY TONIC MODE` for each chord, in seconds and
with 0 for C. The key may be left out. The quality `none` means that no chord sounds.
"""

from dataclasses import dataclass
from pathlib import Path

import evidence
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Integers = NDArray[np.int64]

# The qualities are in the order of `Quality::ALL`. Labels of other qualities are folded into these.
QUALITIES = ["major", "minor", "dom7", "min7", "dim", "aug"]
FOLDED = {"maj7": "major", "sus2": "major", "sus4": "major", "minmaj7": "minor", "hdim7": "dim", "dim7": "dim"}
NO_CHORD = 12 * len(QUALITIES)
UNLABELLED = -1

# These are the first three rows of a beat's chroma, in the order of `BeatChroma::rows` in chroma.rs.
ACCOMPANIMENT = 0
MELODY = 1
BASS = 2
# Indexing a chroma with this gives all twelve of its rotations, as `relative_to` in chroma.rs gives one.
RELATIVE_TO_EACH_ROOT = (np.arange(12)[:, None] + np.arange(12)) % 12


@dataclass
class Song:
    chroma: Floats
    """Indexed by beat, row and pitch class."""
    spectra: Floats
    """Indexed by beat and semitone. A MIDI file has no semitones."""
    chords: Integers
    """6 * root + quality for each beat, or NO_CHORD, or UNLABELLED."""
    keys: Integers
    """2 * tonic for each beat, plus 1 if the key is minor, or UNLABELLED."""
    is_made_up: bool


def load(program: str, labels: Path) -> Song | None:
    """Has the program measure the song beside a .lab file, and gives each beat the label at its middle."""
    features = evidence.measure(program, labels, "--evidence")
    if not features:
        return None
    middles = np.mean(features["beats"], axis=1)
    chords = np.full(len(middles), UNLABELLED)
    keys = np.full(len(middles), UNLABELLED)
    for line in labels.read_text().splitlines()[1:]:
        start, end, root, quality, *key = line.split()
        within = (float(start) <= middles) & (middles < float(end))
        if quality == "none":
            chords[within] = NO_CHORD
            continue
        chords[within] = len(QUALITIES) * int(root) + QUALITIES.index(FOLDED.get(quality, quality))
        if key:
            keys[within] = 2 * int(key[0]) + (key[1] == "minor")
    chroma, spectra = (np.array(features[name], np.float32) / np.float32(1000) for name in ("evidence", "spectra"))
    # The scripts that make songs up mark them by their names.
    return Song(chroma, spectra.reshape(len(middles), -1), chords, keys, labels.stem.endswith(("exercise", "piece")))
