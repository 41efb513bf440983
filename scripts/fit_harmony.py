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
from typing import NamedTuple

import exercises
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Integers = NDArray[np.int64]

# The qualities are in the order of `Quality::ALL`. Labels of other qualities are folded into these.
QUALITIES = ["major", "minor", "dom7", "min7", "dim", "aug"]
FOLDED = {"maj7": "major", "sus2": "major", "sus4": "major", "minmaj7": "minor", "hdim7": "dim", "dim7": "dim"}
MINOR_QUALITIES = [QUALITIES.index(name) for name in ("minor", "min7", "dim")]
CHORD_COUNT = 12 * len(QUALITIES)
KEY_COUNT = 24
UNLABELLED = -1

# These are the first three rows of a beat's chroma, in the order of `BeatChroma::rows` in chroma.rs.
ACCOMPANIMENT = 0
MELODY = 1
BASS = 2
# Indexing a chroma with this gives all twelve of its rotations, as `relative_to` in chroma.rs gives one.
RELATIVE_TO_EACH_ROOT = (np.arange(12)[:, None] + np.arange(12)) % 12

# These two must equal the constants of the same names in network.rs.
CONTEXT_RADIUS = 3
MEAN_CHROMA_RADIUS = 16
CONTEXT_BEATS = 2 * CONTEXT_RADIUS + 1
# The network reads a beat's five chromas and the mean chroma around it.
INPUT_WIDTH = 6 * 12
EMBEDDING_WIDTH = 24
HIDDEN_WIDTH = 32
# For each root, the network gives a logit for each quality and then its share of the logit of a change.
CHANGE_OUTPUT = len(QUALITIES)
OUTPUT_WIDTH = CHANGE_OUTPUT + 1

# Songs are cut into short excerpts and shuffled, so that each step of the fit meets several songs.
EXCERPT_BEATS = 48
EXCERPTS_PER_STEP = 5
CHORD_EPOCHS = 8
# Both learning rates fall in a straight line to 0 through their fit.
CHORD_LEARNING_RATE = 5e-3
CHORD_WEIGHT_DECAY = 0.01
# An error in the chance of a change counts this much beside an error in the chord.
CHANGE_LOSS_WEIGHT = 0.5

KEY_STEPS = 600
KEY_LEARNING_RATE = 0.05
KEY_L2_PENALTY = np.float32(4)
# Exercises far outnumber real songs, so each counts for only this much in the fit of the keys.
EXERCISE_KEY_WEIGHT = 0.15

# These five must equal the constants of the same names in key_features.rs, which explains them.
CHROMA_GAIN = 2
CHORD_GAIN = 3
MELODY_GAIN = 8
MELODY_TOTAL_FLOOR = 12
END_DECAY_BEATS = 4


@dataclass
class Song:
    """The chroma and the labels of each beat of a song."""

    chroma: Floats
    """Indexed by beat, row and pitch class."""
    chords: Integers
    """6 * root + quality for each beat, or UNLABELLED."""
    keys: Integers
    """2 * tonic for each beat, plus 1 if the key is minor, or UNLABELLED."""
    is_exercise: bool


def load_song(program: str, labels: Path, is_exercise: bool) -> Song:
    """Has the program measure the song beside a .lab file, and gives each beat the label at its middle."""
    path = next(path for path in sorted(labels.parent.glob(labels.stem + ".*")) if path.suffix != ".lab")
    output = subprocess.run([program, "chords", path, "--evidence"], capture_output=True, check=True).stdout
    features = json.loads(output)
    middles = np.mean(features["beats"], axis=1)
    chords = np.full(len(middles), UNLABELLED)
    keys = np.full(len(middles), UNLABELLED)
    for line in labels.read_text().splitlines()[1:]:
        start, end, root, quality, tonic, mode = line.split()
        within = (float(start) <= middles) & (middles < float(end))
        chords[within] = len(QUALITIES) * int(root) + QUALITIES.index(FOLDED.get(quality, quality))
        keys[within] = 2 * int(tonic) + (mode == "minor")
    thousandths = np.array(features["evidence"], np.float32)
    return Song(thousandths / np.float32(1000), chords, keys, is_exercise)


