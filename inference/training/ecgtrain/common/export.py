"""Writes a model as an ONNX file and a card."""

import json
import re
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import onnx
import onnxruntime
import torch


def write_onnx(model: torch.nn.Module, inputs: dict[str, torch.Tensor], outputs: list[str], path: Path) -> None:
    """Exports with a free first dimension, and checks that ONNX Runtime agrees with PyTorch on the inputs."""
    model.eval()
    path.parent.mkdir(parents=True, exist_ok=True)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        torch.onnx.export(
            model,
            tuple(inputs.values()),
            str(path),
            input_names=list(inputs),
            output_names=outputs,
            dynamic_axes={name: {0: "batch"} for name in [*inputs, *outputs]},
            opset_version=17,
            dynamo=False,
        )
    _strip_source_paths(path)
    session = onnxruntime.InferenceSession(path, providers=["CPUExecutionProvider"])
    got = session.run(outputs, {name: tensor.numpy() for name, tensor in inputs.items()})
    with torch.no_grad():
        expected = model(*inputs.values())
    for value, tensor in zip(got, expected if isinstance(expected, tuple) else (expected,), strict=True):
        np.testing.assert_allclose(value, tensor.numpy(), atol=2e-3, rtol=1e-3)


def _strip_source_paths(path: Path) -> None:
    """The exporter notes where each node came from, with paths of the training machine."""
    model = onnx.load(path)
    for node in model.graph.node:
        node.doc_string = ""
        del node.metadata_props[:]
    onnx.save(model, path)


def write_card(card: dict[str, Any], path: Path) -> None:
    """Writes a card (see docs/models.md), keeping each list of numbers or short names on one line."""
    text = json.dumps({"version": 1, **card}, indent=2, ensure_ascii=False, allow_nan=False)
    item = r'(?:[-+.\deE]+|"[^"\s]{1,16}")'
    text = re.sub(rf"\[\s+({item}(?:,\s+{item})*)\s+\]", lambda match: f"[{' '.join(match[1].split())}]", text)
    path.write_text(text + "\n", encoding="utf-8")
