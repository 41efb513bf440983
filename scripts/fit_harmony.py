#!/usr/bin/env python3
"""Fits a table of weights for src/analysis/harmony. Needs the packages in requirements.txt.

    fit_harmony.py PROGRAM TABLE EXERCISES FOLDER...

Each FOLDER holds songs, and beside each a .lab file: a first line that is skipped, and then
`START END ROOT QUALITY TONIC MODE` for each chord, in seconds and with 0 for C. Songs whose names end in 0
or 5 are left out, to be scored on. EXERCISES is how many made-up songs to add.
"""

import json
import random
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import exercises
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Wholes = NDArray[np.int64]

QUALITIES = ["major", "minor", "dom7", "min7", "dim", "aug"]
FOLDED = {"maj7": "major", "sus2": "major", "sus4": "major", "minmaj7": "minor", "hdim7": "dim", "dim7": "dim"}
NEAR, FAR, WIDTHS, EPOCHS, BATCH = 3, 16, (24, 32), 8, 256
FROM_ROOT = (np.arange(12)[:, None] + np.arange(12)) % 12


@dataclass
class Song:
    evidence: Floats
    """By beat, row and pitch class."""
    chords: Wholes
    """6 * root + quality for each beat, or -1 where it has no label."""
    keys: Wholes
    """2 * tonic + 1 if minor."""
    is_exercise: bool


def listen(program: str, labels: Path, is_exercise: bool) -> Song:
    path = next(path for path in sorted(labels.parent.glob(labels.stem + ".*")) if path.suffix != ".lab")
    heard = json.loads(subprocess.run([program, "chords", path, "--evidence"], capture_output=True, check=True).stdout)
    middles = np.mean(heard["beats"], axis=1)
    chords, keys = np.full(len(middles), -1), np.full(len(middles), -1)
    for start, end, root, quality, tonic, mode in (line.split() for line in labels.read_text().splitlines()[1:]):
        within = (float(start) <= middles) & (middles < float(end))
        chords[within] = 6 * int(root) + QUALITIES.index(FOLDED.get(quality, quality))
        keys[within] = 2 * int(tonic) + (mode == "minor")
    return Song(np.array(heard["evidence"], np.float32) / np.float32(1000), chords, keys, is_exercise)


def with_surroundings(evidence: Floats) -> Floats:
    sounding = evidence[:, 0] + evidence[:, 1]
    around = [sounding[max(at - FAR, 0) : at + FAR + 1].mean(0) for at in range(len(sounding))]
    return np.concatenate([evidence, np.array(around)[:, None]], axis=1)


class Adam:
    def __init__(self, weights: list[Floats]) -> None:
        self.weights, self.steps = weights, 0
        self.moments = [(np.zeros_like(matrix), np.zeros_like(matrix)) for matrix in weights]

    def step(self, slopes: list[Floats], rate: float, decay: float) -> None:
        self.steps += 1
        for matrix, slope, (mean, square) in zip(self.weights, slopes, self.moments, strict=True):
            mean += 0.1 * (slope - mean)
            square += 0.01 * (slope * slope - square)
            spread = np.sqrt(square / (1 - 0.99**self.steps)) + 1e-7
            matrix -= rate * (mean / (1 - 0.9**self.steps) / spread + decay * matrix)


def layer(matrix: Floats, inputs: Floats) -> Floats:
    return inputs @ matrix[:, :-1].T + matrix[:, -1]


def slope_of(errors: Floats, inputs: Floats) -> Floats:
    return np.column_stack([errors.T @ inputs, errors.sum(0)])


def softmax_errors(odds: Floats, right: Wholes) -> Floats:
    chances: Floats = np.exp(odds - odds.max(1, keepdims=True))
    chances /= chances.sum(1, keepdims=True)
    chances[np.arange(len(right)), right] -= 1
    return chances


def chord_slopes(weights: list[Floats], beats: Floats, chords: Wholes, is_heard: Floats) -> list[Floats]:
    """The network of network.rs, forwards and then backwards. The beats have NEAR more at each end."""
    count, width = len(beats) - 2 * NEAR, WIDTHS[0]
    inputs = beats[:, :, FROM_ROOT].transpose(0, 2, 1, 3).reshape(-1, 72)
    seen = np.maximum(layer(weights[0], inputs), 0).reshape(-1, 12, width) * is_heard[:, None, None]
    several = np.concatenate([seen[at : at + count] for at in range(2 * NEAR + 1)], axis=2).reshape(count * 12, -1)
    hidden = np.maximum(layer(weights[1], several), 0)
    outputs = layer(weights[2], hidden).reshape(count, 12, 7)

    own, before = chords[NEAR:-NEAR], chords[NEAR - 1 : -NEAR - 1]
    errors = np.zeros_like(outputs)
    by_chord = softmax_errors(outputs[:, :, :6].reshape(count, 72), own) * (own >= 0)[:, None]
    errors[:, :, :6] = by_chord.reshape(count, 12, 6)
    change = 0.5 + 0.5 * np.tanh(outputs[:, :, 6].sum(1) / 2)
    errors[:, :, 6] = (0.5 * (change - (own != before)) * ((own >= 0) & (before >= 0)))[:, None]

    at_outputs = errors.reshape(-1, 7)
    at_hidden = at_outputs @ weights[2][:, :-1] * (hidden > 0)
    at_several = (at_hidden @ weights[1][:, :-1]).reshape(count, 12, -1, width)
    at_seen = np.zeros_like(seen)
    for at in range(2 * NEAR + 1):
        at_seen[at : at + count] += at_several[:, :, at]
    at_seen *= seen > 0
    return [slope_of(at_seen.reshape(-1, width), inputs), slope_of(at_hidden, several), slope_of(at_outputs, hidden)]