class Adam:
    """The Adam optimiser with decoupled weight decay. It changes the layers in place."""

    def __init__(self, layers: list[Floats]) -> None:
        self.layers = layers
        self.steps = 0
        self.moments = [(np.zeros_like(layer), np.zeros_like(layer)) for layer in layers]

    def step(self, gradients: list[Floats], learning_rate: float, weight_decay: float) -> None:
        self.steps += 1
        for layer, gradient, (mean, mean_square) in zip(self.layers, gradients, self.moments, strict=True):
            # The two running means decay by β₁ = 0.9 and β₂ = 0.99, and are corrected for starting at 0.
            mean += 0.1 * (gradient - mean)
            mean_square += 0.01 * (gradient * gradient - mean_square)
            corrected_mean = mean / (1 - 0.9**self.steps)
            corrected_rms = np.sqrt(mean_square / (1 - 0.99**self.steps)) + 1e-7
            layer -= learning_rate * (corrected_mean / corrected_rms + weight_decay * layer)


def apply_layer(layer: Floats, inputs: Floats) -> Floats:
    """Applies a linear layer to each row of inputs. The layer has a row for each output, which ends in its bias."""
    return inputs @ layer[:, :-1].T + layer[:, -1]


def layer_gradient(output_gradient: Floats, inputs: Floats) -> Floats:
    """The gradient of the loss with respect to a layer's weights and biases."""
    return np.column_stack([output_gradient.T @ inputs, output_gradient.sum(0)])


def input_gradient(output_gradient: Floats, layer: Floats) -> Floats:
    """The gradient of the loss with respect to a layer's inputs."""
    return output_gradient @ layer[:, :-1]


def cross_entropy_gradient(logits: Floats, targets: Integers) -> Floats:
    """The gradient of the softmax cross-entropy with respect to each row of logits."""
    gradient: Floats = np.exp(logits - logits.max(1, keepdims=True))
    gradient /= gradient.sum(1, keepdims=True)
    gradient[np.arange(len(targets)), targets] -= 1
    return gradient


class Excerpt(NamedTuple):
    """Beats to train on. CONTEXT_RADIUS beats at each end are there only as context, and are unlabelled."""

    inputs: Floats
    """Indexed by beat, row and pitch class."""
    chords: Integers
    in_song: Floats
    """1 for a beat of the song, and 0 for the padding beyond its ends."""


def with_mean_chroma(chroma: Floats) -> Floats:
    """Adds a row to each beat for the mean of all that sounds around it, as `mean_chroma` in network.rs does."""
    sounding = chroma[:, ACCOMPANIMENT] + chroma[:, MELODY]
    means = [
        sounding[max(beat - MEAN_CHROMA_RADIUS, 0) : beat + MEAN_CHROMA_RADIUS + 1].mean(0)
        for beat in range(len(sounding))
    ]
    return np.concatenate([chroma, np.array(means)[:, None]], axis=1)


def cut_into_excerpts(song: Song) -> list[Excerpt]:
    padding = (CONTEXT_RADIUS, CONTEXT_RADIUS)
    inputs = np.pad(with_mean_chroma(song.chroma), (padding, (0, 0), (0, 0)))
    in_song = np.pad(np.ones(len(song.chords), np.float32), padding)
    excerpts = []
    for start in range(0, len(song.chords), EXCERPT_BEATS):
        chords = np.pad(song.chords[start : start + EXCERPT_BEATS], padding, constant_values=UNLABELLED)
        with_context = slice(start, start + len(chords))
        excerpts.append(Excerpt(inputs[with_context], chords, in_song[with_context]))
    return excerpts


def loss_gradient(outputs: Floats, padded_chords: Integers) -> Floats:
    """The gradient of the loss with respect to the network's outputs, which are indexed by beat, root and output."""
    beat_count = len(outputs)
    chords = padded_chords[CONTEXT_RADIUS:-CONTEXT_RADIUS]
    previous_chords = padded_chords[CONTEXT_RADIUS - 1 : -CONTEXT_RADIUS - 1]
    is_labelled = chords != UNLABELLED
    gradient = np.zeros_like(outputs)

    chord_logits = outputs[:, :, :CHANGE_OUTPUT].reshape(beat_count, CHORD_COUNT)
    chord_gradient = cross_entropy_gradient(chord_logits, chords) * is_labelled[:, None]
    gradient[:, :, :CHANGE_OUTPUT] = chord_gradient.reshape(beat_count, 12, len(QUALITIES))

    # This form of the logistic function cannot overflow.
    change_probability = 0.5 + 0.5 * np.tanh(outputs[:, :, CHANGE_OUTPUT].sum(1) / 2)
    change_error = change_probability - (chords != previous_chords)
    is_change_known = is_labelled & (previous_chords != UNLABELLED)
    gradient[:, :, CHANGE_OUTPUT] = (CHANGE_LOSS_WEIGHT * change_error * is_change_known)[:, None]
    return gradient


