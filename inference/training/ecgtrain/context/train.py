"""From the databases to `context.onnx` and its card, in one resumable command.

Cross-validation by patient comes first and gives the calibration. The shipped network then learns
from every patient. DS2 is scored once, at the end, to fill in the card.
"""

import argparse
import json
from pathlib import Path

import numpy as np

from ecgtrain.common.export import write_card
from ecgtrain.common.program import MODELS, PROJECT, data_folder, evaluate
from ecgtrain.context import card, corpus, validation
from ecgtrain.context.fit import Settings, fit
from ecgtrain.context.records import CLASSES, PACED


def main() -> None:
    """Runs the training."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--work", type=Path, default=PROJECT / ".cache" / "context", help="tensors and checkpoints")
    parser.add_argument("--out", type=Path, default=MODELS, help="folder for the model and its card")
    parser.add_argument("--folds", type=int, default=3)
    parser.add_argument("--fold-steps", type=int, default=3000)
    parser.add_argument("--steps", type=int, default=4500, help="of the shipped network")
    arguments = parser.parse_args()
    work = arguments.work

    shelves = corpus.load(work)
    first = shelves["first"]
    patients, folds = set(first.patients), validation.folds(first, arguments.folds)
    nets = [
        fit(shelves, fold, Settings(arguments.fold_steps), work / f"fold{index}.pt") for index, fold in enumerate(folds)
    ]
    logits = np.full((len(first.classes), len(CLASSES) + 1), np.nan, np.float32)
    for net, fold in zip(nets, folds, strict=True):
        validation.predict(net, first, fold, logits)
    np.save(work / "held-out-logits.npy", logits)
    calibration = validation.calibrate(logits, first)
    for index, (net, fold) in enumerate(zip(nets, folds, strict=True)):
        card.export(net, calibration, first, patients - fold, work / f"fold{index}")
    figures = _score_folds(folds, work)
    print(calibration, json.dumps(figures), flush=True)

    path = arguments.out / "context.json"
    card.export(fit(shelves, set(), Settings(arguments.steps), work / "all.pt"), calibration, first, patients, path)
    result = evaluate(data_folder() / "mitdb", "--split", "ds2", "--model", path)
    test = {"description": "MIT-BIH DS2, 22 records it never saw, end to end", "figures": figures}
    write_card(
        card.describe(patients) | {"test": test | {key: result[key] for key in ("confusion", "missed", "extra")}}, path
    )


def _score_folds(folds: list[set[str]], work: Path) -> dict[str, float]:
    """Scores each fold's network on its held-out patients, end to end in Go, and pools the counts."""

    def pooled(paced: bool) -> list[np.ndarray]:
        results = []
        for index, fold in enumerate(folds):
            paths = [
                data_folder() / f"{patient}.hea" for patient in sorted(fold) if (Path(patient).name in PACED) == paced
            ]
            if paths:
                results.append(evaluate(*paths, "--model", work / f"fold{index}.json"))
        return [np.sum([result[key] for result in results], axis=0) for key in ("confusion", "missed", "extra")]

    figures: dict[str, float] = {}
    counts, missed, extra = pooled(paced=False)
    for name, excused in (("S", "Q"), ("V", "FQ"), ("F", "")):
        label = CLASSES.index(name)
        right, reference = counts[label, label], counts[label].sum() + missed[label]
        claimed = extra[label] + sum(counts[row, label] for row, other in enumerate(CLASSES) if other not in excused)
        measures = {"se": right / reference, "ppv": right / max(claimed, 1), "f1": 2 * right / (reference + claimed)}
        figures |= {f"cross_validation_{name.lower()}_{key}": value for key, value in measures.items()}
    paced_row = pooled(paced=True)[0][CLASSES.index("Q")]
    figures |= {
        f"cross_validation_paced_as_{name.lower()}": paced_row[CLASSES.index(name)] / paced_row.sum() for name in "QV"
    }
    return {key: round(float(value), 4) for key, value in figures.items()}


if __name__ == "__main__":
    main()
