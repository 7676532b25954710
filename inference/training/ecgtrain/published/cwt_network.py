"""The networks of Li et al. 2024: a CNN on the scalogram, an LSTM on statistics, and their fusion."""

from contextlib import nullcontext

import torch
from torch import Tensor, nn

from ecgtrain.common import precision

CLASSES = 4
LOCAL_RR, RR, BEATS, MOMENTS = 4, 8, 5, 12  # the layout of the "statistics" input
FEATURES = 32


def compress(values: Tensor) -> Tensor:
    """Keeps small values and tames large ones, such as a pause or the kurtosis of a spike."""
    return (values.abs() + (values.square() + 1).sqrt()).log() * values.sign()


def scale_rr(rr: Tensor) -> Tensor:
    """Brings the local RR features, or all of them, to a common size."""
    ratios = rr[:, 3:7].clamp_min(0.01).log()
    return compress(torch.cat([4 * rr[:, :3], 3 * ratios, 4 * (rr[:, 7:] - 0.8)], 1))


def stage(inputs: int, outputs: int, kernel: int, pool: int) -> list[nn.Module]:
    """Convolution, batch norm, ReLU and max pooling. The last three commute, and pooling first is cheapest."""
    return [nn.Conv2d(inputs, outputs, kernel, bias=False), nn.MaxPool2d(pool), nn.BatchNorm2d(outputs), nn.ReLU()]


class CwtCnn(nn.Module):
    """The paper's Table 1."""

    def __init__(self) -> None:
        super().__init__()
        self.convolutions = nn.Sequential(*stage(1, 16, 7, 5), *stage(16, 32, 3, 3), *stage(32, 64, 3, 3), nn.Flatten())
        self.dropout = nn.Dropout(0.3)
        self.dense, self.output = nn.Linear(64 + LOCAL_RR, FEATURES), nn.Linear(FEATURES, CLASSES)

    def forward(self, scalogram: Tensor, rr: Tensor) -> tuple[Tensor, Tensor]:
        # The first pool drops what the last four rows and columns would add.
        with precision.mixed() if self.training else nullcontext():
            shape = self.dropout(self.convolutions(scalogram[:, :, :96, :96])).float()
        features = self.dense(torch.cat([shape, 3 * scale_rr(rr)], 1)).relu()
        return self.output(features), features


class RrHosLstm(nn.Module):
    """An LSTM that steps through the five beats. Each step sees that beat's moments and the RR features."""

    def __init__(self) -> None:
        super().__init__()
        self.lstm = nn.LSTM(RR + MOMENTS, FEATURES, batch_first=True)
        self.dropout, self.output = nn.Dropout(0.2), nn.Linear(FEATURES, CLASSES)

    def forward(self, statistics: Tensor) -> tuple[Tensor, Tensor]:
        rr = 2 * scale_rr(statistics[:, :RR])[:, None].expand(-1, BEATS, RR)
        moments = compress(statistics[:, RR:]).view(-1, BEATS, MOMENTS)
        features = self.lstm(torch.cat([rr, moments], 2))[0].mean(1)
        return self.output(self.dropout(features)), features


class CwtHos(nn.Module):
    """Each branch's features pass a dense layer and a sigmoid, and their sum is classified."""

    def __init__(self) -> None:
        super().__init__()
        self.cnn, self.lstm = CwtCnn(), RrHosLstm()
        self.gates = nn.ModuleList(nn.Sequential(nn.Dropout(0.1), nn.Linear(FEATURES, 64), nn.Sigmoid()) for _ in "ab")
        self.output = nn.Linear(64, CLASSES)

    def branches(self, scalogram: Tensor, statistics: Tensor) -> tuple[list[Tensor], Tensor]:
        """The logits of the CNN, the LSTM and the fusion, and the fused features.

        The fusion's loss does not reach the branches, so each stays a model in its own right.
        """
        results = [self.cnn(scalogram, statistics[:, :LOCAL_RR]), self.lstm(statistics)]
        first, second = (gate(features.detach()) for gate, (_, features) in zip(self.gates, results, strict=True))
        return [results[0][0], results[1][0], self.output(first + second - 1)], first + second

    def forward(self, scalogram: Tensor, statistics: Tensor) -> tuple[Tensor, Tensor]:
        logits, features = self.branches(scalogram, statistics)
        return logits[-1], features
