"""DS1's beats and statistics, and their augmentation. DS1 has few patients with S beats."""

from dataclasses import dataclass

import numpy as np
import pywt
import torch
from torch import Tensor

from ecgtrain.published.cwt_network import BEATS, CLASSES, MOMENTS, RR
from ecgtrain.published.draws import Draws, stretch_time, uniform
from ecgtrain.published.tensors import N, S, Tensors, V

SHARES = torch.tensor([0.68, 0.13, 0.17, 0.02])  # of N S V F in a batch
RATE, LENGTH, PEAK, SIDE = 360, 300, 100, 100
# 1 over the QRS complex and the T wave; 0 over the P wave, and where an early next beat may lie.
VENTRICULAR = torch.from_numpy(np.interp(np.arange(LENGTH), [62, 78, 195, 235], [0, 1, 1, 0])).float()
VENTRICULAR_MOMENTS = torch.tensor([0.0, 1, 1, 1, 0.5, 0]).repeat_interleave(2)


def transform(wavelet: str) -> Tensor:
    """The matrix that turns the compact recipe's beats into flattened scalograms."""
    scales = pywt.central_frequency(wavelet) * RATE / np.arange(1, SIDE + 1)
    coefficients, _ = pywt.cwt(np.eye(LENGTH), scales, wavelet, method="fft")
    return torch.from_numpy(coefficients[:, :, 1::3]).transpose(0, 1).flatten(1).float()


