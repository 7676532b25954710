"""The detector's two perceptrons. signal/qrs/network.go has the same widths."""

from itertools import pairwise
from pathlib import Path

import torch
from torch import Tensor, nn

SHAPE_WIDTHS = [96, 96, 48, 16]
CONTEXT_WIDTHS = [80, 64, 32, 1]


def perceptron(widths: list[int]) -> nn.Sequential:
    layers = [layer for inputs, outputs in pairwise(widths) for layer in (nn.Linear(inputs, outputs), nn.ReLU())]
    return nn.Sequential(*layers[:-1])


class Networks(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.shape, self.context = perceptron(SHAPE_WIDTHS), perceptron(CONTEXT_WIDTHS)
        for parameter in self.context[-1].parameters():  # so that at first the shape decides alone
            nn.init.zeros_(parameter)

    def forward(self, inputs: Tensor) -> tuple[Tensor, Tensor]:
        """Returns the log odds of a beat by shape, and after context."""
        shape = self.shape(inputs[:, : SHAPE_WIDTHS[0]])
        odds = shape[:, :1]
        # The context inputs start with the shape network's outputs, which are computed afresh to carry gradients.
        rest = inputs[:, SHAPE_WIDTHS[0] + SHAPE_WIDTHS[-1] :]
        correction = self.context(torch.cat([odds.clamp(-10, 10) / 4, shape[:, 1:], rest], dim=1))
        return odds[:, 0], (odds + correction)[:, 0]

    def write(self, path: Path) -> None:
        path.write_bytes(nn.utils.parameters_to_vector(self.parameters()).detach().numpy().astype("<f4").tobytes())
