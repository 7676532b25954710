"""Random draws of training beats, and of partners to mix them with."""

import torch
from torch import Tensor


class Groups:
    """Beats grouped by a whole-number key, such as record and class."""

    def __init__(self, rows: Tensor, keys: Tensor, key_count: int) -> None:
        self.members = rows[keys.argsort(stable=True)]
        self.sizes = torch.bincount(keys, minlength=key_count)
        self.starts = self.sizes.cumsum(0) - self.sizes

    def draw(self, keys: Tensor) -> Tensor:
        """One random member for each key, none of whose groups may be empty."""
        return self.members[self.starts[keys] + (torch.rand(len(keys)) * self.sizes[keys]).long()]


class Draws:
    """Draws the classes in given shares. Within a class, a record's chance is its count raised to record_power."""

    def __init__(self, rows: Tensor, labels: Tensor, records: Tensor, shares: Tensor, record_power: float = 1) -> None:
        self.classes, self.labels, self.records = len(shares), labels, records
        keys = records[rows] * self.classes + labels[rows]
        self.groups = Groups(rows, keys, (int(records.max()) + 1) * self.classes)
        self.counts = self.groups.sizes.view(-1, self.classes)  # by record and class
        chances = self.counts.float() ** record_power
        self.chances = (chances / chances.sum(0) * shares).flatten()

    def beats(self, count: int) -> Tensor:
        """A batch of rows."""
        return self.groups.draw(torch.multinomial(self.chances, count, replacement=True))

    def of(self, records: Tensor, labels: Tensor | int) -> Tensor:
        """A beat of each record with the given class, which the record must have."""
        return self.groups.draw(records * self.classes + labels)

    def alike(self, rows: Tensor) -> Tensor:
        """For each row, a beat of the same record and class."""
        return self.of(self.records[rows], self.labels[rows])


def uniform(low: float, high: float, *shape: int) -> Tensor:
    """Random numbers from low to high."""
    return low + (high - low) * torch.rand(shape)


def stretch_time(values: Tensor, fixed: float, stretch: float, shift: float) -> Tensor:
    """Resamples the last dimension of each beat: stretched about the column fixed, then shifted, both at random."""
    count, length = len(values), values.shape[-1]
    source = (torch.arange(length) - fixed) * uniform(1 - stretch, 1 + stretch, count, 1) + fixed
    source = (source + uniform(-shift, shift, count, 1)).clamp(0, length - 1)
    return values @ (1 - (torch.arange(length)[:, None] - source[:, None]).abs()).clamp_min_(0)
