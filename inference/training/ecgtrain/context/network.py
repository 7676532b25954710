"""The network: a small CNN describes each beat, and dilated convolutions read the beats as a sequence."""

import torch
from torch import Tensor, nn

from ecgtrain.context.records import CLASSES

WIDTH = 64
DILATIONS = (1, 2, 4, 8, 16, 1)  # their sum must stay within the recipe's margin of 32 beats


def _dense(inputs: int, outputs: int) -> nn.Sequential:
    return nn.Sequential(nn.Linear(inputs, outputs, bias=False), nn.BatchNorm1d(outputs), nn.ReLU())


class BeatEncoder(nn.Module):
    """From one beat's inputs to WIDTH features."""

    def __init__(self) -> None:
        super().__init__()
        self.fine = nn.Linear(2 * 4 * 3, 24)
        self.coarse = nn.Linear(3 * 24, 40)
        for layer in (self.fine, self.coarse):
            nn.init.kaiming_normal_(layer.weight)
        self.wave = _dense(8 * 40, 48)
        self.atrial = _dense(4 * 32, 24)
        self.scalars = nn.Sequential(nn.BatchNorm1d(48, affine=False), _dense(48, 64))
        self.join = _dense(48 + 24 + 64, WIDTH)

    def forward(self, wave: Tensor, atrial: Tensor, timing: Tensor, likeness: Tensor) -> Tensor:
        """Takes the recipe's tensors, a row a beat."""
        # Two convolutions (8 samples by 4, then 3 by 3), written as matrix products, which run twice as fast.
        steps = wave.transpose(1, 2).reshape(-1, 24, 4 * 3)
        pairs = torch.cat([steps, torch.cat([steps[:, 1:], steps[:, -1:]], 1)], 2)
        fine = self.fine(pairs.reshape(-1, 2 * 4 * 3)).relu()
        shape = self.wave(self.coarse(fine.reshape(-1, 3 * 24)).relu().reshape(-1, 8 * 40))
        rhythm = self.scalars(torch.cat([timing, likeness], 1))
        features: Tensor = self.join(torch.cat([shape, self.atrial(atrial.flatten(1)), rhythm], 1))
        return features


class ContextNet(nn.Module):
    """Gives each beat a logit a class and one for atrial fibrillation."""

    def __init__(self) -> None:
        super().__init__()
        self.encoder = BeatEncoder()
        self.sequence = nn.ModuleList(nn.Linear(3 * WIDTH, WIDTH) for _ in DILATIONS)
        self.head = nn.Sequential(nn.Linear(WIDTH, WIDTH), nn.ReLU(), nn.Linear(WIDTH, len(CLASSES) + 1))

    def read(self, features: Tensor, present: Tensor | None = None) -> Tensor:
        """Adds context to sequences x beats x WIDTH. Where `present` is 0 a short sequence is padded."""
        for layer, reach in zip(self.sequence, DILATIONS, strict=True):
            padded = nn.functional.pad(features, (0, 0, reach, reach))
            taps = torch.cat([padded[:, : -2 * reach], features, padded[:, 2 * reach :]], 2)
            features = features + layer(taps).relu()
            if present is not None:
                features = features * present
        return features

    def forward(self, wave: Tensor, atrial: Tensor, timing: Tensor, likeness: Tensor) -> tuple[Tensor, Tensor]:
        """The logits and the features of one sequence of beats."""
        features = self.read(self.encoder(wave, atrial, timing, likeness).unsqueeze(0))[0]
        return self.head(features), features


class Calibrated(nn.Module):
    """The shipped form: probabilities after the temperature and biases that cross-validation found."""

    def __init__(self, net: ContextNet, temperature: float, bias: list[float]) -> None:
        super().__init__()
        self.net, self.temperature = net, temperature
        self.bias = nn.Parameter(torch.tensor(bias, dtype=torch.float32))

    def forward(self, wave: Tensor, atrial: Tensor, timing: Tensor, likeness: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        """Returns probabilities, af and features."""
        logits, features = self.net(wave, atrial, timing, likeness)
        logits = (logits + self.bias) / self.temperature
        return logits[:, :-1].softmax(1), logits[:, -1].sigmoid(), features
