"""A vision transformer that can train on some of its tokens and some of its layers."""

from dataclasses import dataclass
from itertools import pairwise

import torch
from torch import Tensor, nn


@dataclass(frozen=True)
class Shape:
    """The sizes of a transformer."""

    width: int
    layers: int
    heads: int
    head_units: tuple[int, ...]
    classes: int


@dataclass(frozen=True)
class Extent:
    """How much of a transformer a stage of training runs. The rest is still the identity, so it joins smoothly."""

    layers: int
    attention: bool = True
    token_share: float = 1.0  # drawn at random for each step


def slice_patches(images: Tensor, patch: int) -> Tensor:
    """Cuts square images into patches: beats, tokens row by row, values."""
    channels, grid = images.shape[1], images.shape[2] // patch
    cells = images.reshape(-1, channels, grid, patch, grid, patch).permute(0, 2, 4, 1, 3, 5)
    return cells.reshape(-1, grid * grid, channels * patch * patch)


class Layer(nn.Module):
    """Attention and an MLP of twice the width, each after a norm. It starts as the identity."""

    def __init__(self, width: int, heads: int) -> None:
        super().__init__()
        self.heads, self.width = heads, width
        self.attention_norm, self.mlp_norm = nn.LayerNorm(width), nn.LayerNorm(width)
        self.query_key_value, self.merge = nn.Linear(width, 3 * width), nn.Linear(width, width)
        self.expand, self.contract = nn.Linear(width, 2 * width), nn.Linear(2 * width, width)
        for parameter in [*self.merge.parameters(), *self.contract.parameters()]:
            nn.init.zeros_(parameter)

    def attend(self, tokens: Tensor) -> Tensor:
        """The layer's first half."""
        count = int(tokens.shape[1])
        projected = self.query_key_value(self.attention_norm(tokens))
        query, key, value = projected.view(-1, count, 3, self.heads, self.width // self.heads).permute(2, 0, 3, 1, 4)
        with torch.autocast("cpu", enabled=False):  # this kernel is four times slower in bfloat16
            attended = nn.functional.scaled_dot_product_attention(query.float(), key.float(), value.float())
        return tokens + self.merge(attended.transpose(1, 2).reshape(-1, count, self.width))

    def forward(self, tokens: Tensor, attention: bool) -> Tensor:
        if attention:
            tokens = self.attend(tokens)
        return tokens + self.contract(nn.functional.gelu(self.expand(self.mlp_norm(tokens))))


class Transformer(nn.Module):
    """Linear projection, position embedding, encoder, pooling and an MLP head.

    Each row of pools weighs the tokens for one average. The rows are learned from there on: a single
    mean forgets where a wave lay, and the encoder needs many epochs to make up for that.
    """

    centre: Tensor
    spread: Tensor

    def __init__(self, shape: Shape, patch_values: int, pools: Tensor, dropout: float) -> None:
        super().__init__()
        tokens = pools.shape[1]
        self.extent = Extent(shape.layers)
        self.register_buffer("centre", torch.zeros(tokens, patch_values))
        self.register_buffer("spread", torch.ones(tokens, 1))
        self.projection = nn.Linear(patch_values, shape.width)
        self.position = nn.Parameter(0.5 * torch.randn(tokens, shape.width))
        self.layers = nn.ModuleList(Layer(shape.width, shape.heads) for _ in range(shape.layers))
        self.norm = nn.LayerNorm(shape.width)
        self.pools = nn.Parameter(pools.float())
        sizes = [len(pools) * shape.width, *shape.head_units]
        head: list[nn.Module] = [nn.BatchNorm1d(sizes[0])]
        for inputs, outputs in pairwise(sizes):
            head += [nn.Dropout(dropout), nn.Linear(inputs, outputs), nn.GELU()]
        self.head = nn.Sequential(*head)
        self.output = nn.Linear(sizes[-1], shape.classes)

    def standardise_on(self, patches: Tensor) -> None:
        """Centres and scales each position by a sample of training patches."""
        self.centre = patches.mean(0)
        spread = (patches - self.centre).square().mean((0, 2)).sqrt()[:, None]
        self.spread = spread + 0.3 * spread.mean()

    def forward(self, patches: Tensor) -> tuple[Tensor, Tensor]:
        """The logits, and the features that they are computed from."""
        kept: Tensor | slice = slice(None)
        share = self.extent.token_share if self.training else 1.0
        if share < 1:
            kept = torch.randperm(len(self.position))[: round(share * len(self.position))]
        tokens = self.projection((patches[:, kept] - self.centre[kept]) / self.spread[kept]) + self.position[kept]
        for layer in self.layers[: self.extent.layers]:
            tokens = layer(tokens, self.extent.attention)
        features = self.head((self.pools[:, kept] / share @ self.norm(tokens)).flatten(1))
        return self.output(features), features
