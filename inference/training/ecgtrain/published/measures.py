"""Losses, and the measures that guide training. Published test figures come from the Go program."""

from collections.abc import Callable

import torch
from torch import Tensor

from ecgtrain.published.tensors import CLASSES


def focal_loss(logits: Tensor, targets: Tensor, weights: Tensor, gamma: float) -> Tensor:
    """Class-weighted focal loss for targets that are probabilities. A gamma of 0 gives cross-entropy."""
    log_p = logits.log_softmax(1)
    miss = (targets - log_p.exp()).abs().sum(1) / 2  # 1 - p of the true class, when there is one
    per_beat = -(targets * log_p).sum(1) * (targets @ weights)
    return (per_beat * miss.clamp_min(1e-6) ** gamma).mean()


def one_hot(labels: Tensor, classes: int) -> Tensor:
    """Labels as probabilities."""
    return torch.eye(classes)[labels]


def predict(model: torch.nn.Module, logits_of: Callable[[Tensor], Tensor], rows: Tensor, batch: int = 64) -> Tensor:
    """Runs logits_of over rows in batches, with the model in evaluation mode."""
    model.eval()
    with torch.no_grad():
        return torch.cat([logits_of(some) for some in rows.split(batch)])


def class_f1(logits: Tensor, labels: Tensor) -> Tensor:
    """F1 of each class."""
    classes = logits.shape[1]
    confusion = torch.bincount(labels * classes + logits.argmax(1), minlength=classes**2).view(classes, classes)
    return 2 * confusion.diag() / (confusion.sum(0) + confusion.sum(1)).clamp_min(1)


def describe(logits: Tensor, labels: Tensor) -> str:
    """Accuracy and F1 in per cent, on one line."""
    f1 = 100 * class_f1(logits, labels)
    each = " ".join(f"{name} {value:.1f}" for name, value in zip(CLASSES, f1, strict=False))
    return f"accuracy {100 * (logits.argmax(1) == labels).float().mean():.2f}, macro F1 {f1.mean():.2f} ({each})"
