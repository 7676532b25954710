"""The 12-lead trainer, on a small made-up dataset."""

import json

import numpy as np
import pytest
import torch
from torch.nn import functional

from ecgtrain.lead12 import train, validate
from ecgtrain.lead12.models import MODELS
from ecgtrain.lead12.network import SCALES, CorNet, Design, MultiScale, Network, ParallelAttention


def test_one_pass_equals_the_mean_of_three_convolutions():
    stem, x = MultiScale(8, SCALES).eval(), torch.randn(2, 12, 1, 40)
    mean = sum(functional.conv2d(x, kernel, padding=(0, kernel.shape[3] // 2)) for kernel in stem.kernels) / 3
    torch.testing.assert_close(stem(x), functional.max_pool2d(stem.norm(mean).relu(), (1, 2)))


@pytest.mark.parametrize("module", [None, *train.ABLATIONS])
def test_each_ablation_removes_its_module_alone(module):
    network = Network(Design(**({module: False} if module else {})), 5, 7)
    kinds = [type(part) for part in network.modules()]
    assert len(network.trunk.stem.kernels) == (1 if module == "multi_scale" else 3)
    assert kinds.count(ParallelAttention) == (0 if module == "attention" else 6)
    assert kinds.count(CorNet) == (0 if module == "label_module" else 8)
    assert network(torch.randn(2, 12, 256))[0].shape == (2, 5)


def test_threshold_separates_the_classes():
    probabilities, labels = torch.tensor([[0.02], [0.05], [0.3], [0.4]]), torch.tensor([[0.0], [0.0], [1.0], [1.0]])
    assert 0.05 < validate.choose_thresholds(probabilities, labels)[0] < 0.3


def test_an_ablation_trains_and_exports_without_touching_the_test_fold(tmp_path):
    classes, tensors = MODELS["lead12-rhythm"].classes, tmp_path / "cpsc2018"
    tensors.mkdir()
    signals = np.random.default_rng(0).normal(size=(12, 12, 1000)).astype(np.float32)
    signals[10:] = np.nan  # the test fold: reading it would spoil every weight
    np.save(tensors / "signals.npy", signals)
    np.save(tensors / "labels.npy", np.vstack([np.eye(8, 9), np.ones(9), np.zeros((3, 9))]).astype(np.uint8))
    np.save(tensors / "folds.npy", np.array([*range(1, 9), 9, 9, 10, 10], np.uint8))
    index = {"database": "cpsc2018", "title": "CPSC2018", "credit": "", "labels": classes}
    (tensors / "dataset.json").write_text(json.dumps(index))
    options = ["--database", str(tensors), "--work", str(tmp_path), "--epochs", "1", "--no-test", "--no-attention"]
    train.main(["lead12-rhythm", *options])

    run = tensors / "lead12-rhythm-no-attention"
    weights = torch.load(run / "1-epochs.pt")["parts"]["network"]
    assert all(weight.isfinite().all() for weight in weights.values())
    assert (run / "lead12-rhythm.onnx").exists()
    assert "--no-attention" in json.loads((run / "lead12-rhythm.json").read_text())["command"]