def moments(waves: Tensor) -> Tensor:
    """The skewness and excess kurtosis of each sixth of each beat."""
    parts = waves.unflatten(1, (MOMENTS // 2, -1))
    scores = (parts - parts.mean(2, keepdim=True)) / (parts.std(2, correction=0, keepdim=True) + 1e-9)
    return torch.stack([scores.pow(3).mean(2), scores.pow(4).mean(2) - 3], 2).flatten(1)


@dataclass
class Sample:
    """Some beats, in a form that can be changed."""

    waves: Tensor
    intervals: Tensor  # previous, next, local and mean RR in seconds
    around: Tensor  # beats x BEATS x MOMENTS

    def statistics(self) -> Tensor:
        """The recipe's "statistics"."""
        three, mean = self.intervals[:, :3], self.intervals[:, 3:]
        around = self.around.clone()
        around[:, BEATS // 2] = moments(self.waves)
        return torch.cat([three - mean, three[:, :1] / three[:, 1:2], three / mean, mean, around.flatten(1)], 1)


class Beats:
    """Every beat of DS1."""

    def __init__(self, tensors: Tensors, wavelet: str) -> None:
        self.names, self.transform = tensors.names, transform(wavelet)
        self.waves, self.statistics = tensors.column("scalogram"), tensors.column("statistics")
        self.labels, self.records = tensors.column("labels", torch.long), tensors.records()

    def rows(self, names: list[str]) -> Tensor:
        """The N, S, V and F beats of some records."""
        wanted = torch.tensor([self.names.index(name) for name in names])
        return (torch.isin(self.records, wanted) & (self.labels < CLASSES)).nonzero().flatten()

    def sample(self, rows: Tensor) -> Sample:
        """Copies of the beats."""
        statistics = self.statistics[rows]
        mean = statistics[:, RR - 1 : RR]
        intervals = torch.cat([statistics[:, :3] + mean, mean], 1)
        return Sample(self.waves[rows], intervals, statistics[:, RR:].unflatten(1, (BEATS, MOMENTS)))

    def inputs(self, sample: Sample) -> tuple[Tensor, Tensor]:
        """Scalograms and statistics."""
        return (sample.waves @ self.transform).view(-1, 1, SIDE, SIDE), sample.statistics()


class Batches:
    """Draws augmented beats from some rows, with the patients more even than their counts."""

    def __init__(self, beats: Beats, rows: Tensor) -> None:
        self.beats = beats
        self.draws = Draws(rows, beats.labels, beats.records, SHARES, record_power=0.6)
        self.counts = self.draws.counts.sum(0)
        # Patients whose normal beats keep time are in sinus rhythm, and so show P waves.
        normal = rows[beats.labels[rows] == N]
        steady = (beats.statistics[normal, 3].log().abs() < 0.05).float()
        share = torch.zeros(len(self.draws.counts)).index_add(0, beats.records[normal], steady)
        self.in_sinus = (share > 0.4 * self.draws.counts[:, N]).float()

    def draw(self, count: int) -> tuple[Tensor, Tensor, Tensor]:
        """Scalograms, statistics and labels."""
        rows = self.draws.beats(count)
        labels, sample = self.beats.labels[rows], self.beats.sample(rows)
        self._make_premature(sample, (labels == S) & (torch.rand(count) < 0.5))
        self._lend_complexes(sample, (labels <= S) & (torch.rand(count) < 0.6))
        in_sinus = self.in_sinus[self.beats.records[rows]] > 0
        chances = torch.where(labels == V, 0.5, 0.12 * (in_sinus & (labels <= S)))
        self._widen(sample, torch.rand(count) < chances, conducted=(labels <= S)[:, None])

        sample.intervals *= uniform(-0.2, 0.35, count, 1).exp()  # a faster or slower heart
        sample.intervals[:, 3] *= (0.05 * torch.randn(count)).exp()  # and one that was so at other times
        sign = torch.where(torch.rand(count, 1) < 0.1, -1.0, 1.0)
        sample.around[:, :, ::2] *= sign[:, None]  # skewness
        sample.around += 0.1 * torch.randn_like(sample.around)
        sample.waves *= sign * (0.12 * torch.randn(count, 1)).exp()
        sample.waves = stretch_time(sample.waves[:, None], PEAK, stretch=0.15, shift=4)[:, 0]
        return *self.beats.inputs(sample), labels

    def _donors(self, label: int, count: int, chances: Tensor | None = None) -> Sample:
        """Beats of a class from patients drawn by chances, or else by the root of how many such beats they have."""
        if chances is None:
            chances = self.draws.counts[:, label].float().sqrt()
        return self.beats.sample(self.draws.of(torch.multinomial(chances, count, replacement=True), label))

    def _make_premature(self, sample: Sample, chosen: Tensor) -> None:
        """Replaces S beats by sinus beats with the timing of an atrial beat, alone or in a run."""
        count = len(chosen)
        sinus = self._donors(N, count, self.in_sinus)
        early = uniform(0.52, 0.82, count)
        in_run = torch.rand(count) < 0.4
        following = torch.where(in_run, early * uniform(0.92, 1.08, count), uniform(1, 1.4, count))
        local = 1 - (1 - early) * torch.rand(count) * torch.where(in_run, 0.7, 0.3)
        relative = torch.stack([early, following, local, uniform(0.9, 1.05, count)], 1)
        sample.waves[chosen], sample.around[chosen] = sinus.waves[chosen], sinus.around[chosen]
        sample.intervals[chosen] = (relative * sinus.intervals[:, 2:3])[chosen]

    def _lend_complexes(self, sample: Sample, chosen: Tensor) -> None:
        """Moves conducted beats towards another patient's QRS and T, keeping their own P wave and timing."""
        donor = self._donors(N, len(chosen))
        shares = uniform(-0.2, 1.3, len(chosen), 1).clamp_max(1) * chosen[:, None]
        sample.waves.lerp_(donor.waves, shares * VENTRICULAR)
        sample.around.lerp_(donor.around, (shares * VENTRICULAR_MOMENTS)[:, None])

    def _widen(self, sample: Sample, chosen: Tensor, conducted: Tensor) -> None:
        """Blends in any patient's V complex. In a sinus beat that stands for a bundle branch block."""
        donor = self._donors(V, len(chosen))
        shares = uniform(0.2, 0.7, len(chosen), 1) * chosen[:, None]
        before = moments(sample.waves)
        sample.waves.lerp_(donor.waves, shares * VENTRICULAR)
        sample.around += ((moments(sample.waves) - before) * conducted)[:, None]
