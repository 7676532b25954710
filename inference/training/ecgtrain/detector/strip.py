"""A stretch of one lead with its true beats."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

RATE = 125
Floats = NDArray[np.float32]
Random = np.random.Generator


@dataclass
class Strip:
    """Samples at RATE. `rate` is what the detector is told, so another value plays the strip faster or slower."""

    samples: Floats
    beats: NDArray[np.float64]
    ventricular: NDArray[np.bool_]
    # Rows of start and end between which nothing is known of the beats.
    unknown: NDArray[np.float64] = field(default_factory=lambda: np.zeros((0, 2)))
    rate: float = RATE

    def cut(self, start: int, length: int) -> "Strip":
        inside = (self.beats >= start) & (self.beats < start + length)
        unknown = self.unknown[(self.unknown[:, 1] > start) & (self.unknown[:, 0] < start + length)]
        samples = self.samples[start : start + length].copy()
        return Strip(samples, self.beats[inside] - start, self.ventricular[inside], unknown - start)

    def keep_beats(self, keep: NDArray[np.bool_]) -> None:
        self.beats, self.ventricular = self.beats[keep], self.ventricular[keep]

    def is_known(self, positions: NDArray[np.float64]) -> NDArray[np.bool_]:
        """Whether each position can be scored. A beat cut by the strip's edge cannot."""
        known = (positions > 0.08 * RATE) & (positions < len(self.samples) - 0.08 * RATE)
        for start, end in self.unknown:
            known &= (positions < start) | (positions > end)
        return known

    def heights(self) -> Floats:
        """Each QRS complex's size from peak to peak."""
        around = np.clip(self.beats.astype(int)[:, None] + np.arange(-8, 9), 0, len(self.samples) - 1)
        return np.ptp(self.samples[around], axis=1)

    def height(self) -> float:
        return float(np.median(self.heights())) + 1e-3 if len(self.beats) else 1.0


def log_uniform(random: Random, low: float, high: float) -> float:
    return float(low * (high / low) ** random.random())


def sign(random: Random) -> int:
    return 1 if random.random() < 0.5 else -1
