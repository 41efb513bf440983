#!/usr/bin/env python3
"""Fits the chord network or the key classifier of src/analysis/harmony.

    fit_harmony.py chords|keys PROGRAM WEIGHTS EXERCISES FOLDER...

Each FOLDER holds songs, and beside each a .lab file as labelled_song.py describes. EXERCISES is how many made-up MIDI
songs to add.
"""

import random
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import chord_network
import evidence
import exercises
import key_classifier
import labelled_song
import network

FITS = {"chords": chord_network.fit, "keys": key_classifier.fit}


def main(part: str, program: str, weights_file: str, exercise_count: str, *folders: str) -> None:
    labels = evidence.fitted_labels(folders, ".lab")
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor() as pool:
        for number in range(int(exercise_count)):
            exercise = Path(scratch, f"{number}-exercise.mid")
            exercises.write(random.Random(number), exercise)
            labels.append(exercise.with_suffix(".lab"))
        songs = [song for song in pool.map(partial(labelled_song.load, program), labels) if song]
    credit = "Made by scripts/fit_harmony.py; docs/listening.md credits the music and the labels."
    network.write(weights_file, credit, FITS[part](songs))


if __name__ == "__main__":
    if len(sys.argv) < 6 or sys.argv[1] not in FITS:
        sys.exit(__doc__)
    main(*sys.argv[1:])
