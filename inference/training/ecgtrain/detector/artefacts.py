"""What a recording adds to a heart's signal: noise, jolts, changes of gain, clipping and quantisation."""

import numpy as np
from scipy import signal

from ecgtrain.detector.strip import RATE, Floats, Random, Strip, log_uniform, sign

Noise = dict[str, list[Floats]]


def recorded_noise(noise: Noise, kind: str, random: Random, length: int, fastest: float = 1.5) -> Floats:
    """A stretch of real noise, at another speed and perhaps backwards, since there is only half an hour of it."""
    source = noise[kind][random.integers(len(noise[kind]))]
    times = np.arange(length) * log_uniform(random, 0.75, fastest)
    start = random.integers(len(source) - int(times[-1]) - 2)
    piece = source[start : start + int(times[-1]) + 2][:: -1 if random.random() < 0.3 else 1]
    return (np.interp(times, np.arange(len(piece)), piece - piece.mean()) * sign(random)).astype(np.float32)


def coloured_noise(random: Random, length: int) -> Floats:
    """Noise of unit deviation: white, or in a random band; steady, or in bursts."""
    values = random.standard_normal(length)
    if random.random() < 0.3:
        values *= random.random(length) < log_uniform(random, 0.01, 0.2)
    if random.random() < 0.75:
        radius, angle = random.uniform(0.5, 0.95), 2 * np.pi * log_uniform(random, 1, 30) / RATE
        values = signal.lfilter([1], [1, -2 * radius * np.cos(angle), radius**2], values)
    return np.asarray(values / (values.std() + 1e-9), np.float32)


def tone(random: Random, length: int) -> Floats:
    """Mains hum, which the detector's filter mostly removes; its aliases; or a wave as slow as breathing."""
    hz, size = [(50, 8), (60, 8), (random.uniform(14, 62), 1), (log_uniform(random, 0.15, 2), 4)][random.integers(4)]
    wave = np.sin(2 * np.pi * hz * random.normal(1, 0.01) * np.arange(length) / RATE)
    return np.asarray(size * (wave + log_uniform(random, 1e-4, 0.03) * random.standard_normal(length)), np.float32)


def any_noise(noise: Noise, random: Random, length: int) -> Floats:
    kind = str(random.choice(["em", "ma", "bw", "made", "tone"], p=[0.55, 0.18, 0.07, 0.15, 0.05]))
    if kind == "tone":
        return tone(random, length)
    if kind == "made":
        return 0.7 * coloured_noise(random, length)
    if kind == "em" and random.random() < 0.8:
        return other_motion(noise, random, length)
    return recorded_noise(noise, kind, random, length)


def other_motion(noise: Noise, random: Random, length: int) -> Floats:
    """Electrode motion of another character. The networks would otherwise learn the one recording by heart."""
    values = recorded_noise(noise, "em", random, length, fastest=2.6)
    slow = signal.lfilter([0.05], [1, -0.95], values - values[0]) + values[0]
    fast = values - slow
    if random.random() < 0.5:  # jolts that stand out, and more to one side
        fast = np.sign(fast) * np.abs(fast) ** random.uniform(1, 1.7) * np.where(fast > 0, 1, random.uniform(0.3, 1))
    if random.random() < 0.5:
        fast = fast + np.gradient(fast) * random.uniform(-4, 4)
    if random.random() < 0.5:  # an all-pass filter keeps the spectrum and changes every shape
        pole = random.uniform(0.4, 0.9)
        fast = signal.lfilter([-pole, 1], [1, -pole], fast)
    if random.random() < 0.3:
        fast = fast + recorded_noise(noise, "ma", random, length) * fast.std() * random.uniform(0.05, 0.4)
    return np.asarray(fast / (fast.std() + 1e-9) + slow * random.random(), np.float32)


def bursts(random: Random, length: int) -> Floats:
    """A gain that is 1 in some stretches and 0 between."""
    knots = np.arange(0, length + RATE, log_uniform(random, 0.5, 15) * RATE)
    return np.clip(3 * np.interp(np.arange(length), knots, random.normal(0, 1, len(knots))), 0, 1).astype(np.float32)


