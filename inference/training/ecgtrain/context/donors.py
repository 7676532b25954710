"""Cuts a patient's real beats into atrial and ventricular parts that can be put together in another rhythm."""

from dataclasses import dataclass

import numpy as np
from scipy import signal as dsp

from ecgtrain.context.records import Floats, Ints, Labelled, N, Q, V

RATE = 250
LEAD_IN = 30  # samples of a ventricular part before the beat's mark
ATRIAL = 58  # samples of an atrial part, which ends where the QRS complex begins
_LONGEST = 125  # samples of a ventricular part after the mark


@dataclass
class Donor:
    """Parts of one lead's beats, a row a beat, each starting and ending at zero."""

    patient: str
    base_class: int  # N, or Q for a paced heart
    interval: float  # the seconds between beats when the parts were cut
    onset: int  # samples from the start of the QRS complex to its mark
    height: float
    atrial: Floats
    ventricular: Floats
    ectopic: Floats  # ventricular parts of its V beats; may be empty


def cut(record: Labelled) -> Donor | None:
    """The parts of a one-lead record, or None where T and P waves overlap or too few beats are clean."""
    base = Q if np.mean(record.classes == Q) > 0.5 else N
    ordinary, intervals = record.classes == base, np.diff(record.times)
    clean = 1 + np.flatnonzero(ordinary[1:-1] & ordinary[:-2] & ordinary[2:] & (record.af[1:-1] != 1))
    if len(clean) < 3:
        return None
    interval = float(np.median(intervals[clean]))
    clean = clean[np.minimum(intervals[clean], intervals[clean - 1]) > 0.88 * interval]
    if len(clean) < 3 or interval < 0.62:
        return None
    x = dsp.resample_poly(record.signal, RATE, round(record.rate), padtype="line")
    marks = np.round(record.times * RATE).astype(int)
    inside = (marks > LEAD_IN + ATRIAL + 8) & (marks < len(x) - _LONGEST - 8)
    normal = _align(x, marks[clean[inside[clean]]])
    if len(normal) < 2:
        return None

    onset = _onset(np.median(x[normal[:, None] + np.arange(-LEAD_IN, 20)], axis=0))
    end = min(_LONGEST, int(interval * RATE) - onset - ATRIAL + 6)
    ventricular = np.pad(_excise(x, normal - onset, onset + end), ((0, 0), (LEAD_IN - onset, _LONGEST - end)))
    ectopic = _excise(x, marks[inside & (record.classes == V)] - LEAD_IN, LEAD_IN + _LONGEST)
    height = float(np.median(np.ptp(ventricular[:, : 2 * LEAD_IN], axis=1)))
    if height < 0.25:
        return None
    atrial = _excise(x, normal - onset - ATRIAL, ATRIAL)
    return Donor(record.patient, base, interval, onset, height, atrial, ventricular, ectopic)


def _align(x: Floats, marks: Ints) -> Ints:
    """Moves each mark to where its complex best matches the first, and drops those that match badly."""
    if len(marks) == 0:
        return marks
    shifts, around = np.arange(-8, 9), np.arange(-20, 20)
    windows = x[marks[:, None, None] + shifts[:, None] + around]
    windows = windows - windows.mean(axis=2, keepdims=True)
    windows /= np.linalg.norm(windows, axis=2, keepdims=True) + 1e-9
    likeness = windows @ windows[0, len(shifts) // 2]
    aligned: Ints = (marks + shifts[likeness.argmax(axis=1)])[likeness.max(axis=1) > 0.85]
    return aligned


def _onset(beat: Floats) -> int:
    """Walks back from the mark until the trace is level for 20 ms."""
    slopes = np.abs(np.diff(beat))
    for back in range(7, LEAD_IN - 5):
        if slopes[LEAD_IN - back - 5 : LEAD_IN - back].max() < 0.1 * slopes.max():
            return back + 2
    return LEAD_IN - 4


def _excise(x: Floats, starts: Ints, length: int) -> Floats:
    parts = x[starts[:, None] + np.arange(length)]
    first, last = parts[:, :3].mean(axis=1, keepdims=True), parts[:, -3:].mean(axis=1, keepdims=True)
    levelled: Floats = (parts - first - (last - first) * np.linspace(0, 1, length)).astype(np.float32)
    return levelled
