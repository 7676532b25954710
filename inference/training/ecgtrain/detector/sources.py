"""The recordings that the detector learns from and is chosen on. No test record is read here."""

import ast
import csv
import pickle
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import wfdb
from scipy import ndimage, signal

from ecgtrain.common.program import data_folder
from ecgtrain.detector.strip import RATE, Floats, Strip

# DS1 without 118 and 119, from which the noise test records are made.
MITDB = [101, 106, 108, 109, 112, 114, 115, 116, 122, 124, 201, 203, 205, 207, 208, 209, 215, 220, 223, 230]
BEAT_SYMBOLS = list("NLRBejnAaJSVErF/fQ?")
HELD_OUT_EVERY = 5
# PTB-XL records with these statements are all used, and of the rest one in COMMON_EVERY.
RARE = {"PACE", "AFLT", "PVC", "BIGU", "CLBBB", "WPW", "SVTAC", "PSVT", "3AVB", "2AVB", "LVOLT", "RAO/RAE"}
COMMON_EVERY = 4


@dataclass
class Sources:
    """Leads by database. A PTB-XL item has a column a lead."""

    training: dict[str, list[Strip]]
    validation: dict[str, list[Strip]]
    noise: dict[str, list[Floats]]


def load(cache: Path) -> Sources:
    if not cache.exists():
        cache.write_bytes(pickle.dumps(read_all(data_folder())))
    sources: Sources = pickle.loads(cache.read_bytes())
    return sources


def read_all(data: Path) -> Sources:
    training = {"mitdb": [lead for name in MITDB for lead in read_leads(data / "mitdb" / str(name))]}
    validation = {}
    for database in ("svdb", "qtdb"):
        records = [read_leads(path.with_suffix("")) for path in sorted((data / database).glob("*.hea"))]
        training[database] = [lead for i, leads in enumerate(records) if i % HELD_OUT_EVERY != 2 for lead in leads]
        validation[database] = [lead for leads in records[2::HELD_OUT_EVERY] for lead in leads]
    training["ptbxl"] = read_ptbxl(data / "ptbxl", range(1, 9))
    validation["ptbxl"] = read_ptbxl(data / "ptbxl", range(9, 10))
    noise = {name: read_noise(data / "nstdb" / f"{name}.dat") for name in ("ma", "bw", "em")}
    noise["em"] = noise["em"][1:]  # its first signal is in the noise test records
    return Sources(training, validation, noise)


def to_rate(samples: Floats, rate: float) -> Floats:
    return np.asarray(signal.resample_poly(samples, RATE, round(rate), axis=0, padtype="edge"), np.float32)


def read_leads(path: Path) -> list[Strip]:
    record, labels = wfdb.rdrecord(str(path)), wfdb.rdann(str(path), "atr")
    positions, symbols = labels.sample * RATE / record.fs, np.array(labels.symbol)
    is_beat = np.isin(symbols, BEAT_SYMBOLS)
    beats, ventricular = positions[is_beat], np.isin(symbols[is_beat], ["V", "E", "r"])
    flutter = list(zip(positions[symbols == "["], positions[symbols == "]"], strict=True))
    unknown = np.array([*flutter, (-1, beats[0] - 0.2 * RATE), (beats[-1] + 0.2 * RATE, np.inf)])
    leads = to_rate(np.nan_to_num(record.p_signal), record.fs).T
    return [Strip(lead.copy(), beats, ventricular, unknown) for lead in leads]


def read_noise(path: Path) -> list[Floats]:
    """Both signals of a format 212 file at 360 Hz, each scaled to unit deviation above 1 Hz."""
    packed = np.fromfile(path, np.uint8).reshape(-1, 3).astype(np.int32)
    counts = np.stack([packed[:, 0] | (packed[:, 1] & 15) << 8, packed[:, 2] | (packed[:, 1] >> 4) << 8])
    leads = [to_rate(((lead ^ 2048) - 2048).astype(np.float32), 360) for lead in counts]
    high_pass = signal.butter(2, 1, "high", fs=RATE, output="sos")
    return [(lead - lead.mean()) / np.float32(signal.sosfiltfilt(high_pass, lead).std()) for lead in leads]


def read_ptbxl(folder: Path, folds: range) -> list[Strip]:
    strips = []
    band = signal.butter(2, [7, 22], "band", fs=RATE, output="sos")
    with (folder / "ptbxl_database.csv").open() as table:
        for i, row in enumerate(csv.DictReader(table)):
            codes = set(ast.literal_eval(row["scp_codes"]))
            if int(row["strat_fold"]) not in folds or not (codes & RARE or i % COMMON_EVERY == 0):
                continue
            counts = np.fromfile(folder / (row["filename_lr"] + ".dat"), "<i2").reshape(-1, 12)
            leads = to_rate((counts / 1000).astype(np.float32), 100)
            unspiked = ndimage.median_filter(leads, (5, 1)) if "PACE" in codes else leads
            if (beats := unmistakable_beats(signal.sosfiltfilt(band, unspiked, axis=0))) is not None:
                strip = Strip(leads, beats.astype(float), np.zeros(len(beats), bool))
                strips += [strip] * (3 if codes & {"PACE", "AFLT", "SVTAC", "PSVT"} else 1)
    return strips


def unmistakable_beats(leads: Floats) -> np.ndarray | None:
    """PTB-XL marks no beats. They are taken from all twelve leads together, if no burst there is of middling size."""
    envelopes = ndimage.gaussian_filter1d(np.abs(leads), 3, axis=0)
    together = np.median(envelopes / (np.percentile(envelopes, 97, axis=0) + 1e-6), axis=1)
    peaks = signal.find_peaks(np.pad(together, 1), height=0.3, distance=0.25 * RATE)[0] - 1
    inner = peaks[(peaks > 10) & (peaks < len(together) - 10)]
    if len(inner) < 4 or together[inner].min() < 0.5:
        return None
    intervals = np.diff(peaks)
    return None if intervals.max() > 1.9 * np.median(intervals) else np.asarray(peaks)
