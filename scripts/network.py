"""The networks that src/analysis/network.rs runs, and how they are fitted."""

import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.optim import Optimizer
from torch.optim.lr_scheduler import LambdaLR

# The learning rate rises through this share of the fit, and then falls to 0.
WARM_UP = 0.05
WEIGHT_DECAY = 0.05
LARGEST_GRADIENT = 1.0
REPORTS = 10


class Shape(NamedTuple):
    """A layer's kind is linear, relu or residual."""

    kind: str
    outputs: int
    taps: int = 1
    dilation: int = 1


# PyTorch is not installed where the types are checked.
class Network(nn.Module):  # type: ignore[misc, unused-ignore]
    def __init__(self, inputs: int, shapes: list[Shape], dropout: float) -> None:
        super().__init__()
        self.shapes = shapes
        self.dropout = dropout
        widths = [inputs, *(shape.outputs for shape in shapes)]
        self.layers = nn.ModuleList(
            nn.Linear(width * shape.taps, shape.outputs) for width, shape in zip(widths, shapes)
        )

    def forward(self, sequences: Tensor, is_real: Tensor | None = None) -> Tensor:
        """The input and the output are indexed by sequence, step and value. A step that is not real is padding."""
        steps = sequences.shape[1]
        for shape, layer in zip(self.shapes, self.layers, strict=True):
            if is_real is not None and shape.taps > 1:
                sequences = sequences * is_real[:, :, None]
            radius = shape.taps // 2 * shape.dilation
            # A product of matrices is far faster on a CPU than a dilated convolution.
            padded = nn.functional.pad(sequences, (0, 0, radius, radius)) if radius else sequences
            starts = range(0, 2 * radius + 1, shape.dilation)
            sums = layer(torch.cat([padded[:, start : start + steps] for start in starts], 2) if radius else sequences)
            if shape.kind == "residual":
                kept = nn.functional.dropout(torch.ones_like(sums[:, :1]), self.dropout, self.training)
                sequences = sequences + kept * sums.relu()
            else:
                sequences = sums.relu() if shape.kind == "relu" else sums
        return sequences.float()


def adamw(parameters: Iterable[Tensor], learning_rate: float) -> Optimizer:
    return torch.optim.AdamW(parameters, learning_rate, (0.9, 0.98), weight_decay=WEIGHT_DECAY, fused=True)


def muon_and_adamw(network: Network, learning_rate: float) -> list[Optimizer]:
    """Muon fits a deep network in fewer steps, but is meant only for the matrices of its hidden layers."""
    hidden = [layer.weight for layer in network.layers[1:-1]]
    others = [network.layers[0].weight, network.layers[-1].weight, *(layer.bias for layer in network.layers)]
    muon = torch.optim.Muon(hidden, learning_rate, WEIGHT_DECAY, adjust_lr_fn="match_rms_adamw")
    return [muon, adamw(others, learning_rate)]


def fit(network: Network, next_loss: Callable[[], Tensor], steps: int, optimisers: list[Optimizer]) -> None:
    schedules = [LambdaLR(each, lambda step: min(step / steps / WARM_UP, 1 - step / steps)) for each in optimisers]
    losses = []
    for step in range(1, steps + 1):
        with torch.autocast("cpu", torch.bfloat16):
            loss = next_loss()
        network.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(network.parameters(), LARGEST_GRADIENT)
        for optimiser, schedule in zip(optimisers, schedules, strict=True):
            optimiser.step()
            schedule.step()
        losses.append(loss.item())
        if step % (steps // REPORTS) == 0:
            print(f"step {step}: loss {sum(losses) / len(losses):.4f}", file=sys.stderr)
            losses.clear()
    network.eval()


def write(path: str, credit: str, network: Network) -> None:
    """Writes the layers in turn, to three decimal places."""
    texts = []
    for shape, layer in zip(network.shapes, network.layers, strict=True):
        rows = torch.column_stack([layer.weight, layer.bias]).tolist()
        # Adding 0.0 turns a negative zero into a plain one.
        lines = [" ".join(f"{round(weight, 3) + 0.0:g}" for weight in row) for row in rows]
        texts.append("\n".join([f"{shape.kind} {shape.taps} {shape.dilation}", *lines, ""]))
    Path(path).write_text(f"# {credit}\n" + "\n".join(texts))
