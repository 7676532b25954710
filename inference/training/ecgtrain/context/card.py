"""Exports a trained network with its card."""

from pathlib import Path
from typing import Any

import torch

from ecgtrain.common.export import write_card, write_onnx
from ecgtrain.context import strips
from ecgtrain.context.corpus import INPUTS, Shelf
from ecgtrain.context.network import Calibrated, ContextNet
from ecgtrain.context.records import CLASSES
from ecgtrain.context.validation import Calibration


def export(net: ContextNet, calibration: Calibration, shelf: Shelf, patients: set[str], path: Path) -> None:
    """Writes path.onnx and path.json, for a network that learned from those patients."""
    example = {key: torch.from_numpy(shelf.inputs[key][:100]).float() for key in INPUTS}
    model = Calibrated(net, calibration.temperature, calibration.bias)
    write_onnx(model, example, ["probabilities", "af", "features"], path.with_suffix(".onnx"))
    write_card(describe(patients), path.with_suffix(".json"))


def describe(patients: set[str]) -> dict[str, Any]:
    """The card, without its test result."""

    def records(database: str) -> list[str]:
        return sorted(patient.split("/")[1] for patient in patients if patient.startswith(database))

    return {
        "id": "context",
        "title": "Context (default)",
        "summary": "Judges each beat against the same patient's other beats and rhythm. The model for a new patient.",
        "task": "beats",
        "classes": CLASSES,
        "recipe": {"name": "context"},
        "trained_on": [
            {"database": "mitdb", "credit": "Moody and Mark 2001", "rate_hz": 360, "records": records("mitdb")},
            {"database": "svdb", "credit": "Greenwald 1990", "rate_hz": 128, "records": records("svdb")},
            {
                "database": "nstdb",
                "credit": "Moody, Muldrow and Mark 1984; these two are records 118 and 119 with noise",
                "rate_hz": 360,
                "records": ["118e06", "119e06"],
            },
            {"database": "ptbxl", "credit": "Wagner et al. 2020; its beats are model-labelled", "folds": strips.FOLDS},
        ],
        "protocol": "Trained on DS1, the four paced MIT-BIH records, svdb and PTB-XL; tested on the DS2 patients.",
        "split": "inter-patient",
        "command": "make train-context",
        "limits": [
            "S beats are the least certain: check them, above all long runs and beats near atrial fibrillation.",
            "Most fusion beats come out as N or V.",
        ],
    }
