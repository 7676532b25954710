"""Writes imaging/testdata from a synthetic beat, with PyWavelets, SciPy, pyts, NumPy and Matplotlib.

python -m ecgtrain.crosscheck.imaging
"""

import numpy as np
import pywt
import scipy.signal
from matplotlib import colormaps
from numpy.typing import NDArray
from pyts.image import GramianAngularField, MarkovTransitionField, RecurrencePlot

from ecgtrain.common.program import PROJECT

Array = NDArray[np.float64]

RATE = 360
CWT_HERTZ = np.array([1, 2, 7, 30, 61, 100])
FIELD_STEP = 10  # the fields are made of every tenth sample, to keep them small


def synthetic_beat() -> Array:
    """300 samples of five Gaussian waves and noise, exact in float32."""
    time = (np.arange(300) - 100) / RATE
    waves = [(0.15, -0.16, 0.025), (-0.12, -0.03, 0.01), (1.2, 0, 0.011), (-0.3, 0.035, 0.012), (0.35, 0.26, 0.05)]
    beat = np.random.default_rng(1).normal(0, 0.01, len(time))
    for height, centre, width in waves:
        beat += height * np.exp(-(((time - centre) / width) ** 2) / 2)
    return beat.astype(np.float32).astype(np.float64)


def rainbow_bands(beat: Array) -> Array:
    """The six rows of the rainbow code, by the paper's equations 8 to 12."""
    spectra = [np.fft.fft(beat, norm="ortho").reshape(-1, order).mean(1) for order in (1, 2, 3)]
    rows = [np.fft.ifft(spectrum, norm="ortho").real for spectrum in spectra] + [abs(each) for each in spectra]
    bands = np.array([np.repeat(row, len(beat) // len(row)) for row in rows])
    return (bands - bands.min()) / np.ptp(bands)


def vectors(beat: Array) -> dict[str, Array]:
    """Each expected result by its file's name."""
    found = {"beat": beat, "rainbow": rainbow_bands(beat[:270]), "colours": colormaps["rainbow"](np.arange(256))[:, :3]}
    for name in ("bior4.4", "sym6", "db6"):
        found[f"dwt-{name}"] = np.concatenate(pywt.wavedec(beat[:280], name, "symmetric", level=4)[::-1])
    for name in ("mexh", "morl", "gaus4", "gaus8"):
        found[f"cwt-{name}"] = pywt.cwt(beat, pywt.central_frequency(name) * RATE / CWT_HERTZ, name)[0][:, 1::3]
    found["stft"] = abs(scipy.signal.stft(beat, nperseg=48, noverlap=48 - 15, nfft=RATE)[2][:40, :20])
    few = beat[None, ::FIELD_STEP]
    distances = RecurrencePlot().transform(few)[0]
    return found | {
        "recurrence": RecurrencePlot(threshold="distance", percentage=20).transform(few)[0],
        "distances": distances / distances.max(),
        "gasf": GramianAngularField(method="summation").transform(few)[0],
        "gadf": GramianAngularField(method="difference").transform(few)[0],
        "mtf": MarkovTransitionField(n_bins=8).transform(few)[0],
    }


def main() -> None:
    """Writes each vector as bare little-endian float32 values, row by row."""
    for name, values in vectors(synthetic_beat()).items():
        np.ascontiguousarray(values, "<f4").tofile(PROJECT / "imaging" / "testdata" / f"{name}.f32")


if __name__ == "__main__":
    main()