def add_noise(strip: Strip, noise: Noise, random: Random) -> None:
    length = len(strip.samples)
    values = any_noise(noise, random, length) * strip.height() * log_uniform(random, 0.05, 0.38)
    strip.samples += values * bursts(random, length) if random.random() < 0.4 else values


def lose_contact(strip: Strip, noise: Noise, random: Random) -> None:
    """Replaces a stretch, or all, by noise with no heart in it, or by a flat line."""
    length, height = len(strip.samples), strip.height()
    start, end = np.sort(random.integers(0, length, 2)) if random.random() < 0.6 else (0, length)
    if end - start < RATE:
        return
    strip.samples[start:end] = strip.samples[start] + height * random.normal(0, 2) * (random.random() < 0.3)
    if random.random() < 0.85:
        strip.samples[start:end] += any_noise(noise, random, end - start) * height * log_uniform(random, 0.005, 2)
    strip.keep_beats((strip.beats < start) | (strip.beats >= end))
    for edge in (start, end):
        if len(strip.beats) and np.abs(strip.beats - edge).min() < 12:
            strip.unknown = np.vstack([strip.unknown, [edge - 20, edge + 20]])


def add_jolts(strip: Strip, random: Random) -> None:
    """Adds spikes, steps and square pulses, from small to enormous."""
    height = strip.height()
    for at in random.integers(0, len(strip.samples), random.integers(1, 10)):
        size = height * log_uniform(random, 0.4, 60) * sign(random)
        rest = strip.samples[at:]
        if random.random() < 0.6:
            rest[: random.choice([1, 1, 1, 2, 3, 25])] += size
        else:
            rest += size * np.exp(-np.arange(len(rest)) / log_uniform(random, 4, 300))
        if abs(size) > 3 * height and len(strip.beats) and np.abs(strip.beats - at).min() < 16:
            strip.unknown = np.vstack([strip.unknown, [at - 30, at + 30]])


def change_gain(strip: Strip, random: Random) -> None:
    for at in random.integers(0, len(strip.samples), random.integers(1, 4)):
        pivot = strip.samples[at]
        strip.samples[at:] = pivot + (strip.samples[at:] - pivot) * log_uniform(random, 2, 25) ** sign(random)


def overload(strip: Strip, random: Random) -> None:
    """Drives the amplifier to its rail, from which gain and level come back over some seconds."""
    at = int(random.integers(len(strip.samples)))
    seconds = np.arange(len(strip.samples) - at) / RATE
    gain = np.exp(np.minimum(seconds - random.uniform(1, 7), 0) / random.uniform(0.5, 1.5))
    level, jump = np.median(strip.samples), strip.height() * random.uniform(2, 6) * sign(random)
    swing = jump * np.exp(-seconds / random.uniform(0.5, 3)) * np.minimum(seconds / random.uniform(0.01, 0.15), 1)
    strip.samples[at:] = level + (strip.samples[at:] - level) * gain + swing
    strip.unknown = np.vstack([strip.unknown, [at + 15, at + np.count_nonzero(gain < 0.06)], [at - 8, at + 15]])


def filter_as_a_monitor(strip: Strip, random: Random) -> None:
    """Applies a causal high-pass or low-pass filter, as cheap front ends do."""
    high = random.random() < 0.5
    corner = log_uniform(random, 0.5, 6) if high else random.uniform(14, 30)
    numerator, denominator = signal.butter(1 if high else 2, corner, "high" if high else "low", fs=RATE)
    strip.samples = signal.lfilter(numerator, denominator, strip.samples - strip.samples[0]).astype(np.float32)


def clip(strip: Strip, random: Random) -> None:
    level, reach = np.median(strip.samples), strip.height() * random.uniform(0.4, 1.2)
    strip.samples = np.clip(strip.samples, level - reach, level + reach)


def quantise(strip: Strip, random: Random) -> None:
    """Rounds to 40.62 counts a millivolt, as a 10-bit board does, or to another coarse step."""
    step = 1 / 40.62 if random.random() < 0.5 else strip.height() / log_uniform(random, 10, 100)
    strip.samples[:] = np.round(strip.samples / step) * step
