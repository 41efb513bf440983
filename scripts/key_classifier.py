"""Fits the key classifier of src/analysis/harmony."""

from itertools import groupby

import numpy as np
import torch
from labelled_song import (
    ACCOMPANIMENT,
    BASS,
    MELODY,
    QUALITIES,
    RELATIVE_TO_EACH_ROOT,
    UNLABELLED,
    Floats,
    Integers,
    Song,
)
from network import Network, Shape
from numpy.typing import NDArray
from torch import Tensor

MINOR_QUALITIES = [QUALITIES.index(name) for name in ("minor", "min7", "dim")]

STEPS = 200
L2_PENALTY = 4
# Made-up songs far outnumber real ones, so each counts for only this much.
MADE_UP_WEIGHT = 0.15

# These seven must equal the constants of the same names in key_features.rs, which explains them.
CHROMA_GAIN = 2
CHORD_GAIN = 3
CADENCE_GAIN = 6
MELODY_GAIN = 8
MELODY_ON_ROOT_GAIN = 4
MELODY_TOTAL_FLOOR = 12
END_DECAY_BEATS = 4


def melody_shares(melody: Floats) -> Floats:
    """Each pitch class's share of a melody, which is indexed by beat and pitch class."""
    shares: Floats = MELODY_GAIN * (melody**2).sum(0) / ((melody**2).sum() + MELODY_TOTAL_FLOOR)
    return shares


def melody_on_roots(melody: Floats, chords: Integers) -> Floats:
    """The share of a melody in which each pitch class is the root of its beat's chord."""
    is_root = np.arange(12) == chords[:, None] // len(QUALITIES)
    shares: Floats = MELODY_ON_ROOT_GAIN * (is_root * melody**2).sum(0) / ((melody**2).sum() + MELODY_TOTAL_FLOOR)
    return shares


def triad_histogram(chords: Integers, weights: float | NDArray[np.float64]) -> Floats:
    """The total weight of the chords on each root, in a row for major triads and a row for minor ones."""
    roots, qualities = np.divmod(chords, len(QUALITIES))
    histogram = np.zeros((2, 12), np.float32)
    np.add.at(histogram, (np.isin(qualities, MINOR_QUALITIES).astype(int), roots), weights)
    return histogram


def reached_from(chords: Integers, semitones_above: int) -> Floats:
    """The share of the changes of root that reach each root from this many semitones above it."""
    roots = chords // len(QUALITIES)
    intervals = (roots[:-1] - roots[1:]) % 12
    root_changes = int(np.count_nonzero(intervals))
    histogram = np.zeros(12, np.float32)
    np.add.at(histogram, roots[1:][intervals == semitones_above], CHORD_GAIN / max(root_changes, 1))
    return histogram


def cadences(chords: Integers, from_minor: bool) -> Floats:
    """The share of the changes of root that reach each triad from the major or minor triad a fifth above it."""
    roots, qualities = np.divmod(chords, len(QUALITIES))
    intervals = (roots[:-1] - roots[1:]) % 12
    is_cadence = (intervals == 7) & (np.isin(qualities[:-1], MINOR_QUALITIES) == from_minor)
    return triad_histogram(chords[1:][is_cadence], CADENCE_GAIN / max(int(np.count_nonzero(intervals)), 1))


def key_features(chroma: Floats, chords: Integers) -> Floats:
    """The inputs of the key classifier, in a row for each tonic. `KeyFeatures` in key_features.rs is its twin."""
    mean_chroma = CHROMA_GAIN * chroma.mean(0)
    melody = chroma[:, MELODY]
    previous_melody = np.concatenate([melody[:1], melody[:-1]])
    nearness_to_start = np.exp(-np.arange(len(chords)) / END_DECAY_BEATS) / END_DECAY_BEATS
    triads = triad_histogram(chords, CHORD_GAIN / len(chords))
    histograms = {
        "accompaniment": mean_chroma[ACCOMPANIMENT],
        "melody": melody_shares(melody),
        "bass": mean_chroma[BASS],
        "triads": triads,
        "reached_from_fifth_above": reached_from(chords, semitones_above=7),
        "reached_from_tone_below": reached_from(chords, semitones_above=10),
        "opening": triad_histogram(chords, nearness_to_start),
        "close": triad_histogram(chords, nearness_to_start[::-1]),
        "held_melody": melody_shares(np.minimum(melody, previous_melody)),
        "after_major_dominant": cadences(chords, from_minor=False),
        "after_minor_dominant": cadences(chords, from_minor=True),
        "compressed_triads": np.sqrt(triads),
        "melody_on_root": melody_on_roots(melody, chords),
    }
    rows: Floats = np.vstack(list(histograms.values()))
    return rows[:, RELATIVE_TO_EACH_ROOT].transpose(1, 0, 2).reshape(12, -1)


def fit(songs: list[Song]) -> Network:
    """Logistic regression, in which each run of beats in one key is an example."""
    features = []
    keys = []
    importances = []
    for song in songs:
        labelled = np.flatnonzero(song.keys != UNLABELLED)
        song_weight = MADE_UP_WEIGHT if song.is_made_up else 1.0
        for key, segment in groupby(labelled, song.keys.__getitem__):
            beats = list(segment)
            features.append(key_features(song.chroma[beats], song.chords[beats]))
            keys.append(key)
            importances.append(song_weight * len(beats) / len(labelled))
    inputs, targets, weights = (torch.tensor(np.array(values)) for values in (features, keys, importances))

    # The layer has an output for each mode, and those for the twelve tonics make the logits of the 24 keys.
    classifier = Network(inputs.shape[2], [Shape("linear", 2)], dropout=0)
    optimiser = torch.optim.LBFGS(classifier.parameters(), max_iter=STEPS, line_search_fn="strong_wolfe")

    def loss() -> Tensor:
        optimiser.zero_grad()
        errors = torch.nn.functional.cross_entropy(classifier(inputs).flatten(1), targets, reduction="none")
        total = (errors * weights).sum() + L2_PENALTY * sum(part.square().sum() for part in classifier.parameters())
        total.backward()
        return total

    optimiser.step(loss)
    return classifier
