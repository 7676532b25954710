"""Ten-second PTB-XL strips with model-labelled beats: thousands of patients' paced, bundle-branch, AF and PVC shapes.

PTB-XL's cardiologists labelled records, not beats. A beat gets a class here only where its
record's statements, its timing and its shape in all leads agree.
"""

import ast
import csv
import tempfile
from pathlib import Path

import numpy as np
from numpy.random import Generator
from scipy import signal as dsp

from ecgtrain.common.program import data_folder, ecglens
from ecgtrain.context.records import UNKNOWN, Floats, Ints, Labelled, N, Q, S, V

RATE = 100
FOLDS = list(range(1, 9))
_WANTED = {"AFIB", "AFLT", "PVC", "PAC", "PACE", "CLBBB", "CRBBB", "IVCD", "WPW", "SARRH", "SBRAD", "BIGU", "TRIGU"}
_UNCLEAR = {"SVTAC", "PSVT", "SVARR", "3AVB"}
_ECTOPY = {"PVC", "PAC", "BIGU", "TRIGU", "PRC(S)"}
_ORDINARY_SHARE = 0.45


def read_all(random: Generator) -> list[Labelled]:
    """The strips of the training folds that hold something uncommon, and a share of the rest, with 12 leads each."""
    folder = data_folder() / "ptbxl"
    with (folder / "ptbxl_database.csv").open(encoding="utf-8") as table:
        rows = [row for row in csv.DictReader(table) if int(row["strat_fold"]) in FOLDS]
    chosen = {}
    for row in rows:
        codes = set(ast.literal_eval(row["scp_codes"])) | ({"PRC(S)"} if row["extra_beats"] else set())
        if not codes & _UNCLEAR and (codes & _WANTED or random.random() < _ORDINARY_SHARE):
            chosen[folder / row["filename_lr"]] = codes
    strips = []
    with tempfile.TemporaryDirectory() as out:
        paths = list(chosen)
        for start in range(0, len(paths), 200):
            batch = paths[start : start + 200]
            ecglens("dataset", *[f"{path}.hea" for path in batch], "--recipe", "context", "--detect", "--out", out)
            found = [_label(path, chosen[path], np.load(Path(out) / f"{path.name}.samples.npy")) for path in batch]
            strips += [strip for strip in found if strip]
    return strips


def _label(path: Path, codes: set[str], samples: Ints) -> Labelled | None:
    if len(samples) < 6:
        return None
    signal = np.fromfile(f"{path}.dat", "<i2").reshape(-1, 12).astype(np.float32) / 1000
    intervals = np.diff(samples, prepend=np.nan)
    rested = intervals >= np.nanmedian(intervals)
    likeness, width = _compare_shapes(signal, samples, rested)
    earliness = intervals / np.median(intervals[rested])
    like, irregular = likeness > 0.9, bool(codes & {"AFIB", "AFLT"})

    classes = np.full(len(samples), UNKNOWN)
    if "PACE" in codes:
        classes[like & (width >= 0.13)] = Q  # a narrow complex follows an atrial stimulus alone
    elif irregular:
        classes[like] = N
    elif codes & _ECTOPY:
        classes[like & (earliness > 0.9)] = N
        if "PAC" in codes:
            classes[like & (earliness < 0.72)] = S
    else:
        classes[like & ~(earliness < 0.75) & ~(intervals / np.roll(intervals, 1) < 0.8)] = N
    if "PVC" in codes and "PAC" not in codes:
        classes[(likeness < 0.7) & (earliness < 0.9)] = V
    classes[(samples < 20) | (samples > len(signal) - 20)] = UNKNOWN
    af = UNKNOWN if codes & {"AFLT", "PACE"} else int("AFIB" in codes)
    if np.mean(classes == UNKNOWN) > 0.5:
        return None
    return Labelled(f"ptbxl/{path.name}", RATE, signal, samples / RATE, classes, np.full(len(samples), af))


_BAND = dsp.butter(2, [1, 35], "band", fs=RATE, output="sos")


def _compare_shapes(signal: Floats, samples: Ints, rested: np.ndarray) -> tuple[Floats, float]:
    """Each beat's best correlation with the median rested beat over all leads, and that beat's QRS width in s."""
    half, shifts = 13, np.arange(-4, 5)
    padded = np.pad(dsp.sosfiltfilt(_BAND, signal, axis=0), ((2 * half, 2 * half), (0, 0)))
    windows = padded[samples[:, None, None] + 2 * half + shifts[:, None] + np.arange(-half, half)]
    windows -= windows.mean(axis=2, keepdims=True)
    template = np.median(windows[rested, len(shifts) // 2], axis=0)
    norms = np.sqrt((windows**2).sum(axis=(2, 3)) * (template**2).sum()) + 1e-9
    slopes = np.linalg.norm(np.diff(template, axis=0), axis=1)
    steep = np.flatnonzero(slopes >= 0.15 * slopes.max())
    return (np.einsum("bstl,tl->bs", windows, template) / norms).max(axis=1), (steep[-1] - steep[0] + 1) / RATE


def pick_lead(strip: Labelled, random: Generator) -> Labelled:
    """One lead of a strip, preferring those with a large QRS complex, as a monitor's electrodes are placed."""
    weights = np.minimum(np.ptp(np.diff(strip.signal, axis=0), axis=0), 1.2) ** 2 + 1e-6
    weights[1] *= 3  # lead II
    lead = random.choice(len(weights), p=weights / weights.sum())
    return Labelled(strip.patient, strip.rate, strip.signal[:, lead], strip.times, strip.classes, strip.af)
