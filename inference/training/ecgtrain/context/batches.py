"""Draws training batches: short runs of beats from every shelf, more often around ectopic ones."""

from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor

from ecgtrain.context.corpus import EXTRA, INPUTS, Shelf
from ecgtrain.context.records import UNKNOWN, F, N, S, V

RUN = 64  # beats
# Runs a batch. A strip has about 12 beats.
MIX = {"first": 3, "second": 1, "varied": 7, "spliced": 11, "strips": 16}


@dataclass
class Batch:
    """The inputs and targets have a row for each true entry of `present`, runs x RUN."""

    inputs: list[Tensor]
    classes: Tensor
    af: Tensor
    present: Tensor


class Sampler:
    """Draws from the patients that are not held out."""

    def __init__(self, shelves: dict[str, Shelf], held_out: set[str], mix: dict[str, int], seed: int) -> None:
        self.shelves, self.random = shelves, np.random.default_rng(seed)
        self.mix = {name: runs for name, runs in mix.items() if name in shelves and runs}
        self.cumulative = {name: np.cumsum(_weights(shelves[name], held_out)) for name in self.mix}
        self.classes = {name: _trusted_classes(shelves[name]) for name in self.mix}

    def draw(self) -> Batch:
        """One batch, with random changes of gain and polarity."""
        parts: list[list[np.ndarray]] = []
        for name, runs in self.mix.items():
            shelf, cumulative = self.shelves[name], self.cumulative[name]
            centres = np.searchsorted(cumulative, self.random.random(runs) * cumulative[-1], side="right")
            record = np.searchsorted(shelf.starts, centres, side="right") - 1
            first, end = shelf.starts[record], shelf.starts[record + 1]
            starts = np.maximum(np.minimum(centres - self.random.integers(RUN, size=runs), end - RUN), first)
            rows = starts[:, None] + np.arange(RUN)
            present = rows < end[:, None]
            rows = rows[present]
            parts.append(
                [present, self.classes[name][rows], shelf.af[rows], *(shelf.inputs[key][rows] for key in INPUTS)]
            )
        present_runs, classes, af, *inputs = (
            torch.from_numpy(np.concatenate(part)) for part in zip(*parts, strict=True)
        )
        inputs = [tensor.float() for tensor in inputs]
        lengths = present_runs.sum(1)
        inputs[0] *= self._gains(lengths, flipped=0.15)
        inputs[1] *= self._gains(lengths, flipped=0.5)
        return Batch(inputs, classes.long(), af.float(), present_runs)

    def _gains(self, lengths: Tensor, flipped: float) -> Tensor:
        signs = np.where(self.random.random(len(lengths)) < flipped, -1, 1)
        gains = torch.from_numpy(signs * self.random.lognormal(0, 0.12, len(lengths))).float()
        return gains.repeat_interleave(lengths)[:, None, None]


def _trusted_classes(shelf: Shelf) -> np.ndarray:
    """Withholds the label of an early N beat in an irregular rhythm that has no name.

    It may be atrial fibrillation or an S beat left unmarked. Learning those teaches the network to miss S beats.
    """
    before_less_long, after_less_before = shelf.inputs["timing"][:, 11], shelf.inputs["timing"][:, 5]
    early = (before_less_long < -0.18) & (after_less_before > -0.1)
    unnamed = (shelf.af == UNKNOWN) & np.repeat(
        [patient.startswith("svdb") for patient in shelf.patients], np.diff(shelf.starts)
    )
    return np.where((shelf.classes == N) & early & unnamed, UNKNOWN, shelf.classes)


def _weights(shelf: Shelf, held_out: set[str]) -> np.ndarray:
    """A weight a beat. A record's ectopic beats count by the root of their number, so no patient dominates a class."""
    weights = np.zeros(len(shelf.classes))
    for patient, start, end in zip(shelf.patients, shelf.starts, shelf.starts[1:], strict=False):
        if patient in held_out:
            continue
        classes, own = shelf.classes[start:end], weights[start:end]
        own[:] = 1
        for label, boost in ((S, 1.6), (V, 0.8), (F, 0.8), (EXTRA, 0.3)):
            members = classes == label
            own[members] += boost * np.sqrt(len(classes) / max(members.sum(), 1))
    return weights
