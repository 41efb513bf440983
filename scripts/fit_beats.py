#!/usr/bin/env python3
"""Fits the beat network of src/analysis/recording.

    fit_beats.py PROGRAM WEIGHTS FOLDER...

Each FOLDER holds recordings, and beside each a .beats file. A line of that gives a beat's time in seconds, and then its
place in the bar from 1 if that is known.
"""

import random
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

import evidence
import network
import numpy as np
import torch
from network import Network, Shape
from numpy.typing import NDArray
from scipy.stats import norm
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits

# These three must agree with beat_network.rs and probabilities.rs.
FRAME_RATE = 50
BANDS = 32
INPUTS = BANDS + 6

WIDTH = 56
# Together these reach five seconds to each side.
DILATIONS = (1, 2, 4, 8, 16, 32, 3, 12, 48)
SHAPES = [
    Shape("relu", 80, taps=3),
    Shape("relu", WIDTH),
    *(Shape("residual", WIDTH, taps=5, dilation=dilation) for dilation in DILATIONS),
    Shape("linear", 2),
]
DROPOUT = 0.1
STEPS = 20_000
LEARNING_RATE = 4e-3
EXCERPTS_PER_STEP = 8
EXCERPT_FRAMES = 16 * FRAME_RATE

# Recordings are drawn so that their tempi are spread as those of songs are, log-normally about this many beats a minute.
# Music for games is faster, and a network that learns its tempi counts slow songs double.
USUAL_TEMPO = 112
TEMPO_DEVIATION_OCTAVES = 0.5
# Tempi within about this many octaves count as alike.
TEMPO_KERNEL_OCTAVES = 0.1
# No recording is drawn more than this many times as often as it would be by chance.
MOST_WEIGHT = 4

# An excerpt is played up to this many octaves faster or slower.
MOST_STRETCH = 0.25
# Each band's level gains a smooth random curve with about this standard deviation, in nepers.
EQUALISATION = 0.6
# A frame's target falls from 1 on a beat to 0 at this many frames from it.
BEAT_RADIUS = 2
# An error in whether a beat is a downbeat counts this much beside an error in whether a frame is a beat.
DOWNBEAT_LOSS_WEIGHT = 0.5
UNKNOWN = 0


class Recording(NamedTuple):
    inputs: NDArray[np.float32]
    """Indexed by frame and input."""
    beats: NDArray[np.float64]
    """In frames."""
    places: NDArray[np.int64]
    """Each beat's place in its bar from 1, or UNKNOWN."""


def load(program: str, labels: Path) -> Recording | None:
    thousandths = evidence.measure(program, labels, "--beat-evidence")
    rows = [line.split() for line in labels.read_text().splitlines()]
    if not thousandths:
        return None
    beats = np.array([FRAME_RATE * float(row[0]) for row in rows])
    places = np.array([int(row[1]) if row[1:] else UNKNOWN for row in rows])
    return Recording(np.array(thousandths, np.float32) / np.float32(1000), beats, places)


def tempo_weights(recordings: list[Recording]) -> list[float]:
    """How often to draw each recording: the wanted density of its tempo, over the density among the recordings."""
    tempi = np.array([60 * FRAME_RATE / np.median(np.diff(recording.beats)) for recording in recordings])
    octaves = np.log2(tempi / USUAL_TEMPO)
    wanted = norm.pdf(octaves, scale=TEMPO_DEVIATION_OCTAVES)
    found = norm.pdf(octaves[:, None], octaves, TEMPO_KERNEL_OCTAVES).mean(1)
    return list(np.minimum(wanted / found, MOST_WEIGHT))


def excerpt(rng: random.Random, recording: Recording) -> tuple[Tensor, Tensor, Tensor]:
    """The inputs of a passage at another speed and tone, each frame's nearness to a beat, and that beat's place."""
    speed = 2 ** rng.uniform(-MOST_STRETCH, MOST_STRETCH)
    latest_start = len(recording.inputs) - 2 - speed * EXCERPT_FRAMES
    frames = rng.uniform(0, latest_start) + speed * np.arange(EXCERPT_FRAMES)
    before = frames.astype(int)
    fractions = torch.tensor(frames - before, dtype=torch.float32)[:, None]
    inputs = torch.lerp(torch.tensor(recording.inputs[before]), torch.tensor(recording.inputs[before + 1]), fractions)
    curve = np.interp(range(BANDS), np.linspace(0, BANDS - 1, 5), [rng.gauss(0, EQUALISATION) for _ in range(5)])
    inputs[:, :BANDS] = (inputs[:, :BANDS].expm1() * torch.tensor(curve, dtype=torch.float32).exp()).log1p()

    nearest = np.searchsorted((recording.beats[:-1] + recording.beats[1:]) / 2, frames)
    nearness = np.maximum(1 - np.abs(frames - recording.beats[nearest]) / speed / BEAT_RADIUS, 0)
    return inputs, torch.tensor(nearness, dtype=torch.float32), torch.tensor(recording.places[nearest])


def loss(beat_network: Network, rng: random.Random, recordings: list[Recording], weights: list[float]) -> Tensor:
    excerpts = [excerpt(rng, recording) for recording in rng.choices(recordings, weights, k=EXCERPTS_PER_STEP)]
    inputs, nearness, places = map(torch.stack, zip(*excerpts, strict=True))
    beat_logits, downbeat_logits = beat_network(inputs).unbind(2)
    beat_loss = binary_cross_entropy_with_logits(beat_logits, nearness)
    downbeat_loss = binary_cross_entropy_with_logits(
        downbeat_logits, (places == 1).float(), nearness * (places != UNKNOWN)
    )
    return beat_loss + DOWNBEAT_LOSS_WEIGHT * downbeat_loss


def fit(recordings: list[Recording]) -> Network:
    torch.manual_seed(0)
    beat_network = Network(INPUTS, SHAPES, DROPOUT)
    with torch.no_grad():
        # The first layer starts out knowing the rise of each band, which it would be slow to find.
        first = beat_network.layers[0]
        first.weight[:BANDS] = 2 * torch.kron(torch.tensor([[-1.0, 0, 1]]), torch.eye(BANDS, INPUTS))
        first.bias[:BANDS] = 0
        first.weight[BANDS:] *= 0.3
    next_loss = partial(loss, beat_network, random.Random(0), recordings, tempo_weights(recordings))
    network.fit(beat_network, next_loss, STEPS, network.muon_and_adamw(beat_network, LEARNING_RATE))
    return beat_network


def main(program: str, weights_file: str, *folders: str) -> None:
    with ThreadPoolExecutor() as pool:
        recordings = pool.map(partial(load, program), evidence.fitted_labels(folders, ".beats"))
    credit = "Made by scripts/fit_beats.py; docs/listening.md credits the music and the labels."
    network.write(weights_file, credit, fit([recording for recording in recordings if recording]))


if __name__ == "__main__":
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