def chord_gradients(layers: list[Floats], batch: Excerpt) -> list[Floats]:
    """Runs the network of network.rs on all twelve roots, and backpropagates to get the gradient of each layer."""
    embedding_layer, context_layer, output_layer = layers
    beat_count = len(batch.inputs) - 2 * CONTEXT_RADIUS

    # The inputs of each layer have a row for each beat and root.
    inputs = batch.inputs[:, :, RELATIVE_TO_EACH_ROOT].transpose(0, 2, 1, 3).reshape(-1, INPUT_WIDTH)
    embeddings = np.maximum(apply_layer(embedding_layer, inputs), 0).reshape(-1, 12, EMBEDDING_WIDTH)
    embeddings = embeddings * batch.in_song[:, None, None]
    shifted = [embeddings[offset : offset + beat_count] for offset in range(CONTEXT_BEATS)]
    contexts = np.concatenate(shifted, axis=2).reshape(beat_count * 12, -1)
    hidden = np.maximum(apply_layer(context_layer, contexts), 0)
    outputs = apply_layer(output_layer, hidden).reshape(beat_count, 12, OUTPUT_WIDTH)

    # Each `d_x` is the gradient of the loss with respect to x.
    d_outputs = loss_gradient(outputs, batch.chords).reshape(-1, OUTPUT_WIDTH)
    d_hidden = input_gradient(d_outputs, output_layer) * (hidden > 0)
    d_contexts = input_gradient(d_hidden, context_layer).reshape(beat_count, 12, CONTEXT_BEATS, EMBEDDING_WIDTH)
    d_embeddings = np.zeros_like(embeddings)
    for offset in range(CONTEXT_BEATS):
        d_embeddings[offset : offset + beat_count] += d_contexts[:, :, offset]
    d_embeddings *= embeddings > 0
    return [
        layer_gradient(d_embeddings.reshape(-1, EMBEDDING_WIDTH), inputs),
        layer_gradient(d_hidden, contexts),
        layer_gradient(d_outputs, hidden),
    ]


def random_layer(rng: np.random.Generator, inputs: int, outputs: int) -> Floats:
    """A layer's starting weights, scaled so that its outputs vary about as much as its inputs."""
    return np.asarray(rng.normal(size=(outputs, inputs + 1)) / inputs**0.5, np.float32)


def fit_chords(songs: list[Song], rng: np.random.Generator) -> list[Floats]:
    """Fits the chord network, and returns its embedding, context and output layers."""
    excerpts = [excerpt for song in songs for excerpt in cut_into_excerpts(song)]
    layers = [
        random_layer(rng, INPUT_WIDTH, EMBEDDING_WIDTH),
        random_layer(rng, CONTEXT_BEATS * EMBEDDING_WIDTH, HIDDEN_WIDTH),
        random_layer(rng, HIDDEN_WIDTH, OUTPUT_WIDTH),
    ]
    adam = Adam(layers)
    order = np.concatenate([rng.permutation(len(excerpts)) for _ in range(CHORD_EPOCHS)])
    for start in range(0, len(order), EXCERPTS_PER_STEP):
        chosen = [excerpts[index] for index in order[start : start + EXCERPTS_PER_STEP]]
        batch = Excerpt(
            inputs=np.concatenate([excerpt.inputs for excerpt in chosen]),
            chords=np.concatenate([excerpt.chords for excerpt in chosen]),
            in_song=np.concatenate([excerpt.in_song for excerpt in chosen]),
        )
        learning_rate = CHORD_LEARNING_RATE * (1 - start / len(order))
        adam.step(chord_gradients(layers, batch), learning_rate, CHORD_WEIGHT_DECAY)
    return layers


def melody_shares(melody: Floats) -> Floats:
    """Each pitch class's share of a melody, which is indexed by beat and pitch class."""
    shares: Floats = MELODY_GAIN * (melody**2).sum(0) / ((melody**2).sum() + MELODY_TOTAL_FLOOR)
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


