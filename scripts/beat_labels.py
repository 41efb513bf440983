"""Has BeatNet label the beats of excerpts.

Music for games mostly keeps strict time, so a rigid grid is fitted to what BeatNet's three models hear. An excerpt is
labelled only if they hear that grid clearly, and with places in the bar only if those are clear too.
"""

import statistics
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import BeatNet
import numpy as np
import torch
from BeatNet.model import BDA
from numpy.typing import NDArray

Floats = NDArray[np.float64]

EXCERPT_SECONDS = 24
# The models hear the past only, so they are given this long before each excerpt.
LEAD_SECONDS = 4

# These are what BeatNet was trained with.
RATE = 22_050
FRAME_RATE = 50
WINDOW = 1411
BANDS_PER_OCTAVE = 24
HERTZ = (30, 17_000)

# The grid is tried at these tempi, and at this many phases of each.
TEMPI = np.geomspace(58, 205, 1500)
PHASES = 48
# A beat is heard in this many neighbouring phases, a sixteenth of its period.
BEAT_PHASES = 3
# The mean probability on the beats must exceed that of all frames by this much. In noise it does by about 0.05.
LEAST_CLARITY = 0.42
# The least share of the downbeats' probability that one place in the bar must have.
LEAST_DOWNBEAT_SHARE = 0.55


class Grid(NamedTuple):
    bpm: float
    first_beat: float
    score: float

    def times(self) -> Floats:
        return np.arange(self.first_beat, EXCERPT_SECONDS - 1 / FRAME_RATE, 60 / self.bpm, dtype=np.float64)


@cache
def filterbank() -> torch.Tensor:
    """Triangular filters of equal area at even steps of pitch, by bin and then by filter."""
    bin_hertz = RATE / (2 * (WINDOW // 2))
    centres = 440 * 2 ** (np.arange(-200, 200) / BANDS_PER_OCTAVE)
    centres = centres[(centres >= HERTZ[0]) & (centres <= HERTZ[1])]
    edges = np.unique(np.minimum(np.round(centres / bin_hertz), WINDOW // 2 - 1))
    filters = np.array([np.interp(range(WINDOW // 2), edges[at : at + 3], (0, 1, 0)) for at in range(len(edges) - 2)])
    return torch.tensor(filters.T / filters.sum(1), dtype=torch.float32)


@cache
def models() -> list[Any]:
    loaded = []
    for path in sorted(Path(BeatNet.__path__[0], "models").glob("model_*_weights.pt")):
        model = BDA(2 * filterbank().shape[1], 150, 2, "cpu")
        model.load_state_dict(torch.load(path), strict=False)
        loaded.append(model.eval())
    return loaded


def hear(sounds: torch.Tensor) -> Floats:
    """The probabilities of a beat that is no downbeat and of a downbeat, by sound, kind and frame."""
    frames = torch.nn.functional.pad(sounds, (WINDOW // 2, WINDOW // 2)).unfold(1, WINDOW, RATE // FRAME_RATE)
    spectra = torch.fft.rfft(frames * torch.hann_window(WINDOW, periodic=False))[..., : WINDOW // 2].abs()
    levels = torch.log10(1 + spectra @ filterbank())
    inputs = torch.cat([levels, levels.diff(dim=1, prepend=levels[:, :1]).relu()], dim=2)
    heard = []
    for model in models():
        model.hidden = model.cell = torch.zeros(2, len(sounds), 150)
        heard.append(model(inputs).softmax(1)[:, :2, LEAD_SECONDS * FRAME_RATE :])
    return np.asarray(torch.stack(heard).mean(0), np.float64)


def grids(beat_probability: Floats) -> Iterator[Grid]:
    """The best grid at each tempo, scored by the mean log-odds of a beat on it."""
    log_odds = np.log(beat_probability + 0.01) - np.log(1.01 - beat_probability)
    seconds = np.arange(len(log_odds)) / FRAME_RATE
    cells = (np.outer(TEMPI / 60, seconds) % 1 * PHASES).astype(int) + PHASES * np.arange(len(TEMPI))[:, None]

    def folded(weights: Floats) -> Floats:
        sums = np.bincount(cells.ravel(), np.tile(weights, len(TEMPI)), PHASES * len(TEMPI)).reshape(-1, PHASES)
        return np.asarray(np.sum([np.roll(sums, -shift, 1) for shift in range(BEAT_PHASES)], 0), np.float64)

    # Where a period is a whole number of frames, some phases have no frame. A few of mean log-odds are added to each.
    scores = (folded(log_odds) + 10 * log_odds.mean()) / (folded(np.ones_like(log_odds)) + 10)
    for bpm, phase, score in zip(TEMPI, scores.argmax(1), scores.max(1), strict=True):
        yield Grid(bpm, (phase + BEAT_PHASES / 2) / PHASES % 1 * 60 / bpm, score)


def on_beats(probability: Floats, grid: Grid) -> Floats:
    """The peak of a probability at each beat."""
    frames = np.round(grid.times() * FRAME_RATE).astype(int)
    return np.asarray([probability[max(frame - 1, 0) : frame + 2].max() for frame in frames], np.float64)


def places_in_bar(downbeats: Floats) -> list[str]:
    """The place of each beat from 1, or nothing for any unless one way of counting is clear."""
    shares = {
        (per_bar, first): downbeats[first::per_bar].sum() / downbeats.sum()
        for per_bar in (4, 3)
        for first in range(per_bar)
    }
    (per_bar, first), share = max(shares.items(), key=lambda item: item[1])
    is_clear = share >= LEAST_DOWNBEAT_SHARE
    return [str((beat - first) % per_bar + 1) if is_clear else "" for beat in range(len(downbeats))]


def label(sounds: NDArray[np.float32]) -> Iterator[str | None]:
    """The text of a .beats file for each clear excerpt of one piece. Each sound starts LEAD_SECONDS early."""
    heard = hear(torch.tensor(sounds))
    candidates = [list(grids(probabilities.sum(0))) for probabilities in heard]
    # The excerpts vote on the tempo, so that one piece is not counted at two speeds.
    bpm = statistics.median_high(max(own, key=lambda grid: grid.score).bpm for own in candidates)
    for probabilities, own in zip(heard, candidates, strict=True):
        grid = max((grid for grid in own if abs(grid.bpm / bpm - 1) < 0.02), key=lambda grid: grid.score)
        places = places_in_bar(on_beats(probabilities[1], grid))
        lines = [f"{time:.3f} {place}".strip() + "\n" for time, place in zip(grid.times(), places, strict=True)]
        clarity = on_beats(probabilities.sum(0), grid).mean() - probabilities.sum(0).mean()
        yield "".join(lines) if clarity >= LEAST_CLARITY else None
