"""Changes to a strip's heart: other rates, blocked beats, taller waves, pacing; and wholly synthetic strips."""

import numpy as np
from numpy.typing import NDArray

from ecgtrain.detector.strip import RATE, Floats, Random, Strip, log_uniform, sign

QRS_HALF = 8  # samples either side of a beat that a change of rate leaves alone


def add_waves(samples: Floats, centres: NDArray[np.float64], width: float, sizes: float | NDArray[np.float64]) -> None:
    """Adds a Gaussian wave at each centre. The width is its deviation in samples."""
    around = np.round(centres).astype(int)[:, None] + np.arange(-int(4 * width) - 1, int(4 * width) + 2)
    waves = np.exp(-0.5 * ((around - centres[:, None]) / width) ** 2) * np.reshape(sizes, (-1, 1))
    inside = (around >= 0) & (around < len(samples))
    samples += np.bincount(around[inside], waves[inside], len(samples)).astype(np.float32)


def change_rate(strip: Strip, random: Random) -> None:
    """Moves the beats to new intervals, from 25 to 250 a minute, keeping each QRS complex as it is."""
    old = np.diff(strip.beats)
    if len(old) < 3 or old.min() < 4 * QRS_HALF:
        return
    new = old * log_uniform(random, 0.25, 2.4) * RATE / np.median(old)
    if random.random() < 0.35:  # as in atrial fibrillation
        new *= np.exp(random.normal(0, 0.25, len(old)))
    if random.random() < 0.4:  # a paroxysm
        first, last = np.sort(random.integers(0, len(old), 2))
        new[:first], new[last:] = old[:first], old[last:]
    if random.random() < 0.3:
        new[random.integers(len(new))] += random.uniform(1, 12) * RATE
    new = np.maximum(new, 0.235 * RATE)
    beats = strip.beats[0] + np.concatenate([[0], np.cumsum(new)])
    # Extra time goes between the T wave and the next P wave. Less time squeezes both.
    shares, squeeze = np.array([0, 0.58, 0.66, 1]), np.minimum((new - 2 * QRS_HALF) / (old - 2 * QRS_HALF), 1)
    source = (old - 2 * QRS_HALF)[:, None] * shares
    target = source * squeeze[:, None]
    target[:, 2:] += np.maximum(new - old, 0)[:, None]
    tail = len(strip.samples) - 1 - strip.beats[-1]
    knots = np.concatenate([[0], (beats[:-1, None] + QRS_HALF + target).ravel(), [beats[-1] + tail]])
    places = np.concatenate([[0], (strip.beats[:-1, None] + QRS_HALF + source).ravel(), [strip.beats[-1] + tail]])
    times = np.interp(np.arange(int(knots[-1])), knots, places)
    strip.samples = np.interp(times, np.arange(len(strip.samples)), strip.samples).astype(np.float32)
    strip.beats, strip.unknown = beats, np.interp(strip.unknown, places, knots)


def block_beats(strip: Strip, random: Random) -> None:
    """Removes QRS complexes and T waves, leaving their P waves."""
    count = len(strip.beats)
    blocked = np.arange(count) % random.integers(2, 6) == 1
    if random.random() < 0.5:
        blocked = np.abs(np.arange(count) - random.integers(count + 1)) < random.integers(1, 8)
    blocked &= np.diff(strip.beats, append=len(strip.samples)) > 0.65 * RATE
    blocked &= (strip.beats > 12) & ~strip.ventricular
    for beat in strip.beats[blocked].astype(int):
        start, end = beat - 11, beat + int(0.48 * RATE)
        strip.samples[start:end] = np.linspace(strip.samples[start], strip.samples[end], end - start)
    strip.keep_beats(~blocked)


def raise_t_waves(strip: Strip, random: Random) -> None:
    if len(strip.beats) < 3:
        return
    pace = min(np.sqrt(np.median(np.diff(strip.beats)) / RATE), 1.25)
    delay, width = random.uniform(0.2, 0.42) * RATE * pace, random.uniform(0.028, 0.07) * RATE * max(pace, 0.8)
    sizes = strip.height() * log_uniform(random, 0.3, 3) * sign(random) * random.normal(1, 0.05, len(strip.beats))
    add_waves(strip.samples, strip.beats + delay, width, sizes)
    if random.random() < 0.5:  # a real T wave rises more slowly than it falls
        add_waves(strip.samples, strip.beats + delay - 1.8 * width, 1.4 * width, sizes * random.uniform(0.2, 0.5))


