"""The network of Han et al. 2022, and the teacher that it learns from."""

from itertools import pairwise

import torch
from torch import Tensor, nn

from ecgtrain.published.vit import Shape, Transformer, slice_patches

SIDE, PATCH, THRESHOLD, CLASSES = 72, 6, 0.2, 5
GRID = SIDE // PATCH
# A recurrence plot is symmetric, so the patches on and above its diagonal hold all of it.
ROWS, COLUMNS = torch.triu_indices(GRID, GRID)


def recurs(a: Tensor, b: Tensor, limit: Tensor) -> Tensor:
    """1 where a and b differ by at most limit."""
    return (a - b).abs_().le_(limit)


def limits(points: Tensor, threshold: Tensor | float) -> Tensor:
    """The largest difference that recurs, for each component of each beat."""
    return threshold * (points.amax(2) - points.amin(2))


def expand(points: Tensor) -> Tensor:
    """The plots that the compact recipe's points stand for."""
    return recurs(points[..., None], points[..., None, :], limits(points, THRESHOLD)[..., None, None])


def expand_patches(points: Tensor, threshold: Tensor | float = THRESHOLD) -> Tensor:
    """The patches that RecurrenceViT cuts from expand(points), without making the other half."""
    runs = points.unflatten(2, (GRID, PATCH)).transpose(1, 2)
    limit = limits(points, threshold)[:, None, :, None, None]
    return recurs(runs[:, ROWS, :, :, None], runs[:, COLUMNS, :, None, :], limit).flatten(2)


class RecurrenceViT(nn.Module):
    """Patch 6, 8 layers and 4 heads. Each pool starts as one row of the whole plot's patches."""

    def __init__(self, components: int, width: int) -> None:
        super().__init__()
        rows = torch.arange(GRID)[:, None]
        shape = Shape(width, layers=8, heads=4, head_units=(256, 128), classes=CLASSES)
        self.transformer = Transformer(shape, components * PATCH**2, (rows == ROWS) | (rows == COLUMNS), dropout=0.1)

    def forward(self, plots: Tensor) -> tuple[Tensor, Tensor]:
        return self.transformer(slice_patches(plots, PATCH)[:, ROWS * GRID + COLUMNS])


class Teacher(nn.Module):
    """A small 1-D CNN on the components themselves. It labels augmented beats, and is not shipped."""

    def __init__(self, components: int) -> None:
        super().__init__()
        layers: list[nn.Module] = []
        for inputs, outputs in pairwise([2 * components, 32, 48, 64]):
            layers += [nn.Conv1d(inputs, outputs, 5, stride=2, padding=2), nn.BatchNorm1d(outputs), nn.ReLU()]
        head = [nn.Flatten(), nn.Dropout(0.2), nn.Linear(64 * SIDE // 8, 128), nn.ReLU(), nn.Linear(128, CLASSES)]
        self.layers = nn.Sequential(*layers, *head)

    def forward(self, points: Tensor) -> Tensor:
        centred = points - points.mean(2, keepdim=True)
        return self.layers(torch.cat([centred, centred / (limits(points, 1.0)[..., None] + 1e-6)], 1))
