"""Plays a donor's real beats in a drawn rhythm."""

import numpy as np
from numpy.random import Generator

from ecgtrain.context import rhythms
from ecgtrain.context.donors import ATRIAL, LEAD_IN, RATE, Donor
from ecgtrain.context.records import UNKNOWN, F, Floats, Labelled, N, V
from ecgtrain.context.rhythms import Atria, Cycle

_FOCI = 3


def splice(donor: Donor, lenders: list[Donor], random: Generator, beats: int) -> Labelled:
    """A one-lead record. A donor with no V beats of its own borrows them from one of the lenders."""
    cycles = rhythms.draw(random, beats, paced=donor.base_class != N)
    canvas = np.zeros(int((cycles[-1].time + 1.2) * RATE), np.float32)
    p_height = float(np.ptp(np.median(donor.atrial, axis=0))) + 0.02 * donor.height
    ectopic_p = [_ectopic_p_waves(donor, p_height, random) for _ in range(_FOCI)]
    ectopic_qrs = [_ectopic_complexes(donor, lenders, random) for _ in range(_FOCI)]
    # In some leads a ventricular beat looks much like a conducted one, and only its timing and P wave tell.
    resemblance = random.uniform(0.3, 0.65, _FOCI) * (random.random(_FOCI) < 0.15)
    aberrant = _aberrant_complexes(donor, lenders, random)
    previous, pace = 0.0, donor.interval
    for cycle in cycles:
        mark, pick = round(cycle.time * RATE), random.integers(len(donor.atrial))
        if cycle.atria in (Atria.SINUS, Atria.ECTOPIC):
            waves, shift = (donor.atrial, 0) if cycle.atria == Atria.SINUS else ectopic_p[cycle.focus]
            _add(canvas, waves[pick], mark - donor.onset - ATRIAL - round(cycle.delay * RATE) + shift)
        if cycle.label is None:
            continue
        shape = aberrant[pick] if cycle.aberrant else donor.ventricular[pick]
        if cycle.label in (V, F):
            own = random.uniform(0.4, 0.7) if cycle.label == F else 0.0
            own = resemblance[cycle.focus] if cycle.atria == Atria.NOTHING else own
            shape = own * shape + (1 - own) * random.choice(ectopic_qrs[cycle.focus])
        elif cycle.time - previous < 0.6 * pace:
            shape = shape * random.uniform(0.8, 1.1)  # an early beat finds the ventricles less full
        pace, previous = 0.8 * pace + 0.2 * (cycle.time - previous), cycle.time
        _add(canvas, _fit_qt(shape, np.clip((pace / donor.interval) ** 0.5, 0.55, 1.25)), mark - LEAD_IN)
    _add_atrial_arrhythmia(canvas, cycles, p_height, random)

    conducted = [cycle for cycle in cycles if cycle.label is not None]
    classes = np.array([donor.base_class if cycle.label == N else cycle.label for cycle in conducted])
    af = np.array([cycle.atria == Atria.FIBRILLATION for cycle in conducted], dtype=int)
    if donor.base_class != N:
        classes[classes == F], af[:] = UNKNOWN, UNKNOWN
    return Labelled(donor.patient, RATE, canvas, np.array([cycle.time for cycle in conducted]), classes, af)


def _add(canvas: Floats, part: Floats, start: int) -> None:
    if start >= 0 and start + len(part) <= len(canvas):
        canvas[start : start + len(part)] += part


def _fit_qt(shape: Floats, stretch: float) -> Floats:
    """Stretches what follows the QRS complex."""
    junction = LEAD_IN + 20
    rest = shape[junction:]
    return np.concatenate(
        [shape[:junction], np.interp(np.arange(0, len(rest), 1 / stretch), np.arange(len(rest)), rest)]
    )


def _ectopic_p_waves(donor: Donor, height: float, random: Generator) -> tuple[Floats, int]:
    """The atrial parts of another focus, from nearly the sinus shape to inverted or absent, and their shift."""
    sinus = np.median(donor.atrial, axis=0)
    position = (np.arange(ATRIAL) - random.uniform(22, 40)) / random.uniform(4, 8)
    bump = np.exp(-(position**2) / 2) * (random.normal(0, 0.45) + random.normal(0, 0.4) * position) * height
    kept, novelty = [(random.uniform(0.7, 1.2), 0.3), (random.uniform(-0.9, 0.9), 1.0), (0.0, 0.2)][
        random.choice(3, p=[0.3, 0.6, 0.1])
    ]
    return donor.atrial + (kept - 1) * sinus + novelty * bump, round(random.normal(0, 7) * max(novelty, 0.4))


def _ectopic_complexes(donor: Donor, lenders: list[Donor], random: Generator) -> Floats:
    if len(donor.ectopic) and random.random() < 0.85:
        return donor.ectopic
    lender = lenders[random.integers(len(lenders))]
    scale = donor.height / lender.height * random.choice([-1, 1]) * random.uniform(0.7, 1.3)
    borrowed: Floats = lender.ectopic[random.integers(len(lender.ectopic))][None] * scale
    return borrowed


def _aberrant_complexes(donor: Donor, lenders: list[Donor], random: Generator) -> Floats:
    """The donor's beats blended with the widest of a few lenders' conducted ones, starting at the same instant."""
    shapes = [(lenders[i].ventricular[0], lenders[i]) for i in random.integers(len(lenders), size=10)]
    shape, lender = min(shapes, key=lambda pair: np.abs(np.diff(pair[0])).max() / pair[1].height)
    shape = np.roll(shape, lender.onset - donor.onset) * donor.height / lender.height
    blended: Floats = donor.ventricular * random.uniform(0.1, 0.7) + shape * random.uniform(0.5, 1.1)
    return blended


def _add_atrial_arrhythmia(canvas: Floats, cycles: list[Cycle], p_height: float, random: Generator) -> None:
    """Adds fibrillation waves, from invisible to coarse, and flutter's saw-tooth."""
    seconds = np.arange(len(canvas)) / RATE
    times = np.array([cycle.time for cycle in cycles])

    def during(atria: Atria) -> Floats:
        return np.interp(seconds, times, [cycle.atria == atria for cycle in cycles])

    def wander(low: float, high: float, per_second: float) -> Floats:
        knots = random.uniform(low, high, int(seconds[-1] * per_second) + 2)
        return np.interp(seconds * per_second, np.arange(len(knots)), knots)

    def saw(phase: Floats) -> Floats:
        return np.sin(2 * np.pi * phase) + 0.35 * np.sin(4 * np.pi * phase)

    if any(cycle.atria == Atria.FIBRILLATION for cycle in cycles):
        phase = np.cumsum(random.uniform(4.5, 8) * wander(0.65, 1.35, 5)) / RATE
        canvas += during(Atria.FIBRILLATION) * p_height * random.uniform(0, 0.45) * wander(0.2, 1.3, 2) * saw(phase)
    if any(cycle.atria == Atria.FLUTTER for cycle in cycles):
        waves = [cycle.delay if cycle.atria == Atria.FLUTTER else 0.2 for cycle in cycles]
        phase = np.interp(seconds, times, np.cumsum(np.round(np.diff(times, prepend=0) / waves))) + random.random()
        canvas += during(Atria.FLUTTER) * p_height * random.uniform(0.3, 0.9) * saw(phase)
