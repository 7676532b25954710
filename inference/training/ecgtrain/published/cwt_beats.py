"""DS1's scalograms and statistics, and their augmentation. DS1 has few patients with S beats and one with many F."""

import torch
from torch import Tensor

from ecgtrain.published.cwt_network import BEATS, CLASSES, MOMENTS, RR
from ecgtrain.published.draws import Draws, stretch_time, uniform
from ecgtrain.published.tensors import F, N, S, Tensors, V

SHARES = torch.tensor([0.58, 0.13, 0.21, 0.08])  # of N S V F in a batch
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
        self._borrow_shapes(scalograms, statistics, (labels == S) & (torch.rand(count) < 0.5))
        self._fuse(scalograms, statistics, (labels == F) & (torch.rand(count) < 0.6))

        statistics[:, IN_SECONDS] *= uniform(-0.2, 0.4, count, 1).exp()  # a faster or slower heart
        sign = torch.where(torch.rand(count) < 0.1, -1.0, 1.0)
        statistics[:, RR::2] *= sign[:, None]  # skewness
        statistics[:, RR:] += 0.2 * torch.randn(count, BEATS * MOMENTS)
        gain = sign * (0.12 * torch.randn(count)).exp()
        scalograms = stretch_time(scalograms[:, 0] * gain[:, None, None], PEAK_COLUMN, stretch=0.15, shift=1.5)
        return scalograms[:, None], statistics, labels

    def _records(self, where: Tensor, chances: Tensor) -> Tensor:
        return torch.multinomial(chances.float().sqrt(), len(where), replacement=True)[where]

    def _borrow_shapes(self, scalograms: Tensor, statistics: Tensor, where: Tensor) -> None:
        """An S beat is conducted as a normal one is, so any patient's normal shape may take its timing."""
        shapes, donors = self.beats.inputs(self.draws.of(self._records(where, self.draws.counts[:, N]), N))
        scalograms[where], statistics[where, RR:] = shapes, donors[:, RR:]

    def _fuse(self, scalograms: Tensor, statistics: Tensor, where: Tensor) -> None:
        """A fusion beat lies between a patient's normal and ventricular beats, and the transform is linear."""
        records = self._records(where, self.draws.counts[:, [N, V]].amin(1))
        normal, mixed = self.beats.inputs(self.draws.of(records, N))
        ventricular, other = self.beats.inputs(self.draws.of(records, V))
        share = uniform(0.3, 0.6, len(records), 1)
        middle = slice(RR + BEATS // 2 * MOMENTS, RR + (BEATS // 2 + 1) * MOMENTS)
        mixed[:, middle] = mixed[:, middle].lerp(other[:, middle], share)
        scalograms[where], statistics[where, RR:] = normal.lerp(ventricular, share[..., None, None]), mixed[:, RR:]
