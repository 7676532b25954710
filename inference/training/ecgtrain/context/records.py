"""Labelled one-lead signals: read from the databases, and written for the Go program to read."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import wfdb
from numpy.typing import NDArray

from ecgtrain.common.program import data_folder

Floats = NDArray[np.floating]
Ints = NDArray[np.integer]

CLASSES = ["N", "S", "V", "F", "Q"]
N, S, V, F, Q = range(5)
UNKNOWN = -1  # a class or an AF flag that takes no part in the loss

DS1 = "101 106 108 109 112 114 115 116 118 119 122 124 201 203 205 207 208 209 215 220 223 230".split()  # noqa: SIM905
PACED = ["102", "104", "107", "217"]

_CLASS_OF = {symbol: index for index, symbols in enumerate(["NLRBejn", "AaJS", "VEr", "F", "/f"]) for symbol in symbols}
_CLASS_OF |= {"Q": UNKNOWN, "?": UNKNOWN, "!": UNKNOWN}


@dataclass
class Labelled:
    """A signal in mV (a column a lead, or one lead) with its true beats."""

    patient: str  # "mitdb/101": cross-validation keeps all that derives from one patient together
    rate: float
    signal: Floats
    times: Floats  # seconds
    classes: Ints
    af: Ints  # 1, 0 or UNKNOWN a beat


def patients() -> list[str]:
    """Every annotated record that the model may learn from."""
    svdb = sorted(path.stem for path in (data_folder() / "svdb").glob("*.hea"))
    return [f"mitdb/{name}" for name in DS1 + PACED] + [f"svdb/{name}" for name in svdb]


def read(patient: str) -> Labelled:
    """Reads both leads of an annotated record, MLII first."""
    path = str(data_folder() / patient)
    record, notes = wfdb.rdrecord(path), wfdb.rdann(path, "atr")
    signal = record.p_signal[:, ::-1] if record.sig_name[1] == "MLII" else record.p_signal
    rhythm, beats = "", []
    for sample, symbol, text in zip(notes.sample, notes.symbol, notes.aux_note, strict=True):
        if symbol == "+":
            rhythm = text.strip("\0")
        elif symbol in _CLASS_OF:
            beats.append((sample, _CLASS_OF[symbol], {"(AFIB": 1, "(N": 0}.get(rhythm, UNKNOWN)))
    samples, classes, af = np.array(beats).T
    times = samples / record.fs
    if not (af == 1).any():
        af[:] = UNKNOWN if not rhythm and _may_hold_af(times, classes) else 0
    return Labelled(patient, record.fs, np.nan_to_num(signal).astype(np.float32), times, classes, af)


def _may_hold_af(times: Floats, classes: Ints) -> bool:
    """Judges a record with no rhythm annotations by how often its normal intervals jump."""
    normal = (classes[2:] == N) & (classes[1:-1] == N) & (classes[:-2] == N)
    return bool(np.mean(np.abs(np.diff(np.log(np.diff(times))))[normal] > 0.12) > 0.1)


def write(folder: Path, name: str, record: Labelled) -> None:
    """Writes one lead as a WFDB record whose annotations hold the beats' positions, all marked N."""
    counts_per_mv, normal = 1000, 1 << 10
    np.clip(np.round(record.signal * counts_per_mv), -32767, 32767).astype("<i2").tofile(folder / f"{name}.dat")
    header = f"{name} 1 {record.rate:g} {len(record.signal)}\n{name}.dat 16 {counts_per_mv}/mV 16 0 0 0 0 ECG\n"
    (folder / f"{name}.hea").write_text(header)
    # wfdb.wrann would take longer than everything else together. Here each beat is a SKIP, its distance, and N.
    skip, distances = 59 << 10, np.diff(np.round(record.times * record.rate).astype(int), prepend=0)
    words = np.stack(np.broadcast_arrays(skip, distances >> 16, distances & 0xFFFF, normal), axis=1)
    np.append(words, 0).astype("<u2").tofile(folder / f"{name}.atr")
