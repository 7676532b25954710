"""Writes a 12-lead model's card. Its test figures come from `ecglens evaluate`."""

from pathlib import Path
from typing import Any

from ecgtrain.common import export, program
from ecgtrain.lead12.data import VALIDATION_FOLD, Dataset
from ecgtrain.lead12.models import MODELS

FEW_EXAMPLES = 100
FIGURES = ("hamming_loss", "jaccard", "accuracy", "macro_precision", "macro_recall", "macro_f1", "macro_auc")


def describe(model_id: str, data: Dataset, thresholds: list[float], command: str) -> dict[str, Any]:
    """The card without its test result."""
    model, index = MODELS[model_id], data.index
    return {
        "id": model_id,
        "title": model.title,
        "summary": f"{model.summary} The network of Ji et al. 2025.",
        "task": "diagnosis",
        "classes": model.classes,
        "recipe": {"name": "lead12"},
        "thresholds": thresholds,
        "trained_on": [
            {"database": index["database"], "credit": index["credit"], "folds": list(range(1, VALIDATION_FOLD))}
        ],
        "protocol": f"{index['title']}: folds 1-8 train, fold 9 sets the thresholds, fold 10 tests.",
        "command": command,
        "limits": limits(model_id, data),
    }


def limits(model_id: str, data: Dataset) -> list[str]:
    """What a user should know beside the figures."""
    classes, title = MODELS[model_id].classes, data.index["title"]
    found = ["It knows only its classes: a paced rhythm, flutter or swapped electrodes are not named."]
    for name, labels in zip(classes, data.labels[:, data.columns(classes)].T, strict=True):
        if (count := int(labels.sum())) < FEW_EXAMPLES:
            found.append(
                f"{name} has only {count} examples in all of {title}, {int(labels[data.training].sum())} of them in "
                f"training. That is too few to learn it or to test it: never rule {name} in or out by this model."
            )
    if model_id == "lead12-rhythm" and data.index["database"] != "cpsc2018":
        found.append(f"It learned CPSC2018's classes from {title}'s statements. That is not the paper's CPSC protocol.")
    return found


def write(card: dict[str, Any], path: Path, database: Path | None) -> None:
    """Writes the card and, given the database's folder, adds the result on its test fold."""
    export.write_card(card, path)
    if database is None:
        return
    result = program.evaluate(database, "--model", path)
    areas = {f"auc_{row['code']}": row["auc"] for row in result["labels"] if row["auc"] is not None}
    figures = {name: result[name] for name in FIGURES} | areas
    test = {
        "description": result["description"],
        "labels": dict(zip(result["classes"], result["confusion"], strict=True)),
        "figures": {name: round(value, 4) for name, value in figures.items()},
    }
    export.write_card(card | {"test": test}, path)
    print(result["description"], test["figures"])
