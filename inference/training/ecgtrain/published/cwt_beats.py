"""DS1's scalograms and statistics, and their augmentation. DS1 has few patients with S beats."""

import torch
from torch import Tensor

from ecgtrain.published.cwt_network import BEATS, CLASSES, MOMENTS, RR
from ecgtrain.published.draws import Draws, stretch_time, uniform
from ecgtrain.published.tensors import N, S, Tensors

SHARES = torch.tensor([0.68, 0.12, 0.17, 0.03])  # of N S V F in a batch
PEAK_COLUMN = 33
IN_SECONDS = [0, 1, 2, 7]  # the RR features that are no ratios


class Beats:
    """Every beat of DS1."""

    def __init__(self, tensors: Tensors) -> None:
        self.names = tensors.names
        self.scalograms = tensors.column("scalogram", torch.float16)
        self.statistics = tensors.column("statistics")
        self.labels, self.records = tensors.column("labels", torch.long), tensors.records()

    def rows(self, names: list[str]) -> Tensor:
        """The N, S, V and F beats of some records."""
        wanted = torch.tensor([self.names.index(name) for name in names])
        return (torch.isin(self.records, wanted) & (self.labels < CLASSES)).nonzero().flatten()

    def inputs(self, rows: Tensor) -> tuple[Tensor, Tensor]:
        """Copies of the beats' tensors."""
        return self.scalograms[rows].float(), self.statistics[rows]


class Batches:
    """Draws augmented beats from some rows, with the patients more even than their counts."""

    def __init__(self, beats: Beats, rows: Tensor) -> None:
        self.beats = beats
        self.draws = Draws(rows, beats.labels, beats.records, SHARES, record_power=0.6)
        self.counts = self.draws.counts.sum(0)

    def draw(self, count: int) -> tuple[Tensor, Tensor, Tensor]:
        """Scalograms, statistics and labels."""
        rows = self.draws.beats(count)
        labels, (scalograms, statistics) = self.beats.labels[rows], self.beats.inputs(rows)
        # Blends stand for more patients. An S beat is conducted as a normal one is, so it may take that shape whole.
        chance = torch.rand(count)
        shares = uniform(-0.3, 0.5, count) * ((labels <= S) & (chance < 0.5))
        self._blend_shapes(scalograms, statistics, torch.where((labels == S) & (chance < 0.4), 1.0, shares))

        statistics[:, IN_SECONDS] *= uniform(-0.2, 0.4, count, 1).exp()  # a faster or slower heart
        sign = torch.where(torch.rand(count) < 0.1, -1.0, 1.0)
        statistics[:, RR::2] *= sign[:, None]  # skewness
        statistics[:, RR:] += 0.2 * torch.randn(count, BEATS * MOMENTS)
        gain = sign * (0.12 * torch.randn(count)).exp()
        scalograms = stretch_time(scalograms[:, 0] * gain[:, None, None], PEAK_COLUMN, stretch=0.15, shift=1.5)
        return scalograms[:, None], statistics, labels

    def _blend_shapes(self, scalograms: Tensor, statistics: Tensor, shares: Tensor) -> None:
        """Moves each beat's shape by a share towards a normal beat of any patient. The transform is linear."""
        records = torch.multinomial(self.draws.counts[:, N].float().sqrt(), len(shares), replacement=True)
        shapes, donors = self.beats.inputs(self.draws.of(records, N))
        scalograms.lerp_(shapes, shares[:, None, None, None])
        statistics[:, RR:] = statistics[:, RR:].lerp(donors[:, RR:], shares[:, None])
