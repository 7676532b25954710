"""Print NeuroKit2's heart rate variability of a synthetic tachogram.

python -m ecgtrain.crosscheck.hrv > ../../signal/rhythm/testdata/hrv.json
"""

import json

import neurokit2 as nk
import numpy as np
from numpy.typing import NDArray

SECONDS = 1190
NAMES = ["MeanNN", "SDNN", "RMSSD", "pNN50", "SD1", "SD2", "SDANN5", "SDNNI5", "HTI", "VLF", "LF", "HF", "LFHF"]


def tachogram() -> list[int]:
    """Return intervals in ms, with a wave in each frequency band and a little noise."""
    random = np.random.default_rng(1)
    intervals: list[int] = []
    while (time := sum(intervals) / 1000) < SECONDS:
        waves = sum(size * np.sin(2 * np.pi * hz * time) for size, hz in [(30, 0.021), (40, 0.1), (35, 0.26)])
        intervals.append(round(900 + waves + random.normal(0, 8)))
    return intervals


def measure(intervals: NDArray[np.float64], ectopic: list[int]) -> dict[str, float]:
    """Measure the intervals that touch none of the ectopic beats."""
    keep = np.ones(len(intervals), bool)
    for beat in ectopic:
        keep[beat - 1 : beat + 1] = False
    normal = {"RRI": intervals[keep], "RRI_Time": np.cumsum(intervals)[keep] / 1000}
    found = {
        **nk.hrv_time(normal).iloc[0],
        **nk.hrv_nonlinear(normal).iloc[0],
        **nk.hrv_frequency(normal, normalize=False, interpolation_rate=4).iloc[0],
    }
    return {name: float(found["HRV_" + name]) for name in NAMES}


def main() -> None:
    intervals = tachogram()
    cases = [
        {"ectopic": ectopic, "measures": measure(np.array(intervals, float), ectopic)}
        for ectopic in ([], [50, 300, 301, 640, 900, 1200])
    ]
    print(json.dumps({"neurokit2": nk.__version__, "cases": cases, "intervals": intervals}, separators=(",", ":")))


if __name__ == "__main__":
    main()
