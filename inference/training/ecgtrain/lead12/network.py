"""The multi-label 12-lead network of Ji et al. 2025.

Feature maps are (batch, channels, 1, time) in channels-last order, which PyTorch convolves fastest on a CPU.
"""

from dataclasses import dataclass
from itertools import pairwise

import torch
from torch import Tensor, nn
from torch.nn import functional

LEADS = 12
SCALES = (3, 7, 11)  # kernels of the multi-scale convolution, in samples at 100 Hz
KERNEL = 5
CORNET_BLOCKS = 8
CORNET_WIDTH = 16
DROPOUT = 0.5


@dataclass(frozen=True)
class Design:
    """The widths of the stem and of each stage, and the three modules that the paper ablates."""

    widths: tuple[int, ...] = (32, 48, 64, 96)
    multi_scale: bool = True
    attention: bool = True
    label_module: bool = True


def convolution(inputs: int, outputs: int, kernel: int, stride: int = 1) -> nn.Sequential:
    """A convolution along time, with batch norm."""
    return nn.Sequential(
        nn.Conv2d(inputs, outputs, (1, kernel), (1, stride), (0, kernel // 2), bias=False), nn.BatchNorm2d(outputs)
    )


class MultiScale(nn.Module):
    """The mean of convolutions with different kernels, then batch norm, ReLU and max pooling."""

    def __init__(self, width: int, scales: tuple[int, ...]) -> None:
        super().__init__()
        self.reach = max(scales) // 2
        self.kernels = nn.ParameterList(nn.Conv2d(LEADS, width, (1, scale)).weight for scale in scales)
        self.margins = [self.reach - scale // 2 for scale in scales]
        self.norm = nn.BatchNorm2d(width)

    def forward(self, x: Tensor) -> Tensor:
        # Convolution is linear, so one pass with the mean kernel gives the mean of the three.
        padded = [functional.pad(kernel, (m, m)) for kernel, m in zip(self.kernels, self.margins, strict=True)]
        # The ONNX exporter must be told the kernel's shape.
        mean = torch.stack(padded).mean(0).reshape(self.norm.num_features, LEADS, 1, 2 * self.reach + 1)
        x = functional.conv2d(x, mean, padding=(0, self.reach))
        return functional.max_pool2d(self.norm(x), (1, 2)).relu()


class ParallelAttention(nn.Module):
    """Polarised self-attention (Liu et al. 2021): a channel gate and a position gate, their outputs added.

    The value projections are linear, so they are applied after pooling and not at every position.
    """

    def __init__(self, width: int) -> None:
        super().__init__()
        half = width // 2
        self.channel_query = nn.Linear(width, 1, bias=False)
        self.channel_gate = nn.Sequential(nn.Linear(width, half), nn.Linear(half, width), nn.LayerNorm(width))
        self.position_query = nn.Linear(width, half)
        self.position_value = nn.Linear(half, width, bias=False)

    def forward(self, x: Tensor) -> Tensor:
        steps = x.permute(0, 2, 3, 1).flatten(1, 2)  # batch, time, channels
        where = self.channel_query(steps).transpose(1, 2).softmax(2)
        channel = self.channel_gate(where @ steps).sigmoid()
        what = self.position_value(self.position_query(steps.mean(1, keepdim=True)).softmax(2))
        position = (steps * what).sum(2, keepdim=True).sigmoid()
        return (steps * (channel + position)).unsqueeze(1).permute(0, 3, 1, 2)


class Block(nn.Module):
    """A residual attention block: the downsampling kind where the width changes, else the identity kind."""

    def __init__(self, inputs: int, width: int, attention: bool) -> None:
        super().__init__()
        down = inputs != width
        self.body = nn.Sequential(
            convolution(inputs, width, KERNEL, 2 if down else 1),
            nn.ReLU(inplace=True),
            convolution(width, width, KERNEL),
            ParallelAttention(width) if attention else nn.Identity(),
        )
        pooled = (convolution(inputs, width, 1), nn.MaxPool2d((1, 2), ceil_mode=True)) if down else ()
        self.shortcut = nn.Sequential(*pooled)

    def forward(self, x: Tensor) -> Tensor:
        return (self.body(x) + self.shortcut(x)).relu_()


class Trunk(nn.Module):
    """Turns (batch, leads, time) millivolts into the mean and the maximum of every stage's output."""

    def __init__(self, design: Design) -> None:
        super().__init__()
        widths = design.widths
        self.stem = MultiScale(widths[0], SCALES if design.multi_scale else SCALES[1:2])
        self.stages = nn.ModuleList(
            nn.Sequential(Block(inputs, width, design.attention), Block(width, width, design.attention))
            for inputs, width in pairwise(widths)
        )
        self.features = 2 * sum(widths[1:])

    def forward(self, signals: Tensor) -> Tensor:
        x = self.stem(signals.unsqueeze(2).contiguous(memory_format=torch.channels_last))
        pooled = []
        for stage in self.stages:
            x = stage(x)
            pooled += [x.mean((2, 3)), x.flatten(2).max(2).values]
        return torch.cat(pooled, 1)


class CorNet(nn.Module):
    """Lets each label's logit correct the others (Xun et al. 2020)."""

    def __init__(self, labels: int) -> None:
        super().__init__()
        self.inner = nn.Linear(labels, CORNET_WIDTH)
        self.outer = nn.Linear(CORNET_WIDTH, labels)
        nn.init.zeros_(self.outer.weight)  # starts as the identity
        nn.init.zeros_(self.outer.bias)

    def forward(self, logits: Tensor) -> Tensor:
        return logits + self.outer(functional.elu(self.inner(logits.sigmoid())))


class Network(nn.Module):
    """Gives the logits of a model's classes, and those of every label of the database, which only serve training."""

    def __init__(self, design: Design, classes: int, labels: int) -> None:
        super().__init__()
        self.trunk = Trunk(design)
        self.join = nn.Sequential(nn.BatchNorm1d(self.trunk.features), nn.Dropout(DROPOUT))
        self.head = nn.Linear(self.trunk.features, classes)
        self.label_module = nn.Sequential(*(CorNet(classes) for _ in range(CORNET_BLOCKS * design.label_module)))
        self.auxiliary = nn.Linear(self.trunk.features, labels)

    @torch.no_grad()
    def copy_head_from_auxiliary(self, columns: list[int]) -> None:
        """Starts the classes from what another run learned of them on the side."""
        self.head.weight.copy_(self.auxiliary.weight[columns])
        self.head.bias.copy_(self.auxiliary.bias[columns])

    def forward(self, signals: Tensor) -> tuple[Tensor, Tensor]:
        features = self.join(self.trunk(signals))
        return self.label_module(self.head(features)), self.auxiliary(features)


class Scorer(nn.Module):
    """What ships: the probabilities of a window, from the mean logits over networks and over crops."""

    def __init__(self, networks: list[Network], crop: int, starts: list[int]) -> None:
        super().__init__()
        self.networks, self.crop, self.starts = nn.ModuleList(networks), crop, starts
        self.classes = networks[0].head.out_features

    def forward(self, signals: Tensor) -> Tensor:
        crops = torch.stack([signals[:, :, start : start + self.crop] for start in self.starts], 1)
        crops = crops.reshape(-1, LEADS, self.crop)
        logits = torch.stack([network(crops)[0] for network in self.networks]).mean(0)
        return logits.reshape(-1, len(self.starts), self.classes).mean(1).sigmoid()
