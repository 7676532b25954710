"""The two-input vision transformer of Chen et al., with its single-input and plain variants."""

import torch
from torch import Tensor, nn

from ecgtrain.published.vit import Shape, Transformer, slice_patches

SIDE, RESIZED, PATCH, CLASSES = 270, 224, 16, 4
GRID = RESIZED // PATCH
SHAPE = Shape(width=32, layers=2, heads=2, head_units=(128,), classes=CLASSES)

_LEVELS = torch.linspace(0, 1, 256, dtype=torch.float64)
RAINBOW = torch.stack(
    [(2 * _LEVELS - 0.5).abs().clamp_max(1), (torch.pi * _LEVELS).sin(), (torch.pi * _LEVELS / 2).cos()], 1
).float()


def expand(values: Tensor) -> Tensor:
    """The coloured images that the compact recipe's values stand for."""
    colours = RAINBOW[(values * len(RAINBOW)).long().clamp(0, len(RAINBOW) - 1)].permute(0, 3, 1, 2)
    return nn.functional.interpolate(colours, SIDE, mode="nearest-exact")


def stem(gain: float) -> nn.Sequential:
    """The paper's Table 1: 270 x 270 x 3 to 68 x 68 x 1. Pooling comes first, since it commutes and is cheapest."""
    layers = nn.Sequential(
        *(nn.Conv2d(3, 6, 3, padding=1), nn.MaxPool2d(2), nn.BatchNorm2d(6), nn.ReLU()),
        *(nn.Conv2d(6, 16, 3, padding=1), nn.MaxPool2d(2, ceil_mode=True), nn.BatchNorm2d(16), nn.ReLU()),
        *(nn.Conv2d(16, 1, 3, padding=1), nn.MaxPool2d(2, stride=1, padding=1), nn.BatchNorm2d(1), nn.ReLU()),
    )
    start_as_decoder(layers, gain)
    return layers


@torch.no_grad()
def start_as_decoder(layers: nn.Sequential, gain: float) -> None:
    """Sets two channels to carry the value behind each colour, one upright and one inverted.

    Everything leaves a stem through one channel, and from a random start that channel carries mostly noise.
    """
    convolutions = [layer for layer in layers if isinstance(layer, nn.Conv2d)]
    norms = [layer for layer in layers if isinstance(layer, nn.BatchNorm2d)]
    decoder = torch.linalg.pinv(RAINBOW - RAINBOW.mean(0)) @ _LEVELS.float()
    signs = torch.tensor([1.0, -1.0])
    for convolution, norm, weights in zip(convolutions, norms, (decoder, signs, signs), strict=True):
        carriers = convolution.weight[:2]
        carriers.zero_()
        carriers[:, : len(weights), 1, 1] = 2 * torch.outer(signs[: len(carriers)], weights)
        norm.bias[:2] = 2.0  # standard deviations above the ReLU's corner
    norms[-1].weight.mul_(gain)
    norms[-1].bias.mul_(gain)


class RainbowViT(nn.Module):
    """A stem for each input, summed, then a transformer. With no stems it is a plain ViT on one image."""

    def __init__(self, stems: int) -> None:
        super().__init__()
        self.stems = nn.ModuleList(stem(gain) for gain in (1.0, 0.5)[:stems])
        # Each pool starts as one column of patches, in the time half or the spectrum half.
        token = torch.arange(GRID**2)
        pools = torch.arange(2 * GRID)[:, None] == token % GRID + GRID * (token >= GRID**2 // 2)
        # The three channels that one map is copied to would only add their weights, so one set stands for them.
        self.transformer = Transformer(SHAPE, PATCH**2 * (1 if stems else 3), pools, dropout=0.2)

    def fuse(self, *images: Tensor) -> Tensor:
        """The map that the transformer reads."""
        if not self.stems:
            return images[0]
        maps = [stem(image)[:, :, 1:, 1:] for stem, image in zip(self.stems, images, strict=True)]
        # With 0 Hz at the bottom, the STFT's strong rows fall on the rainbow code's nearly empty ones.
        return maps[0] + maps[1].flip(2) if len(maps) == 2 else maps[0]

    def patches(self, fused: Tensor) -> Tensor:
        """Resizes a fused map and slices it."""
        return slice_patches(nn.functional.interpolate(fused, RESIZED, mode="bilinear"), PATCH)

    def forward(self, *images: Tensor) -> tuple[Tensor, Tensor]:
        return self.transformer(self.patches(self.fuse(*images)))
