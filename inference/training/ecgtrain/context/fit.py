"""The training loop."""

import time
from dataclasses import dataclass, field
from pathlib import Path

import torch
from torch import Tensor
from torch.nn import functional

from ecgtrain.common import checkpoint, precision
from ecgtrain.common.muon import Muon
from ecgtrain.context.batches import MIX, Batch, Sampler
from ecgtrain.context.corpus import EXTRA, Shelf
from ecgtrain.context.network import WIDTH, ContextNet
from ecgtrain.context.records import UNKNOWN, Q

_SAVE_EVERY = 500  # steps


@dataclass
class Settings:
    """What one run may vary."""

    steps: int
    learning_rate: float = 8e-3
    weight_decay: float = 0.1
    dropout: float = 0.15
    seed: int = 0
    mix: dict[str, int] = field(default_factory=MIX.copy)


def fit(shelves: dict[str, Shelf], held_out: set[str], settings: Settings, saved: Path) -> ContextNet:
    """Trains on all but the held-out patients, resuming from `saved` if it exists."""
    torch.manual_seed(settings.seed)
    torch.set_flush_denormal(True)
    net = ContextNet()
    hidden = [weight for weight in net.parameters() if weight.dim() == 2 and weight is not net.head[-1].weight]
    others = [weight for weight in net.parameters() if all(weight is not matrix for matrix in hidden)]
    muon, adam = Muon(hidden, settings.weight_decay), torch.optim.AdamW(others, weight_decay=0, fused=True)
    first = checkpoint.resume(saved, net=net, muon=muon, adam=adam)
    sampler = Sampler(shelves, held_out, settings.mix, settings.seed + first)
    began, total = time.process_time(), 0.0
    for step in range(first + 1, settings.steps + 1):
        loss = _loss(net, sampler.draw(), settings.dropout)
        net.zero_grad()
        loss.backward()
        torch.nn.utils.clip_grad_norm_(net.parameters(), 1.0, foreach=True)
        for optimiser in (muon, adam):
            optimiser.param_groups[0]["lr"] = settings.learning_rate * min(step / 50, 1 - (step - 1) / settings.steps)
            optimiser.step()
        total += loss.item()
        if step % _SAVE_EVERY == 0 or step == settings.steps:
            checkpoint.save(saved, step, net=net, muon=muon, adam=adam)
            print(
                f"{saved.stem} step {step}: loss {total / _SAVE_EVERY:.4f}, {time.process_time() - began:.0f} s",
                flush=True,
            )
            total = 0.0
    return net.eval()


def _loss(net: ContextNet, batch: Batch, dropout: float) -> Tensor:
    with precision.mixed():
        described = functional.dropout(net.encoder(*batch.inputs), dropout)
        features = described.new_zeros(*batch.present.shape, WIDTH)
        features[batch.present] = described
        features = net.read(features, batch.present[..., None].to(features.dtype))
    logits = net.head(features[batch.present].float())
    # A detection that is no beat should come out unclassifiable, and not as an ectopic beat.
    extra = batch.classes == EXTRA
    by_beat = functional.cross_entropy(
        logits[:, :-1],
        batch.classes.masked_fill(extra, Q),
        ignore_index=UNKNOWN,
        label_smoothing=0.005,
        reduction="none",
    )
    af = functional.binary_cross_entropy_with_logits(
        logits[:, -1], batch.af.clamp(0), weight=(batch.af != UNKNOWN).float()
    )
    return (by_beat * (1 - 0.5 * extra)).mean() + 0.3 * af
