"""The network: a small CNN describes each beat, and dilated convolutions read the beats as a sequence."""

import torch
from torch import Tensor, nn

from ecgtrain.context.records import CLASSES

WIDTH = 64
DILATIONS = (1, 1, 2, 4, 8)  # their sum must stay within the recipe's margin of 32 beats


def _dense(inputs: int, outputs: int) -> nn.Sequential:
    return nn.Sequential(nn.Linear(inputs, outputs, bias=False), nn.BatchNorm1d(outputs), nn.ReLU())


class BeatEncoder(nn.Module):
    """From one beat's inputs to WIDTH features."""

    def __init__(self) -> None:
        super().__init__()
        # The beats are the rows of one image, which runs far faster than a batch of short signals.
        self.convolve = nn.Sequential(
            nn.Conv2d(3, 16, (1, 7), (1, 3), (0, 2)),
            nn.ReLU(),
            nn.Conv2d(16, 24, (1, 4), (1, 2), (0, 1)),
            nn.ReLU(),
            nn.Conv2d(24, 32, (1, 4), (1, 2), (0, 1)),
            nn.ReLU(),
        )
        for layer in self.convolve[::2]:
            nn.init.kaiming_normal_(layer.weight)
        self.wave = _dense(32 * 8, 48)
        self.atrial = _dense(4 * 32, 24)
        self.scalars = nn.Sequential(nn.BatchNorm1d(46, affine=False), _dense(46, 64))
        self.join = _dense(48 + 24 + 64, WIDTH)

    def forward(self, wave: Tensor, atrial: Tensor, timing: Tensor, likeness: Tensor) -> Tensor:
        """Takes the recipe's tensors, a row a beat."""
        image = self.convolve(wave.permute(1, 0, 2).unsqueeze(0))
        shape = self.wave(image[0].permute(1, 2, 0).flatten(1))
        rhythm = self.scalars(torch.cat([timing, likeness], 1))
        features: Tensor = self.join(torch.cat([shape, self.atrial(atrial.flatten(1)), rhythm], 1))
        return features


class ContextNet(nn.Module):
    """Gives each beat a logit a class and one for atrial fibrillation."""

    def __init__(self) -> None:
        super().__init__()
        self.encoder = BeatEncoder()
        self.sequence = nn.ModuleList(nn.Conv1d(WIDTH, WIDTH, 3, padding=d, dilation=d) for d in DILATIONS)
        self.head = nn.Sequential(nn.Linear(WIDTH, WIDTH), nn.ReLU(), nn.Linear(WIDTH, len(CLASSES) + 1))

    def read(self, features: Tensor, present: Tensor | None = None) -> Tensor:
        """Adds context to sequences x WIDTH x beats. Where `present` is 0 a short sequence is padded."""
        for layer in self.sequence:
            features = features + torch.relu(layer(features))
            if present is not None:
                features = features * present
        return features

    def forward(self, wave: Tensor, atrial: Tensor, timing: Tensor, likeness: Tensor) -> tuple[Tensor, Tensor]:
        """The logits and the features of one sequence of beats."""
        features = self.read(self.encoder(wave, atrial, timing, likeness).T.unsqueeze(0))[0].T
        return self.head(features), features


class Calibrated(nn.Module):
    """The shipped form: probabilities after the temperature and biases that cross-validation found."""

    def __init__(self, net: ContextNet, temperature: float, bias: list[float]) -> None:
        super().__init__()
        self.net, self.temperature = net, temperature
        self.bias = nn.Parameter(torch.tensor(bias))

    def forward(self, wave: Tensor, atrial: Tensor, timing: Tensor, likeness: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        """Returns probabilities, af and features."""
        logits, features = self.net(wave, atrial, timing, likeness)
        logits = logits / self.temperature + self.bias
        return logits[:, :-1].softmax(1), logits[:, -1].sigmoid(), features
