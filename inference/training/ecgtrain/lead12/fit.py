"""The training loop."""

import time
from dataclasses import dataclass
from pathlib import Path

import torch
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits

from ecgtrain.common import checkpoint, precision
from ecgtrain.common.muon import Muon
from ecgtrain.lead12.data import Dataset, augment
from ecgtrain.lead12.network import Network

WARM_UP = 0.05  # share of the steps over which the learning rate rises; it then falls to 0 in a line
WEIGHT_DECAY = 0.2
AUXILIARY_WEIGHT = 0.4
RARE = 0.2  # a class is rare below this share of the records


@dataclass(frozen=True)
class Schedule:
    """How fast to train, and on crops of how many samples."""

    crop: int
    batch: int
    learning_rate: float
    common_share: float = 1.0  # of the records without a rare class, the share that an epoch draws


def make_optimisers(network: Network, learning_rate: float) -> list[torch.optim.Optimizer]:
    """Muon for the blocks' convolutions, and AdamW for the rest."""
    kernels = [weight for weight in network.trunk.stages.parameters() if weight.ndim == 4 and weight.shape[3] > 1]
    rest = [weight for weight in network.parameters() if all(weight is not kernel for kernel in kernels)]
    groups = [
        {"params": [weight for weight in rest if weight.ndim > 1], "weight_decay": WEIGHT_DECAY},
        {"params": [weight for weight in rest if weight.ndim == 1], "weight_decay": 0.0},
    ]
    return [Muon(kernels, WEIGHT_DECAY, momentum=0.9), torch.optim.AdamW(groups, learning_rate, foreach=True)]


def start_at_prevalence(network: Network, data: Dataset, columns: list[int]) -> None:
    """Sets each output's bias to its label's odds, which spares rare labels a long descent."""
    odds = data.labels[data.training].mean(0).logit(1e-4)
    with torch.no_grad():
        network.head.bias.copy_(odds[columns])
        network.auxiliary.bias.copy_(odds)


def draw_epoch(data: Dataset, columns: list[int], common_share: float) -> tuple[Tensor, Tensor]:
    """Shuffled training rows, and weights that make up for the rows left out, so that probabilities stay true."""
    rows = data.training[torch.randperm(len(data.training))]
    labels = data.labels[rows][:, columns]
    chance = torch.where(labels[:, labels.mean(0) < RARE].any(1), 1.0, common_share)
    drawn = torch.rand(len(rows)) < chance
    return rows[drawn], chance.mean() / chance[drawn]


def cross_entropy(logits: Tensor, labels: Tensor, weights: Tensor) -> Tensor:
    """Binary cross-entropy, summed over labels and averaged over records."""
    return binary_cross_entropy_with_logits(logits.float(), labels, weights[:, None], reduction="sum") / len(labels)


def fit(network: Network, data: Dataset, columns: list[int], schedule: Schedule, epochs: int, state: Path) -> None:
    """Trains on the training folds, going on from the checkpoint at `state` if there is one."""
    muon, adam = optimisers = make_optimisers(network, schedule.learning_rate)
    network.train()
    for epoch in range(checkpoint.resume(state, network=network, muon=muon, adam=adam), epochs):
        drawn = draw_epoch(data, columns, schedule.common_share)
        total, batches = 0.0, max(len(drawn[0]) // schedule.batch, 1)
        for batch, (rows, weights) in enumerate(zip(*(part.tensor_split(batches) for part in drawn), strict=True)):
            done = (epoch + (batch + 0.5) / batches) / epochs
            labels = data.labels[rows]
            signals = augment(data.crops(rows, schedule.crop))
            with precision.mixed():
                logits, auxiliary = network(signals)
            loss = cross_entropy(logits, labels[:, columns], weights)
            network.zero_grad()
            (loss + AUXILIARY_WEIGHT * cross_entropy(auxiliary, labels, weights)).backward()
            for optimiser in optimisers:
                for group in optimiser.param_groups:
                    group["lr"] = schedule.learning_rate * min(done / WARM_UP, (1 - done) / (1 - WARM_UP))
                optimiser.step()
            total += loss.item()
        checkpoint.save(state, epoch + 1, network=network, muon=muon, adam=adam)
        print(f"epoch {epoch + 1}: loss {total / batches:.4f}, {time.process_time():.0f} s of CPU", flush=True)
