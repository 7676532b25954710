"""The training loop and command line that the published models share."""

import argparse
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import torch
from torch import Tensor, nn

from ecgtrain.common import checkpoint
from ecgtrain.common.muon import Muon
from ecgtrain.common.program import MODELS, PROJECT
from ecgtrain.published.measures import describe

PATIENCE = 10  # epochs without a better validation loss before a phase stops

Validate = Callable[[], tuple[Tensor, Tensor]]  # logits and labels


@dataclass(frozen=True)
class Phase:
    """One run whose learning rate rises to a peak and falls to nothing."""

    epochs: int
    steps: int  # an epoch
    peak_rate: float
    weight_decay: float = 0.05


class Progress(nn.Module):
    """What early stopping remembers, as a module so that a checkpoint holds it."""

    best_loss: Tensor
    best_epoch: Tensor

    def __init__(self) -> None:
        super().__init__()
        self.register_buffer("best_loss", torch.tensor(torch.inf))
        self.register_buffer("best_epoch", torch.tensor(0))


def _optimisers(model: nn.Module, phase: Phase) -> tuple[Muon, torch.optim.AdamW]:
    """Muon for the hidden layers' weights, and Adam for the rest."""
    hidden = {name: p for name, p in model.named_parameters() if p.dim() > 1 and "weight" in name and len(p) > 5}
    others = [p for name, p in model.named_parameters() if name not in hidden]
    adam = torch.optim.AdamW(others, betas=(0.9, 0.98), weight_decay=0, fused=True)
    return Muon(hidden.values(), phase.weight_decay), adam


def fit(
    model: nn.Module, phase: Phase, loss_of_batch: Callable[[], Tensor], validate: Validate | None, path: Path
) -> None:
    """Trains the model, resuming from the checkpoint at path and saving to it every epoch."""
    muon, adam = _optimisers(model, phase)
    progress, total = Progress(), phase.epochs * phase.steps
    state: dict[str, checkpoint.Stateful] = {"model": model, "muon": muon, "adam": adam, "progress": progress}
    for epoch in range(checkpoint.resume(path, **state), phase.epochs):
        # While the rate is high, a stalled loss says nothing about where the phase would end.
        if validate and epoch - max(int(progress.best_epoch), 2 * phase.epochs // 3) > PATIENCE:
            break
        model.train()
        losses = 0.0
        for step in range(epoch * phase.steps, (epoch + 1) * phase.steps):
            model.zero_grad()
            loss = loss_of_batch()
            loss.backward()
            nn.utils.clip_grad_norm_(model.parameters(), 1.0, foreach=True)
            for optimiser in (muon, adam):
                optimiser.param_groups[0]["lr"] = phase.peak_rate * min(20 * (step + 1) / total, 1 - step / total)
                optimiser.step()
            losses += loss.item()
        line = f"{path.stem} epoch {epoch + 1}: {time.process_time():.0f} s CPU, loss {losses / phase.steps:.4f}"
        if validate:
            logits, labels = validate()
            if (held_out_loss := nn.functional.cross_entropy(logits, labels)) < progress.best_loss:
                progress.best_loss, progress.best_epoch = held_out_loss, torch.tensor(epoch)
            line += f", validation {describe(logits, labels)}"
        print(line, flush=True)
        checkpoint.save(path, epoch + 1, **state)


def argument_parser(description: str | None) -> argparse.ArgumentParser:
    """A parser with the switches of every trainer."""
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument("--work", type=Path, default=PROJECT / "bin" / "training", help="for tensors and checkpoints")
    parser.add_argument("--out", type=Path, default=MODELS, help="folder for the shipped models")
    parser.add_argument("--effort", type=float, default=1.0, help="multiplies the epochs")
    parser.add_argument("--seed", type=int, default=0)
    return parser


@dataclass(frozen=True)
class Run:
    """Where one training keeps its files. Switches that differ from the defaults make it a variant."""

    switches: dict[str, object]
    folder: Path
    out: Path
    effort: float

    @staticmethod
    def start(name: str, parser: argparse.ArgumentParser, arguments: argparse.Namespace) -> "Run":
        """Seeds PyTorch and names the run. A variant's model goes to the run's folder, unless --out says otherwise."""
        torch.manual_seed(arguments.seed)
        torch.set_flush_denormal(True)
        changed = {key: value for key, value in vars(arguments).items() if value != parser.get_default(key)}
        switches = {
            key: " ".join(map(str, value)) if isinstance(value, list) else value
            for key, value in changed.items()
            if key not in ("work", "out")
        }
        folder = arguments.work / "_".join([name, *(f"{key}={value}" for key, value in switches.items())])
        return Run(switches, folder, folder if switches and "out" not in changed else arguments.out, arguments.effort)

    def scaled(self, phase: Phase) -> Phase:
        """The phase with its epochs multiplied by --effort."""
        return replace(phase, epochs=max(1, round(phase.epochs * self.effort)))

    def command(self, module: str) -> str:
        """The command that repeats the run."""
        flags = [
            f"--{key.replace('_', '-')}" + ("" if value is True else f" {value}")
            for key, value in self.switches.items()
        ]
        return " ".join([f"python -m ecgtrain.published.{module}", *flags])