def key_features(chroma: Floats, chords: Integers) -> Floats:
    """The inputs of the key classifier, in a row for each tonic. `KeyFeatures` in key_features.rs is its twin."""
    mean_chroma = CHROMA_GAIN * chroma.mean(0)
    melody = chroma[:, MELODY]
    previous_melody = np.concatenate([melody[:1], melody[:-1]])
    nearness_to_start = np.exp(-np.arange(len(chords)) / END_DECAY_BEATS) / END_DECAY_BEATS
    histograms = {
        "accompaniment": mean_chroma[ACCOMPANIMENT],
        "melody": melody_shares(melody),
        "bass": mean_chroma[BASS],
        "triads": triad_histogram(chords, CHORD_GAIN / len(chords)),
        "reached_from_fifth_above": reached_from(chords, semitones_above=7),
        "reached_from_tone_below": reached_from(chords, semitones_above=10),
        "opening": triad_histogram(chords, nearness_to_start),
        "close": triad_histogram(chords, nearness_to_start[::-1]),
        "held_melody": melody_shares(np.minimum(melody, previous_melody)),
    }
    rows: Floats = np.vstack(list(histograms.values()))
    return rows[:, RELATIVE_TO_EACH_ROOT].transpose(1, 0, 2).reshape(12, -1)


def fit_keys(songs: list[Song]) -> Floats:
    """Fits the key classifier by logistic regression. Each run of beats in one key is an example."""
    features = []
    keys = []
    importances = []
    for song in songs:
        labelled = np.flatnonzero(song.keys != UNLABELLED)
        song_weight = EXERCISE_KEY_WEIGHT if song.is_exercise else 1
        for key, segment in groupby(labelled, song.keys.__getitem__):
            beats = list(segment)
            features.append(key_features(song.chroma[beats], song.chords[beats]))
            keys.append(key)
            importances.append(song_weight * len(beats) / len(labelled))
    inputs = np.concatenate(features)
    example_weights = np.array(importances, np.float32)[:, None]

    # The layer has an output for each mode, and its rows for the twelve tonics make the logits of the 24 keys.
    layer = np.zeros((2, inputs.shape[1] + 1), np.float32)
    adam = Adam([layer])
    for step in range(KEY_STEPS):
        logits = apply_layer(layer, inputs).reshape(-1, KEY_COUNT)
        d_logits = cross_entropy_gradient(logits, np.array(keys)) * example_weights
        gradient = layer_gradient(d_logits.reshape(-1, 2), inputs)
        gradient += KEY_L2_PENALTY * layer
        adam.step([gradient], KEY_LEARNING_RATE * (1 - step / KEY_STEPS), weight_decay=0)
    return layer


def format_layer(header: str, layer: Floats) -> str:
    """A layer as network.rs reads it, to three decimal places."""
    # Adding 0.0 turns a negative zero into a plain one.
    rows = (" ".join(f"{round(float(weight), 3) + 0.0:g}" for weight in row) for row in layer)
    return "\n".join([header, *rows, ""])


def main(program: str, weights_file: str, exercise_count: str, *folders: str) -> None:
    paths = [path for folder in folders for path in sorted(Path(folder).glob("*.lab"))]
    labels = [path for path in paths if not path.stem.endswith(("0", "5"))]
    # record_band.py marks its recordings of exercises by their names.
    is_exercise = [path.stem.endswith("exercise") for path in labels]
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor() as pool:
        for number in range(int(exercise_count)):
            exercises.write(random.Random(number), Path(scratch, f"{number}.mid"))
            labels.append(Path(scratch, f"{number}.lab"))
            is_exercise.append(True)
        songs = list(pool.map(load_song, [program] * len(labels), labels, is_exercise))
    layers = [*fit_chords(songs, np.random.default_rng(0)), fit_keys(songs)]
    credit = "# Made by scripts/fit_harmony.py from POP909 and POP909-CL; docs/songs.md has the credit.\n"
    headers = ("relu 1 1", f"relu {CONTEXT_BEATS} 1", "linear 1 1", "linear 1 1")
    Path(weights_file).write_text(credit + "\n".join(map(format_layer, headers, layers)))


if __name__ == "__main__":
    if len(sys.argv) < 5:
        sys.exit(__doc__)
    main(*sys.argv[1:])
