"""Patient-wise cross-validation: the folds, and the calibration fitted on their held-out beats."""

from dataclasses import dataclass

import numpy as np
import torch
from torch.nn import functional

from ecgtrain.context.corpus import INPUTS, Shelf
from ecgtrain.context.network import ContextNet
from ecgtrain.context.records import CLASSES, PACED, F, Floats, N, S, V

# The least, in steps of 0.5, with which the folds find 95 % of the AF in their held-out DS1 patients and in cpsc2021.
AF_BIAS = 1.5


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
    """The bias is added to the logits, and the sum divided by the temperature."""

    temperature: float
    bias: list[float]


def calibrate(logits: Floats, shelf: Shelf) -> Calibration:
    """Fits on held-out patients: the S and V biases for the best sum of their F1, then the temperature by likelihood.

    The F and Q beats come from too few patients to estimate a bias.
    """
    known = np.isfinite(logits[:, 0]) & np.isin(shelf.classes, [N, S, V, F])
    scores, classes = logits[known, : len(CLASSES)], shelf.classes[known]

    def summed_f1(bias: list[float]) -> float:
        found = (scores + bias).argmax(1)
        found[(found == V) & (classes == F)] = F  # as in scoring, a fusion beat called V does not count against V
        return float(sum(2 * np.sum(found[classes == c] == c) / np.sum([found == c, classes == c]) for c in (S, V)))

    steps = [step / 4 for step in range(-6, 2)]
    scored = [(summed_f1(bias), bias) for bias in ([0, s, v, 0, 0] for s in steps for v in steps)]
    # The optimum is flat, so take the smallest bias that is as good as the best.
    good_enough = max(f1 for f1, _ in scored) - 0.005
    bias = min((bias for f1, bias in scored if f1 >= good_enough), key=lambda bias: sum(value**2 for value in bias))
    biased, targets = torch.from_numpy(scores + bias), torch.from_numpy(classes)
    temperature = min(
        (t / 20 for t in range(14, 40)), key=lambda t: functional.cross_entropy(biased / t, targets).item()
    )
    return Calibration(temperature, [*bias, AF_BIAS])
