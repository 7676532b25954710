"""Scores the validation fold and chooses each class's threshold on it."""

import numpy as np
import torch
from sklearn.metrics import f1_score, roc_auc_score
from torch import Tensor

from ecgtrain.lead12.data import Dataset
from ecgtrain.lead12.network import Scorer

SOFTNESS = 0.3  # in logits


def predict(scorer: Scorer, data: Dataset, rows: Tensor) -> Tensor:
    """The probabilities of the rows."""
    scorer.eval()
    with torch.no_grad():
        return torch.cat([scorer(data.windows(batch)) for batch in rows.split(16)])


def choose_thresholds(probabilities: Tensor, labels: Tensor) -> list[float]:
    """The thresholds of the best F1. Decisions are softened, so that no single record settles one."""
    candidates = torch.arange(2, 96) / 100
    positive = ((probabilities.logit(1e-6) - candidates.logit()[:, None, None]) / SOFTNESS).sigmoid()
    f1 = 2 * (positive * labels).sum(1) / (positive.sum(1) + labels.sum(0))
    return [round(threshold, 2) for threshold in candidates[f1.argmax(0)].tolist()]


def describe(classes: tuple[str, ...], probabilities: Tensor, labels: Tensor, thresholds: list[float]) -> str:
    """A table of F1 and AUC, a row a class."""
    f1 = f1_score(labels, probabilities.numpy() >= np.array(thresholds), average=None, zero_division=0)
    auc = roc_auc_score(labels, probabilities, average=None)
    rows = [*zip(classes, f1, auc, strict=True), ("macro", f1.mean(), auc.mean())]
    return "\n".join(f"{name:8} F1 {f1:.4f}  AUC {auc:.4f}" for name, f1, auc in rows)
