"""Records what PyTorch makes of a synthetic record, for the Go test that runs the shipped file on the same beats."""

import json
from pathlib import Path

import numpy as np
import onnx
import torch

from ecgtrain.common.program import PROJECT, ecglens

TESTDATA = PROJECT / "inference" / "recipe" / "published" / "testdata"


def write_reference(model: torch.nn.Module, card: Path, work: Path) -> None:
    """Writes testdata/ID.json: the probabilities for each beat of testdata/parity.hea."""
    folder = work / "parity"
    ecglens("dataset", TESTDATA / "parity.hea", "--model", card, "--out", folder)
    names = [port.name for port in onnx.load(card.with_suffix(".onnx")).graph.input]
    with torch.no_grad():
        probabilities, _ = model.eval()(*(torch.from_numpy(np.load(folder / f"parity.{name}.npy")) for name in names))
    rows = ",\n".join(json.dumps(row) for row in probabilities.double().round(decimals=6).tolist())
    (TESTDATA / card.name).write_text(f"[\n{rows}\n]\n", encoding="utf-8")
