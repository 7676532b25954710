"""Trains cwt-cnn, rrhos-lstm and their fusion cwt-hos on DS1 (Li et al. 2024)."""

from collections.abc import Sequence
from functools import partial
from itertools import product
from pathlib import Path

import torch
from torch import Tensor, nn

from ecgtrain.published import cards
from ecgtrain.published.cwt_beats import SHARES, Batches, Beats
from ecgtrain.published.cwt_network import LOCAL_RR, CwtHos
from ecgtrain.published.loop import Phase, Run, argument_parser, fit
from ecgtrain.published.measures import class_f1, describe, predict
from ecgtrain.published.tensors import Recipe, prepare

SPLIT = "li"
BATCH, STEPS, EPOCHS = 64, 200, 10
MODELS = ("cwt-cnn", "rrhos-lstm", "cwt-hos")
# DS1's patients in three folds, each with a fair part of the S and V beats.
FOLDS = (
    ["101", "106", "112", "118", "122", "208", "220"],
    ["108", "109", "115", "119", "203", "205", "209", "230"],
    ["114", "116", "124", "201", "207", "215", "223"],
)


def class_mass(counts: Tensor, caps: Sequence[float]) -> Tensor:
    """Each class's share of the loss, when a beat weighs the majority's count over its class's, within its cap."""
    mass = counts * (counts.max() / counts).clamp_max(torch.tensor([1.0, *caps]))
    return mass / mass.sum()


def train(batches: Batches, caps: Sequence[float], run: Run, path: Path) -> CwtHos:
    """Fits the two branches and the fusion on the same batches."""
    model = CwtHos()
    model.cnn.convolutions.to(memory_format=torch.channels_last)
    weights = class_mass(batches.counts, caps) / SHARES

    def loss() -> Tensor:
        scalograms, statistics, labels = batches.draw(BATCH)
        logits, _ = model.branches(scalograms, statistics)
        return torch.stack([nn.functional.cross_entropy(each, labels, weights) for each in logits]).sum()

    fit(model, run.scaled(Phase(EPOCHS, STEPS, 5e-3)), loss, None, path)
    return model


def cross_validate(beats: Beats, caps: Sequence[float], run: Run) -> None:
    """Prints each model's score on DS1 patients held out in turn, and the caps that would suit it best."""
    found, held_out = [], []
    for number, fold in enumerate(FOLDS, 1):
        others = beats.rows([name for name in beats.names if name not in fold])
        model = train(Batches(beats, others), caps, run, run.folder / f"fold{number}.pt")
        held_out.append(beats.rows(fold))
        found.append(predict(model, partial(all_logits, model, beats), held_out[-1]))
    logits, labels = torch.cat(found), beats.labels[torch.cat(held_out)]
    counts = labels.bincount()
    # Reweighting the classes moves the best logits by the logarithm of the weights' ratio.
    shifts = {
        other: (class_mass(counts, other) / class_mass(counts, caps)).log() for other in product((1, 2, 4, 8), repeat=3)
    }
    for name, each in zip(MODELS, logits.unbind(1), strict=True):
        scores = {other: float(class_f1(each + shift, labels).mean()) for other, shift in shifts.items()}
        best = max(scores, key=scores.__getitem__)
        print(f"{name}: {describe(each, labels)}; with caps {best}: {describe(each + shifts[best], labels)}")


def all_logits(model: CwtHos, beats: Beats, rows: Tensor) -> Tensor:
    """Beats by MODELS by classes."""
    return torch.stack(model.branches(*beats.inputs(beats.sample(rows)))[0], 1)


def main() -> None:
    """Trains, exports and scores all three."""
    parser = argument_parser(__doc__)
    parser.add_argument("--wavelet", choices=["mexh", "morl", "gaus4", "gaus8"], default="mexh")
    parser.add_argument(
        "--caps", type=float, nargs=3, default=[3.0, 1.0, 1.0], help="the largest weights of S, V and F"
    )
    parser.add_argument("--cross-validate", action="store_true", help="score on held-out DS1 patients; ship nothing")
    arguments = parser.parse_args()
    run = Run.start("cwt-hos", parser, arguments)
    options = {"wavelet": arguments.wavelet}
    beats = Beats(prepare(arguments.work, Recipe("cwt-rr-hos", options).using(compact=True), "ds1"), arguments.wavelet)
    if arguments.cross_validate:
        cross_validate(beats, arguments.caps, run)
        return
    model = train(Batches(beats, beats.rows(beats.names)), arguments.caps, run, run.folder / "ds1.pt")
    scalogram, statistics = beats.inputs(beats.sample(torch.arange(4)))
    shipped = (
        (model.cnn, Recipe("cwt-rr", options), {"scalogram": scalogram, "rr": statistics[:, :LOCAL_RR].clone()}),
        (model.lstm, Recipe("rr-hos", {}), {"statistics": statistics}),
        (model, Recipe("cwt-rr-hos", options), {"scalogram": scalogram, "statistics": statistics}),
    )
    for name, (network, recipe, examples) in zip(MODELS, shipped, strict=True):
        cards.ship(network, examples, cards.describe(name, recipe, SPLIT, beats.names, run.command("cwt")), run)


if __name__ == "__main__":
    main()