def raise_p_waves(strip: Strip, random: Random) -> None:
    centres = strip.beats[~strip.ventricular] - random.uniform(0.13, 0.3) * RATE
    if random.random() < 0.4:  # atria on their own: complete block, or flutter
        centres = np.arange(0, len(strip.samples), log_uniform(random, 0.19, 0.9) * RATE)
    size = strip.height() * random.uniform(0.1, 0.5) * sign(random)
    add_waves(strip.samples, centres, random.uniform(0.018, 0.035) * RATE, size)


def add_pacing_spikes(strip: Strip, random: Random) -> None:
    height = strip.height()
    for lead_time in (random.uniform(0.04, 0.09), random.uniform(0.18, 0.28)):
        if random.random() < 0.65:
            add_waves(strip.samples, strip.beats - lead_time * RATE, 0.5, height * log_uniform(random, 0.2, 3))


def vary_beat_sizes(strip: Strip, random: Random) -> None:
    """Makes the ventricular beats, or a few of any kind, much larger or smaller than the rest."""
    chosen = strip.ventricular if strip.ventricular.any() else random.random(len(strip.beats)) < 0.1
    gain = np.zeros_like(strip.samples)
    add_waves(gain, strip.beats[chosen] + 4, 14, 1)
    level = np.median(strip.samples)
    strip.samples[:] = (strip.samples - level) * log_uniform(random, 0.25, 3) ** np.minimum(1.3 * gain, 1)


def add_ventricular_run(strip: Strip, random: Random) -> None:
    """Replaces some seconds by repeats of one of the strip's own ventricular beats."""
    usable = strip.beats[strip.ventricular & (strip.beats > 20) & (strip.beats < len(strip.samples) - 60)]
    if len(usable) == 0 or len(strip.beats) < 12:
        return
    model = int(random.choice(usable))
    beat = strip.samples[model - 14 : model + 46].copy()
    beat[:] = (beat - np.linspace(beat[0], beat[-1], len(beat))) * np.interp(
        np.arange(60), [0, 4, 44, 59], [0, 1, 1, 0]
    )
    first, last = np.sort(random.choice(len(strip.beats) - 1, 2, replace=False))
    start, end = int(strip.beats[first]) + 40, int(strip.beats[last + 1]) - 20
    if end - start < 100:
        return
    run = np.arange(start + 14, end - 46, random.uniform(0.27, 0.55) * RATE)
    run = np.clip(run + random.normal(0, 1, len(run)), start + 14, end - 46).astype(int)
    strip.samples[start:end] = np.linspace(strip.samples[start], strip.samples[end], end - start)
    for at in run:
        strip.samples[at - 14 : at + 46] += beat * random.normal(1, 0.1)
    strip.beats = np.concatenate([strip.beats[: first + 1], run, strip.beats[last + 1 :]])
    strip.ventricular = np.concatenate([strip.ventricular[: first + 1], run > 0, strip.ventricular[last + 1 :]])


def synthetic(random: Random, length: int) -> Strip:
    """Beats made of Gaussian waves, as simulators draw them."""
    usual = log_uniform(random, 0.25, 2.2)
    count = int(2 * length / RATE / usual) + 3
    ventricular = random.random(count) < random.choice([0, 0, 0.1, 0.4, 1])
    intervals = usual * np.exp(random.normal(0, log_uniform(random, 0.003, 0.2), count))
    intervals = np.maximum(intervals * np.where(ventricular, 0.7, 1), np.where(ventricular, 0.29, 0.24))
    beats = (np.cumsum(intervals) - random.random() * intervals[0]) * RATE
    samples, pace = np.zeros(length, np.float32), min(np.sqrt(usual), 1.2)
    for wide in (False, True):
        at = beats[ventricular == wide]
        width = random.uniform(0.02, 0.042) if wide else random.uniform(0.007, 0.018)
        size = log_uniform(random, 0.6, 2.5) * sign(random) if wide else 1
        p_size = 0 if wide else 0.25 * random.random()
        t_size = -random.uniform(0.2, 0.7) if wide else log_uniform(random, 0.1, 2.5) * sign(random)
        for delay, deviation, share in [
            (-random.uniform(0.13, 0.22) * min(pace, 1), random.uniform(0.016, 0.03), p_size),
            (-2.5 * width, width, -0.25 * random.random()),
            (0, width, 1),
            (2.5 * width, width * random.uniform(0.8, 1.6), random.uniform(-1, 0.3) * random.random()),
            (random.uniform(0.22, 0.34) * pace + width, random.uniform(0.033, 0.07) * max(pace, 0.75), t_size),
        ]:
            add_waves(samples, at + delay * RATE, deviation * RATE, size * share)
    return Strip(samples, beats[beats < length], ventricular[beats < length])
