"""Reads the tensors that `ecglens dataset` writes, and augments training batches."""

import json
import math
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

RATE = 100
VALIDATION_FOLD = 9

# How far one recorder and one set of electrodes may differ from another.
RECORD_GAIN = 0.08  # standard deviation of the logarithm
LEAD_GAIN = 0.05
SMOOTHING = (-0.04, 0.10)  # outer taps of a three-tap filter
NOISE_MV = 0.02
WANDER_MV = 0.05
WANDER_HZ = 1.0
LEAD_DROPOUT = 0.04


class Dataset:
    """Windows of (leads, time) millivolts with their labels. It never hands out the test fold."""

    def __init__(self, folder: Path) -> None:
        self.index = json.loads((folder / "dataset.json").read_text(encoding="utf-8"))
        self.signals = np.load(folder / "signals.npy", mmap_mode="r")
        self.labels = torch.from_numpy(np.load(folder / "labels.npy")).float()
        folds = torch.from_numpy(np.load(folder / "folds.npy"))
        self.training = (folds < VALIDATION_FOLD).nonzero().flatten()
        self.validation = (folds == VALIDATION_FOLD).nonzero().flatten()

    def columns(self, classes: tuple[str, ...]) -> list[int]:
        """The columns of `labels` that hold the classes."""
        if absent := [name for name in classes if name not in self.index["labels"]]:
            raise SystemExit(f"{self.index['title']} has no labels for {', '.join(absent)}.")
        return [self.index["labels"].index(name) for name in classes]

    def windows(self, rows: Tensor) -> Tensor:
        """Whole windows."""
        return torch.from_numpy(self.signals[rows.numpy()])

    def crops(self, rows: Tensor, length: int) -> Tensor:
        """A random stretch of each window."""
        starts = torch.randint(self.signals.shape[2] - length + 1, (len(rows),))
        pairs = zip(rows.tolist(), starts.tolist(), strict=True)
        return torch.from_numpy(np.stack([self.signals[row, :, start : start + length] for row, start in pairs]))


def augment(signals: Tensor) -> Tensor:
    """Varies gain, bandwidth, noise and baseline, and now and then blanks a lead."""
    count, leads, length = signals.shape
    tap = torch.empty(count, 1, 1).uniform_(*SMOOTHING)
    signals = signals.clone()
    signals[..., 1:-1] += tap * signals.diff(n=2)
    signals *= (RECORD_GAIN * torch.randn(count, 1, 1) + LEAD_GAIN * torch.randn(count, leads, 1)).exp()
    signals += NOISE_MV * torch.rand(count, 1, 1).square() * torch.randn(count, leads, length)
    cycles = WANDER_HZ * torch.rand(count, 1, 1) * torch.arange(length) / RATE + torch.rand(count, 1, 1)
    signals += WANDER_MV * torch.rand(count, 1, 1) * torch.randn(count, leads, 1) * (2 * math.pi * cycles).sin()
    return signals * (torch.rand(count, leads, 1) > LEAD_DROPOUT)
