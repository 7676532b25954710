"""Draws altered strips, and labels what the detector's networks saw in them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ecgtrain.detector import artefacts, hearts
from ecgtrain.detector.strip import RATE, Floats, Random, Strip, log_uniform
from ecgtrain.detector.tracer import HAS_CONTEXT, INPUTS, ODDS, SAMPLE, STRENGTH, Tracer

STRIP_LENGTH = 60 * RATE
# Shares of the strips. PTB-XL's last only 10 s.
MIX = {"mitdb": 0.2, "svdb": 0.22, "qtdb": 0.08, "ptbxl": 0.45, "synthetic": 0.05}
NEAR_SECONDS = 0.125
# Looks that the detector already gets right by these log odds are thinned out, and weighted to make up for it.
EASY_ODDS, EASY_SHARE = 4.5, 0.12
HEART_CHANGES = [
    (0.15, hearts.add_ventricular_run),
    (0.06, hearts.block_beats),
    (0.08, hearts.vary_beat_sizes),
    (0.22, hearts.change_rate),
    (0.25, hearts.raise_t_waves),
    (0.08, hearts.raise_p_waves),
    (0.04, hearts.add_pacing_spikes),
]
RECORDER_CHANGES = [
    (0.1, artefacts.filter_as_a_monitor),
    (0.03, artefacts.clip),
    (0.12, artefacts.quantise),
    (0.1, artefacts.add_jolts),
    (0.1, artefacts.change_gain),
    (0.05, artefacts.overload),
]


@dataclass
class Examples:
    """A row a look."""

    inputs: NDArray[np.float16]
    has_context: NDArray[np.bool_]
    is_beat: NDArray[np.bool_]
    weight: Floats

    @staticmethod
    def join(parts: list["Examples"]) -> "Examples":
        return Examples(*(np.concatenate(column) for column in zip(*(vars(p).values() for p in parts), strict=True)))


def shows_its_beats(strip: Strip) -> bool:
    """Beats are marked from both leads together, so a lead that has come off still has marks."""
    if len(strip.beats) < 3:
        return False
    slope = np.abs(strip.samples[2:] - strip.samples[:-2])
    around = np.clip(strip.beats.astype(int)[:, None] + np.arange(-8, 7), 0, len(slope) - 1)
    return bool(np.mean(slope[around].max(axis=1) > 3.5 * np.median(slope) + 0.01) > 0.85)


def draw_original(leads: dict[str, list[Strip]], database: str, random: Random) -> Strip:
    if database == "synthetic":
        return hearts.synthetic(random, STRIP_LENGTH // 2)
    while True:
        source = leads[database][random.integers(len(leads[database]))]
        if source.samples.ndim == 2:
            strip = Strip(source.samples[:, random.integers(12)].copy(), source.beats, source.ventricular)
        else:
            strip = source.cut(int(random.integers(len(source.samples) - STRIP_LENGTH)), STRIP_LENGTH)
            if not strip.ventricular.any() and random.random() < 0.5:  # ectopy has more to teach
                continue
        if shows_its_beats(strip):
            return strip


def alter(strip: Strip, noise: artefacts.Noise, random: Random) -> None:
    speed = log_uniform(random, 0.78, 1.3)
    if random.random() > 0.25:
        for share, change in HEART_CHANGES:
            if random.random() < share:
                change(strip, random)
        if random.random() < 0.8:  # keeps stretched and erased parts from being unnaturally smooth
            size = strip.height() * log_uniform(random, 0.002, 0.03)
            strip.samples += size * artefacts.any_noise(noise, random, len(strip.samples))
        if random.random() < 0.45:
            artefacts.add_noise(strip, noise, random)
        if random.random() < 0.13:
            artefacts.lose_contact(strip, noise, random)
        for share, change in RECORDER_CHANGES:
            if random.random() < share:
                change(strip, random)
    shortest = np.diff(strip.beats).min(initial=RATE)
    strip.rate = min(RATE * speed, max(shortest / 0.23, RATE))


def label(strip: Strip, looks: Floats) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """Returns for each look whether its candidate is a beat, and whether that is certain enough to learn from."""
    positions, first, candidate = np.unique(looks[:, SAMPLE].astype(float), return_index=True, return_inverse=True)
    known = strip.is_known(positions)[candidate]
    if len(strip.beats) == 0:
        return np.zeros(len(looks), bool), known
    nearest = np.searchsorted((strip.beats[1:] + strip.beats[:-1]) / 2, positions)
    distance = np.abs(positions - strip.beats[nearest]) / strip.rate
    # Of several candidates near a beat, the strong and close one stands for it, and the others are left out.
    merit = np.where(distance < NEAR_SECONDS, looks[first, STRENGTH] * np.exp(-((distance / 0.07) ** 2)), 0)
    best = np.zeros(len(strip.beats))
    np.maximum.at(best, nearest, merit)
    is_beat = (merit > 0) & (merit == best[nearest])
    outranked = (best[nearest] > 0) & (distance > 0.09) & (positions < strip.beats[nearest])
    return is_beat[candidate], known & (is_beat | outranked | (distance > 0.15))[candidate]


def collect(
    tracer: Tracer, leads: dict[str, list[Strip]], noise: artefacts.Noise, random: Random, hours: float
) -> Examples:
    parts, seconds = [], 0.0
    while seconds < hours * 3600:
        strip = draw_original(leads, str(random.choice(list(MIX), p=list(MIX.values()))), random)
        alter(strip, noise, random)
        seconds += len(strip.samples) / RATE
        looks = tracer.looks(strip)
        if len(looks) == 0:
            continue
        is_beat, certain = label(strip, looks)
        easy = np.where(is_beat, looks[:, ODDS], -looks[:, ODDS]) > EASY_ODDS
        # Runs of the shape network are the more numerous, and teach less.
        has_context = looks[:, HAS_CONTEXT] > 0
        share = np.where(easy, EASY_SHARE, 1) * np.where(has_context, 1, 0.5)
        keep = certain & (random.random(len(looks)) < share)
        weight = (1 / share[keep]).astype(np.float32)
        parts.append(Examples(looks[keep, INPUTS:].astype(np.float16), has_context[keep], is_beat[keep], weight))
    return Examples.join(parts)
