"""The trainers expand compact tensors themselves. These must be the images that Go gives a model."""

import numpy as np
import pytest

torch = pytest.importorskip("torch")

from ecgtrain.common.program import ecglens  # noqa: E402
from ecgtrain.published import cwt_beats, rainbow_network, recurrence_network  # noqa: E402
from ecgtrain.published.parity import TESTDATA  # noqa: E402
from ecgtrain.published.vit import slice_patches  # noqa: E402


def tensor(folder, recipe, name, compact):
    ecglens("dataset", TESTDATA / "parity.hea", "--recipe", recipe, f"--option=compact={compact}", "--out", folder)
    return torch.from_numpy(np.load(folder / f"parity.{name}.npy"))


def test_recurrence_plots(tmp_path):
    points, plots = (tensor(tmp_path, "recurrence", "recurrence", compact) for compact in (True, False))
    assert torch.equal(recurrence_network.expand(points), plots)
    upper = recurrence_network.ROWS * recurrence_network.GRID + recurrence_network.COLUMNS
    assert torch.equal(recurrence_network.expand_patches(points), slice_patches(plots, 6)[:, upper])


def test_rainbow_code_and_stft(tmp_path):
    for name in ("rainbow", "stft"):
        values, images = (tensor(tmp_path, "rainbow-stft", name, compact) for compact in (True, False))
        torch.testing.assert_close(rainbow_network.expand(values), images)


def test_scalograms_and_moments(tmp_path):
    waves, images = (tensor(tmp_path, "cwt-rr-hos", "scalogram", compact) for compact in (True, False))
    torch.testing.assert_close(waves @ cwt_beats.transform("mexh"), images.flatten(1), atol=1e-3, rtol=1e-3)
    own_moments = tensor(tmp_path, "cwt-rr-hos", "statistics", True)[:, 32:44]
    torch.testing.assert_close(cwt_beats.moments(waves), own_moments, atol=1e-3, rtol=1e-3)
