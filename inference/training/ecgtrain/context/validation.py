"""Patient-wise cross-validation: the folds, and the calibration fitted on their held-out beats."""

from dataclasses import dataclass

import numpy as np
import torch
from torch.nn import functional

from ecgtrain.context.corpus import EXTRA, INPUTS, Shelf
from ecgtrain.context.network import ContextNet
from ecgtrain.context.records import CLASSES, PACED, UNKNOWN, Floats, Q, S, V


def folds(shelf: Shelf, count: int) -> list[set[str]]:
    """Deals the patients out by their number of S beats, so that every fold holds some rich in them."""
    s_beats = np.add.reduceat(shelf.classes == S, shelf.starts[:-1])
    paced = [f"mitdb/{name}" for name in PACED]
    order = [shelf.patients[i] for i in np.argsort(-s_beats, kind="stable") if shelf.patients[i] not in paced] + paced
    snake = [*range(count), *reversed(range(count))]
    return [{patient for i, patient in enumerate(order) if snake[i % len(snake)] == fold} for fold in range(count)]


def predict(net: ContextNet, shelf: Shelf, patients: set[str], logits: Floats) -> None:
    """Fills the rows of `logits` that belong to those patients."""
    with torch.no_grad():
        for patient, start, end in zip(shelf.patients, shelf.starts, shelf.starts[1:], strict=False):
            if patient in patients:
                logits[start:end] = net(*(torch.from_numpy(shelf.inputs[key][start:end]).float() for key in INPUTS))[0]


@dataclass
class Calibration:
    """Logits are divided by the temperature, and then the bias is added."""

    temperature: float
    bias: list[float]


def calibrate(logits: Floats, shelf: Shelf) -> Calibration:
    """Undoes the sampler's preference for ectopic beats, by maximum likelihood on held-out patients.

    Only S and V get a bias. The F and Q beats come from too few patients to estimate one.
    """
    known = np.isfinite(logits[:, 0]) & (shelf.classes != UNKNOWN) & (shelf.classes != EXTRA) & (shelf.classes != Q)
    scores, classes = torch.from_numpy(logits[known, : len(CLASSES)]).float(), torch.from_numpy(shelf.classes[known])
    free = torch.tensor([float(label in (S, V)) for label in range(len(CLASSES))])
    temperature, bias = torch.ones((), requires_grad=True), torch.zeros(len(CLASSES), requires_grad=True)
    optimiser = torch.optim.LBFGS([temperature, bias], max_iter=50, line_search_fn="strong_wolfe")

    def loss() -> torch.Tensor:
        optimiser.zero_grad()
        value = functional.cross_entropy(scores / temperature + bias * free, classes)
        value.backward()
        return value

    optimiser.step(loss)
    return Calibration(round(temperature.item(), 3), [*(round(value, 3) for value in (bias * free).tolist()), 0.0])
