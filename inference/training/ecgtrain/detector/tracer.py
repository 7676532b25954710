"""Runs the Go detector with given weights. It computes every input that the networks learn from."""

import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

import numpy as np

from ecgtrain.common.program import PROJECT
from ecgtrain.detector.strip import Floats, Strip

# The columns of a look; see signal/qrs/internal/trace.
SAMPLE, STRENGTH, ODDS, HAS_CONTEXT, INPUTS = range(5)


class Tracer:
    def __init__(self, requests: IO[bytes], replies: IO[bytes]) -> None:
        self.requests, self.replies = requests, replies

    def beats(self, strip: Strip) -> Floats:
        return self._ask(strip, want_looks=False)[0][:, 0]

    def looks(self, strip: Strip) -> Floats:
        return self._ask(strip, want_looks=True)[1]

    def _ask(self, strip: Strip, want_looks: bool) -> tuple[Floats, Floats]:
        header = [strip.rate, len(strip.samples), want_looks]
        self.requests.write(np.concatenate([header, strip.samples], dtype="<f4").tobytes())
        self.requests.flush()
        return self._read_table(), self._read_table()

    def _read_table(self) -> Floats:
        rows, columns = np.frombuffer(self.replies.read(8), "<f4").astype(int)
        return np.frombuffer(self.replies.read(4 * rows * columns), "<f4").reshape(rows, columns)


@contextmanager
def running(weights: Path) -> Iterator[Tracer]:
    command: list[str | Path] = ["go", "run", "./signal/qrs/internal/trace", weights.resolve()]
    with subprocess.Popen(command, cwd=PROJECT, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdin and process.stdout
        yield Tracer(process.stdin, process.stdout)
