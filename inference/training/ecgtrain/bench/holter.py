"""Times `ecglens analyze` on a day and on ten days of ECG, beside SleepECG's and NeuroKit2's detectors.

The day is the 48 MIT-BIH records end to end. Our time covers the whole process: start, read,
detect, classify and write. Theirs covers detection alone, on an array already in memory.
"""

import argparse
import os
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

from ecgtrain.common.program import PROJECT, data_folder, executable

RATE = 360
BYTES_A_FRAME = 3  # two signals in format 212


def join(folder: Path, name: str, days: int) -> Path:
    """Writes the joined record, unless it is there, and returns its header."""
    header = folder / f"{name}.hea"
    if not header.exists():
        parts = sorted((data_folder() / "mitdb").glob("[12][0-9][0-9].dat"))
        if len(parts) != 48:
            raise SystemExit(f"The benchmark needs all 48 MIT-BIH records, and ECG_DATA has {len(parts)}.")
        folder.mkdir(parents=True, exist_ok=True)
        with header.with_suffix(".dat").open("wb") as joined:
            frames = sum(joined.write(part.read_bytes()) for part in parts * days) // BYTES_A_FRAME
        signals = "".join(f"{name}.dat 212 200(1024)/mV 11 1024 0 0 0 {lead}\n" for lead in ("MLII", "V1"))
        header.write_text(f"{name} 2 {RATE} {frames}\n{signals}")
    return header


def analyse(header: Path) -> tuple[float, float]:
    """The seconds and the peak resident MB of one run."""
    began = time.perf_counter()
    command = [executable(), Path("analyze"), header, Path("--out"), header.parent / "results"]
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    if status:
        raise SystemExit("ecglens analyze failed")
    return time.perf_counter() - began, usage.ru_maxrss * 1024 / 1e6


def time_peers(header: Path, runs: int) -> dict[str, float]:
    """The best seconds of each other detector on the first lead."""
    # Imported after our runs, because a child's peak memory starts from its parent's.
    import neurokit2
    import sleepecg
    import wfdb

    lead = wfdb.rdrecord(str(header.with_suffix("")), channels=[0]).p_signal[:, 0].copy()
    peers: dict[str, Callable[[], object]] = {
        "SleepECG": lambda: sleepecg.detect_heartbeats(lead, RATE),
        "NeuroKit2": lambda: neurokit2.ecg_findpeaks(neurokit2.ecg_clean(lead, RATE), RATE),
    }

    def seconds(detect: Callable[[], object]) -> float:
        began = time.perf_counter()
        detect()
        return time.perf_counter() - began

    return {name: min(seconds(detect) for _ in range(runs)) for name, detect in peers.items()}


def main() -> None:
    """Prints the table."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--work", type=Path, default=PROJECT / ".cache" / "bench", help="needs 1 GB")
    parser.add_argument("--runs", type=int, default=3, help="the best of this many counts")
    arguments = parser.parse_args()

    day, week = join(arguments.work, "day", 1), join(arguments.work, "ten-days", 10)
    print(f"{os.cpu_count()} cores, best of {arguments.runs}")
    for title, header in (("24 h", day), ("10 days", week)):
        times, memories = zip(*(analyse(header) for _ in range(arguments.runs)), strict=True)
        print(f"{'ecglens analyze, ' + title:32}{min(times):6.2f} s {max(memories):6.0f} MB", flush=True)
    for name, seconds in time_peers(day, arguments.runs).items():
        print(f"{name + ' detection, 24 h':32}{seconds:6.2f} s")


if __name__ == "__main__":
    main()
