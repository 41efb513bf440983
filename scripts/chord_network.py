"""Fits the chord network of src/analysis/harmony."""

import random
from functools import partial

import network
import numpy as np
import torch
from labelled_song import ACCOMPANIMENT, MELODY, NO_CHORD, QUALITIES, RELATIVE_TO_EACH_ROOT, UNLABELLED, Floats, Song
from network import Network, Shape
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits, cross_entropy

# These two must equal the constants of the same names in chord_scores.rs and chroma.rs.
MEAN_CHROMA_RADIUS = 16
LOWEST_PITCH = 26

# For each root, the network gives a logit for each quality, and then its shares of those of a change and of no chord.
CHANGE_OUTPUT = len(QUALITIES)
NO_CHORD_OUTPUT = CHANGE_OUTPUT + 1
OUTPUT = Shape("linear", NO_CHORD_OUTPUT + 1)
MIDI_SHAPES = [
    Shape("relu", 48),
    Shape("relu", 32),
    Shape("residual", 32, taps=7),
    Shape("residual", 32, taps=3),
    OUTPUT,
]
RECORDING_SHAPES = [
    Shape("relu", 128),
    Shape("relu", 64),
    Shape("residual", 64, taps=5),
    *(Shape("residual", 64, taps=3, dilation=dilation) for dilation in (2, 4, 8, 1)),
    OUTPUT,
]

DROPOUT = 0.1
MIDI_STEPS = 9000
RECORDING_STEPS = 12_000
LEARNING_RATE = 4e-3
EXCERPT_BEATS = 48
EXCERPTS_PER_STEP = 10
# An error in the chance of a change counts this much beside an error in the chord.
CHANGE_LOSS_WEIGHT = 0.5
# Each semitone of an excerpt's spectrum is scaled at random, with this standard deviation in nepers.
SPECTRUM_JITTER = 0.15
# A long song is drawn more often than a short one, by its length to this power.
LENGTH_EXPONENT = 0.5


def with_mean_chroma(chroma: Floats) -> Floats:
    """Adds a row to each beat for the mean of all that sounds around it, as `mean_chroma` in chord_scores.rs does."""
    sounding = chroma[:, ACCOMPANIMENT] + chroma[:, MELODY]
    means = [
        sounding[max(beat - MEAN_CHROMA_RADIUS, 0) : beat + MEAN_CHROMA_RADIUS + 1].mean(0)
        for beat in range(len(sounding))
    ]
    return np.concatenate([chroma, np.array(means)[:, None]], axis=1)


def inputs_by_root(chroma: Floats, spectra: Floats) -> Floats:
    """The network's inputs, indexed by root, beat and input, as `inputs` in chord_scores.rs gives them."""
    semitones = spectra.shape[1]
    shifted = np.zeros((12, len(spectra), semitones + 12 if semitones else 0), np.float32)
    for root in range(12):
        shift = (LOWEST_PITCH - root) % 12
        shifted[root, :, shift : shift + semitones] = spectra
    rotated = chroma[:, :, RELATIVE_TO_EACH_ROOT].transpose(2, 0, 1, 3).reshape(12, len(chroma), -1)
    return np.concatenate([rotated, shifted], axis=2)


def excerpt(rng: random.Random, song: Song, chroma: Floats) -> tuple[Tensor, Tensor]:
    """The inputs and the chords of a passage. Either end of the song is as likely to be in it as the middle is."""
    latest_start = max(len(chroma) - EXCERPT_BEATS, 0)
    start = min(max(rng.randint(-EXCERPT_BEATS // 2, latest_start + EXCERPT_BEATS // 2), 0), latest_start)
    beats = slice(start, start + EXCERPT_BEATS)
    gains = torch.randn(song.spectra.shape[1]).mul(SPECTRUM_JITTER).exp().numpy()
    return torch.tensor(inputs_by_root(chroma[beats], gains * song.spectra[beats])), torch.tensor(song.chords[beats])


def loss(chord_network: Network, excerpts: list[tuple[Tensor, Tensor]]) -> Tensor:
    length = max(len(chords) for _, chords in excerpts)
    pad = torch.nn.functional.pad
    inputs = torch.stack([pad(inputs, (0, 0, 0, length - len(chords))) for inputs, chords in excerpts])
    in_song = torch.stack([torch.arange(length) < len(chords) for _, chords in excerpts])
    chords = torch.stack([pad(chords, (0, length - len(chords)), value=UNLABELLED) for _, chords in excerpts])
    # The outputs are indexed by excerpt, beat, root and output.
    outputs = (
        chord_network(inputs.flatten(0, 1), in_song.repeat_interleave(12, 0)).unflatten(0, (-1, 12)).transpose(1, 2)
    )
    logits = torch.cat(
        [outputs[..., :CHANGE_OUTPUT].flatten(2), outputs[..., NO_CHORD_OUTPUT].mean(2, keepdim=True)], 2
    )
    chord_loss = cross_entropy(logits.reshape(-1, NO_CHORD + 1), chords.flatten(), ignore_index=UNLABELLED)

    before, after = chords[:, :-1], chords[:, 1:]
    is_known = (before != UNLABELLED) & (after != UNLABELLED)
    change_logits = outputs[:, 1:, :, CHANGE_OUTPUT].sum(2)
    change_loss = binary_cross_entropy_with_logits(change_logits[is_known], (before != after)[is_known].float())
    return chord_loss + CHANGE_LOSS_WEIGHT * change_loss


def fit(songs: list[Song]) -> Network:
    torch.manual_seed(0)
    rng = random.Random(0)
    examples = [partial(excerpt, rng, song, with_mean_chroma(song.chroma)) for song in songs]
    weights = list(np.cumsum([len(song.chords) ** LENGTH_EXPONENT for song in songs]))
    shapes, steps = (RECORDING_SHAPES, RECORDING_STEPS) if songs[0].spectra.size else (MIDI_SHAPES, MIDI_STEPS)
    chord_network = Network(examples[0]()[0].shape[2], shapes, DROPOUT)

    def next_loss() -> Tensor:
        return loss(
            chord_network, [example() for example in rng.choices(examples, cum_weights=weights, k=EXCERPTS_PER_STEP)]
        )

    network.fit(chord_network, next_loss, steps, [network.adamw(chord_network.parameters(), LEARNING_RATE)])
    return chord_network
