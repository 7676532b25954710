"""Draws random timelines of atrial and ventricular activity: the rhythms that the annotated records hold too few of."""

from dataclasses import dataclass, field
from enum import Enum, auto

import numpy as np
from numpy.random import Generator

from ecgtrain.context.records import F, N, S, V


class Atria(Enum):
    """What precedes a ventricular complex."""

    SINUS = auto()
    ECTOPIC = auto()
    NOTHING = auto()
    FIBRILLATION = auto()
    FLUTTER = auto()


@dataclass
class Cycle:
    """One beat, or with no label a P wave that is not conducted."""

    time: float
    label: int | None
    atria: Atria
    focus: int = 0  # which of the patient's ectopic shapes
    delay: float = 0.0  # seconds added to the PR interval
    aberrant: bool = False  # conducted with a bundle branch block


@dataclass(eq=False)
class Heart:
    """A patient's habits, and the timeline so far. Each public method appends about `count` beats."""

    random: Generator
    cycles: list[Cycle] = field(default_factory=list)

    def __post_init__(self) -> None:
        r = self.random
        intervals = [np.clip(r.lognormal(-0.2, 0.24), 0.4, 1.4), r.uniform(1.15, 2.1), r.uniform(0.26, 0.45)]
        self.interval = float(r.choice(intervals, p=[0.76, 0.18, 0.06]))
        self.breathing = (0.2 if r.random() < 0.25 else 0.05) * r.random() * min(self.interval, 1) ** 2
        self.breath, self.jitter = r.uniform(3, 9), r.uniform(0.003, 0.03) * self.interval
        self.now, self.drift = 0.4, 0.0

    def _sinus(self) -> float:
        self.drift = 0.97 * self.drift + self.random.normal(0, 0.012)
        swing = self.breathing * np.sin(2 * np.pi * self.now / self.breath) + self.random.normal(0, self.jitter)
        return float(self.interval * np.exp(self.drift + swing))

    def _add(self, after: float, label: int | None, atria: Atria, focus: int = 0, delay: float = 0.0) -> None:
        self.now += max(after, 0.24)
        self.cycles.append(Cycle(self.now, label, atria, focus, delay))

    def _coupling(self, low: float, high: float) -> float:
        """An ectopic interval: early, but not within the refractory period."""
        share = self.random.uniform(low, high)
        return max(share * min(self.interval, self.random.uniform(0.95, 1.5)), 0.3)

    def _pattern(self) -> tuple[float, float, bool]:
        """The mean sinus beats between ectopy, the mean length of that ectopy, and whether both are fixed."""
        r = self.random
        between = float(r.choice([1, 1, 2, 3, r.uniform(1, 4), r.uniform(4, 15), r.uniform(10, 30)]))
        run = float(r.choice([1, 1, 1, 1.3, r.uniform(1.5, 4), r.uniform(3, 14)]))
        return between, run, between.is_integer() and run == 1

    def _length(self, mean: float, fixed: bool) -> int:
        return int(mean) if fixed and self.random.random() < 0.9 else int(self.random.geometric(1 / mean))

    def sinus(self, count: int) -> None:
        """Sinus rhythm, at times speeding up or slowing down over many beats, or pausing."""
        r = self.random
        change = r.normal(0, 0.25) / count if r.random() < 0.4 else 0.0
        for _ in range(count):
            self.interval = float(np.clip(self.interval * np.exp(change), 0.26, 2.1))
            pause = r.uniform(1.5, 3.2) if r.random() < 0.004 else 1.0
            self._add(self._sinus() * pause, N, Atria.SINUS)

    def atrial_ectopy(self, count: int) -> None:
        """Premature atrial beats: single, in patterns, or in runs. Over a slow sinus node they can be the majority."""
        r, end = self.random, len(self.cycles) + count
        between, run, fixed = self._pattern()
        if self.interval > 1.1 and r.random() < 0.5:
            between, run, fixed = r.uniform(1, 2.5), r.uniform(1.5, 8), False
        coupling, scatter, recovery = self._coupling(0.52, 0.88), r.uniform(0.01, 0.09), r.uniform(1.0, 1.3)
        pace, foci, blocked = r.uniform(0.8, 1.08), r.choice([1, 1, 2, 3]), r.random() < 0.08
        while len(self.cycles) < end:
            focus, sinus = int(r.integers(foci)), self._sinus()
            for beat in range(self._length(run, fixed)):
                after = min(coupling * (pace if beat else 1) * np.exp(r.normal(0, scatter)), 0.88 * sinus)
                self._add(after, None if blocked and run == 1 else S, Atria.ECTOPIC, focus)
            for beat in range(self._length(between, fixed)):
                self._add(self._sinus() * (1 if beat else recovery * np.exp(r.normal(0, 0.05))), N, Atria.SINUS)

    def tachycardia(self, count: int) -> None:
        """A sustained supraventricular run, which starts and stops abruptly."""
        r = self.random
        interval, focus = min(r.uniform(0.3, 0.6), 0.72 * self.interval), int(r.integers(3))
        if r.random() < 0.25:
            count, interval = count + 250, min(interval, r.uniform(0.32, 0.48))  # outlasts the recipe's templates
        for _ in range(count):
            self._add(interval * np.exp(r.normal(0, 0.02)), S, Atria.ECTOPIC, focus)
        self._add(self._sinus() * r.uniform(1, 1.7), N, Atria.SINUS)

    def ventricular_ectopy(self, count: int) -> None:
        """Premature ventricular beats, through which the sinus node marches on. A late one fuses."""
        r, end = self.random, len(self.cycles) + count
        between, run, fixed = self._pattern()
        late = r.random() < 0.15
        coupling, scatter, foci = self._coupling(0.5, 0.85), r.uniform(0.01, 0.08), r.choice([1, 1, 2, 3])
        while len(self.cycles) < end:
            focus, sinus = int(r.integers(foci)), self._sinus()
            due = self.now + sinus
            if late and r.random() < 0.4:
                self._add(sinus - 0.02, F, Atria.SINUS, focus, delay=-0.02)
            elif late:
                early = r.uniform(0.05, 0.12)
                self._add(sinus - early, V, Atria.SINUS, focus, delay=-early)
            else:
                pace = r.uniform(0.32, min(0.8, coupling * 1.2) + 0.02)
                for beat in range(self._length(run, fixed)):
                    after = (pace if beat else min(coupling, 0.85 * sinus)) * np.exp(r.normal(0, scatter))
                    self._add(after, V, Atria.NOTHING, focus)
            while due < self.now + 0.45:
                due += sinus
            self._add(due - self.now, N, Atria.SINUS)
            for _ in range(self._length(between, fixed) - 1):
                self._add(self._sinus(), N, Atria.SINUS)

    def idioventricular(self, count: int) -> None:
        """Stretches in which the ventricles take over at about the sinus rate, or escape more slowly."""
        r, end = self.random, len(self.cycles) + count
        interval = float(np.clip(self.interval * r.uniform(0.85, 1.4), 0.55, 1.8))
        while len(self.cycles) < end:
            for _ in range(self._length(6, False)):
                self._add(interval * np.exp(r.normal(0, 0.03)), V, Atria.NOTHING)
            self.sinus(self._length(15, False))

    def bundle_block(self, count: int) -> None:
        """Sinus beats that a bundle branch conducts only at times. They change shape, but are normal."""
        r, end = self.random, len(self.cycles) + count
        mean = float(r.choice([2, 6, 25]))
        while len(self.cycles) < end:
            blocked = self._length(mean, False)
            self.sinus(blocked + self._length(mean * 1.5, False))
            for cycle in self.cycles[-blocked:]:
                cycle.aberrant = True

    def block(self, count: int) -> None:
        """Second-degree AV block. The beats between the dropped ones look early, but are normal."""
        r, end = self.random, len(self.cycles) + count
        conducted, fixed = float(r.choice([1, 2, 3, 3, 4, 6, 9])), r.random() < 0.5
        wenckebach = r.uniform(0.05, 0.22) if r.random() < 0.5 else 0.0
        first_degree = r.uniform(0, 0.08) if r.random() < 0.4 else 0.0
        while len(self.cycles) < end:
            delay = 0.0
            for beat in range(self._length(conducted, fixed)):
                longer = wenckebach * (1 - 0.5**beat)
                self._add(min(self._sinus(), 1.2) + longer - delay, N, Atria.SINUS, delay=first_degree + longer)
                delay = longer
            self._add(min(self._sinus(), 1.2) - delay, None, Atria.SINUS, delay=first_degree)

    def fibrillation(self, count: int) -> None:
        """Atrial fibrillation: independent intervals above a refractory floor, and some V beats."""
        r = self.random
        mean = float(np.clip(r.lognormal(-0.35, 0.28), 0.38, 1.4))
        spread, shape = r.uniform(0.08, 0.3) * mean, r.uniform(2, 10)
        if r.random() < 0.45:  # an untreated paroxysm: fast, and so crowded against the refractory period
            mean, shape = r.uniform(0.33, 0.58), r.uniform(1.2, 5)
            spread = r.uniform(0.09, 0.22) * mean
        ectopy, coupling = r.choice([0, 0, 0.03, 0.15]), r.uniform(0.38, 0.6)
        for _ in range(count):
            self._add(mean + spread * (r.gamma(shape) - shape) / np.sqrt(shape), N, Atria.FIBRILLATION)
            if r.random() < ectopy:
                self._add(coupling * np.exp(r.normal(0, 0.05)), V, Atria.FIBRILLATION)
                self.now += r.uniform(0, 0.25)
        self._add(self._sinus() * r.uniform(1, 1.6), N, Atria.SINUS)

    def flutter(self, count: int) -> None:
        """Atrial flutter with a fixed or varying block, or with beats in groups, as the AV node tires and recovers."""
        r = self.random
        wave, ratio, varying = r.uniform(0.19, 0.28), r.integers(1, 5), r.choice([0.02, 0.4])
        grouped, group, lag, since = ratio == 1 or r.random() < 0.3, r.uniform(2, 6), 0.0, 0
        for _ in range(count):
            ratio = r.integers(2, 5) if r.random() < varying and ratio > 1 else ratio
            since = 0 if since >= group + r.normal(0, 0.5) else since + 1
            earlier_lag, lag = lag, grouped * 0.6 * wave * (1 - 0.6**since)
            waves = ratio + (grouped and since == 0)
            self._add(wave * waves + lag - earlier_lag + r.normal(0, 0.008), N, Atria.FLUTTER, delay=wave)
        self._add(self._sinus() * r.uniform(1, 1.6), N, Atria.SINUS)


def draw(random: Generator, beats: int, paced: bool) -> list[Cycle]:
    """A timeline of about that many beats, made of one to three kinds of episode."""
    heart = Heart(random)
    kinds = [heart.sinus, heart.ventricular_ectopy, heart.atrial_ectopy, heart.fibrillation]
    kinds += [heart.block, heart.tachycardia, heart.flutter, heart.bundle_block, heart.idioventricular]
    shares = np.array([1, 1] + [0] * 7 if paced else [10, 23, 28, 20, 6, 4, 4, 4, 2], dtype=float)
    if paced:
        heart.interval, heart.breathing, heart.jitter = random.uniform(0.65, 1.1), 0.0, 0.002
    elif heart.interval < 0.45:
        shares[[2, 5]] = 0  # an atrial beat could hardly come earlier
    habits = random.choice(len(kinds), size=random.choice([1, 2, 2, 3]), p=shares / shares.sum())
    while len(heart.cycles) < beats:
        episode = kinds[random.choice(habits)]
        if random.random() < {heart.tachycardia: 1, heart.fibrillation: 0.55}.get(episode, 0.2):
            heart.sinus(int(random.integers(15, 60)))
        episode(int(random.integers(20, 110)))
    return heart.cycles