def fit_chords(songs: list[Song], chance: np.random.Generator) -> list[Floats]:
    # Short runs in a shuffled order, so that each step meets several songs.
    runs = []
    for song in songs:
        padding = (NEAR, NEAR)
        beats = np.pad(with_surroundings(song.evidence), (padding, (0, 0), (0, 0)))
        chords = np.pad(song.chords, padding, constant_values=-1)
        is_heard = np.pad(np.ones(len(song.chords), np.float32), padding)
        for start in range(0, len(song.chords), 48):
            part = slice(start, start + 48 + 2 * NEAR)
            runs.append((beats[part], np.pad(chords[part][NEAR:-NEAR], padding, constant_values=-1), is_heard[part]))
    shapes = [(WIDTHS[0], 72), (WIDTHS[1], (2 * NEAR + 1) * WIDTHS[0]), (7, WIDTHS[1])]
    weights = [(chance.normal(size=(rows, size + 1)) / size**0.5).astype(np.float32) for rows, size in shapes]
    adam, together = Adam(weights), BATCH // 48
    order = np.concatenate([chance.permutation(len(runs)) for _ in range(EPOCHS)])
    for start in range(0, len(order), together):
        beats, chords, is_heard = map(np.concatenate, zip(*(runs[at] for at in order[start : start + together])))
        adam.step(chord_slopes(weights, beats, chords, is_heard), 5e-3 * (1 - start / len(order)), 0.01)
    return weights


def portrait(evidence: Floats, chords: Wholes) -> Floats:
    """The twin of `portrait` in keys.rs, from every tonic."""
    rows, roots = np.zeros((12, 12), np.float32), chords // 6
    triads = np.isin(chords % 6, (1, 3, 4)).astype(int)
    rows[:3] = 2 * evidence[:, :3].mean(0)
    np.add.at(rows, (3 + triads, roots), 3 / len(chords))
    steps = (roots[:-1] - roots[1:]) % 12
    for row, step in ((5, 7), (6, 10)):
        np.add.at(rows[row], roots[1:][steps == step], 3 / max(int(np.count_nonzero(steps)), 1))
    nearness = np.exp(-np.arange(len(chords)) / 4) / 4
    np.add.at(rows, (7 + triads, roots), nearness)
    np.add.at(rows, (9 + triads, roots), nearness[::-1])
    tune = evidence[:, 1]
    for row, notes in ((1, tune), (11, np.minimum(tune, np.concatenate([tune[:1], tune[:-1]])))):
        rows[row] = 8 * (notes**2).sum(0) / ((notes**2).sum() + 12)
    return rows[:, FROM_ROOT].transpose(1, 0, 2).reshape(12, -1)


def fit_keys(songs: list[Song]) -> Floats:
    portraits, keys, shares = [], [], []
    for song in songs:
        labelled = np.flatnonzero(song.keys >= 0)
        for key, stretch in groupby(labelled, song.keys.__getitem__):
            beats = list(stretch)
            portraits.append(portrait(song.evidence[beats], song.chords[beats]))
            keys.append(key)
            shares.append((0.15 if song.is_exercise else 1) * len(beats) / len(labelled))
    inputs, weights = np.concatenate(portraits), np.zeros((2, 145), np.float32)
    adam, counts = Adam([weights]), np.array(shares, np.float32)[:, None]
    for step in range(600):
        errors = softmax_errors(layer(weights, inputs).reshape(-1, 24), np.array(keys)) * counts
        adam.step([slope_of(errors.reshape(-1, 2), inputs) + np.float32(4) * weights], 0.05 * (1 - step / 600), 0)
    return weights


def main(program: str, table: str, count: str, *folders: str) -> None:
    paths = [path for folder in folders for path in sorted(Path(folder).glob("*.lab"))]
    labels = [(path, path.stem.endswith("exercise")) for path in paths if not path.stem.endswith(("0", "5"))]
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor() as pool:
        for number in range(int(count)):
            exercises.write(random.Random(number), Path(scratch, f"{number}.mid"))
            labels.append((Path(scratch, f"{number}.lab"), True))
        songs = list(pool.map(lambda entry: listen(program, *entry), labels))
    matrices = [*fit_chords(songs, np.random.default_rng(0)), fit_keys(songs)]
    blocks = [
        "".join(" ".join(f"{round(float(x), 3) + 0.0:g}" for x in row) + "\n" for row in rows) for rows in matrices
    ]
    credit = "# Made by scripts/fit_harmony.py from POP909 and POP909-CL; docs/songs.md has the credit.\n"
    Path(table).write_text(credit + "\n".join(blocks))


if __name__ == "__main__":
    if len(sys.argv) < 5:
        sys.exit(__doc__)
    main(*sys.argv[1:])
