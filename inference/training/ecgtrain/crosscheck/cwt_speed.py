"""Times the 100 x 100 scalogram of one beat in Go and in PyWavelets, one after the other.

python -m ecgtrain.crosscheck.cwt_speed
"""

import re
import subprocess
import timeit
from functools import partial
from time import process_time

import numpy as np
import pywt

from ecgtrain.common.program import PROJECT
from ecgtrain.crosscheck.imaging import RATE, synthetic_beat


def main() -> None:
    """Prints both times and their ratio. PyWavelets gets its fastest method and precision of number."""
    command = ["go", "test", "./imaging", "-run=^$", "-bench=^BenchmarkCWT$", "-benchtime=20x", "-count=20"]
    output = subprocess.run(command, cwd=PROJECT, check=True, capture_output=True, text=True).stdout
    ours = min(float(found) for found in re.findall(r"([\d.]+) ns/op", output)) / 1e9
    scales = pywt.central_frequency("mexh") * RATE / np.arange(1, 101)
    calls = [
        partial(pywt.cwt, synthetic_beat().astype(dtype), scales, "mexh", method=method)
        for method in ("conv", "fft")
        for dtype in (np.float32, np.float64)
    ]
    theirs = min(min(timeit.repeat(call, timer=process_time, number=1, repeat=30)) for call in calls)
    print(f"Go {1e3 * ours:.3f} ms, PyWavelets {1e3 * theirs:.3f} ms: {theirs / ours:.1f} times as fast")


if __name__ == "__main__":
    main()
