"""Makes a signal look as if another recorder had taken it, on a worse day."""

from dataclasses import replace
from functools import cache

import numpy as np
import wfdb
from numpy.random import Generator
from scipy import signal as dsp

from ecgtrain.common.program import data_folder
from ecgtrain.context.records import Floats, Labelled

NOISE_RATE = 360
BOARD_COUNTS_PER_MV = 40.62  # the ADS1292R's stock firmware


@cache
def _noises() -> dict[str, list[Floats]]:
    """Real noise of unit deviation. The first signal of `em` is left out: the noise test records are made from it."""
    folder = data_folder() / "nstdb"
    found = {"em": [wfdb.rdrecord(str(folder / "em")).p_signal[:, 1]]}
    for name in ("ma", "bw"):
        # These two may come without headers: format 212, two signals.
        triples = np.fromfile(folder / f"{name}.dat", np.uint8).reshape(-1, 3).astype(np.int16)
        pair = [triples[:, 0] | (triples[:, 1] & 15) << 8, triples[:, 2] | (triples[:, 1] >> 4) << 8]
        found[name] = [((counts ^ 2048) - 2048).astype(np.float32) for counts in pair]
    return {name: [(x - x.mean()) / x.std() for x in signals] for name, signals in found.items()}


def _noise(kind: str, length: int, rate: float, random: Generator) -> Floats:
    choices = _noises()[kind]
    source = choices[random.integers(len(choices))]
    step = NOISE_RATE / rate * random.uniform(0.8, 1.25)
    return source[(random.integers(len(source)) + (np.arange(length) * step).astype(int)) % len(source)]


def _bursts(length: int, rate: float, random: Generator) -> Floats:
    """An envelope that is near 0 most of the time."""
    knots = random.random(int(length / rate / random.uniform(1.5, 8)) + 2) ** 4
    return np.interp(np.linspace(0, len(knots) - 1, length), np.arange(len(knots)), knots)


def qrs_height(signal: Floats, rate: float, times: Floats) -> float:
    """The median peak-to-peak amplitude of the beats."""
    around = (times[:: len(times) // 50 + 1, None] * rate).astype(int) + np.arange(-int(0.08 * rate), int(0.08 * rate))
    return float(np.median(np.ptp(signal[np.clip(around, 0, len(signal) - 1)], axis=1)))


def degrade(record: Labelled, random: Generator, strength: float = 1.0) -> Labelled:
    """Adds real noise, breathing, a front end's filters and coarse quantisation to one lead."""
    x, rate, length = record.signal, record.rate, len(record.signal)
    height = qrs_height(x, rate, record.times)
    seconds = np.arange(length, dtype=np.float32) / rate
    x = x * (1 + random.uniform(0, 0.1) * np.sin(2 * np.pi * random.uniform(0.15, 0.4) * seconds))
    for kind, steady, burst in (("bw", 0.15, 0.3), ("ma", 0.04, 0.25), ("em", 0.02, 0.3)):
        level = steady * random.random() ** 2 + burst * random.random() ** 2 * _bursts(length, rate, random)
        x = x + strength * height * level * _noise(kind, length, rate, random)
    x = x + strength * height * 0.015 * random.random() ** 2 * random.standard_normal(length, dtype=np.float32)
    if random.random() < 0.3:
        x = dsp.lfilter(*dsp.butter(1, random.uniform(0.1, 1.0), "high", fs=rate), x)
    if random.random() < 0.3:
        x = dsp.filtfilt(*dsp.butter(2, random.uniform(25, 45), fs=rate), x)
    if random.random() < 0.2 and height > 0.4:
        x = np.round(x * BOARD_COUNTS_PER_MV) / BOARD_COUNTS_PER_MV
    return replace(record, signal=x.astype(np.float32))


def project(record: Labelled, random: Generator) -> Labelled:
    """Mixes two leads into a new one, as moving the electrodes would, and changes the heart rate."""
    heights = [qrs_height(lead, record.rate, record.times) for lead in record.signal.T]
    while True:
        angle = random.uniform(0, np.pi)
        mixed = record.signal @ (np.array([np.cos(angle), np.sin(angle)]) / heights).astype(np.float32)
        if qrs_height(mixed, record.rate, record.times) > 0.5:
            break
    speed = float(np.exp(random.uniform(-0.22, 0.18)))
    return replace(record, signal=mixed, rate=round(record.rate * speed, 2), times=record.times / speed)
