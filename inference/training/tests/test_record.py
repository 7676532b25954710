"""What `ecglens record` writes from a pseudo-terminal reads back in wfdb-python, even after kill -9."""

import os
import pty
import struct
import subprocess
import time
import tty

import numpy as np
import pytest
import wfdb

from ecgtrain.common.program import executable

COUNTS = np.round(300 * np.sin(np.arange(2500) / 7)).astype(int)

# The encoder, and the counts a millivolt, of three kinds of board.
BOARDS = {
    "protocentral-a": (lambda _, count: b"\x0a\xfa\x09\x00\x02" + struct.pack("<h8xB", count, 0x0B), 40.62),
    "protocentral-e": (lambda i, count: b"\x0a\xfa\x08\x00\x02" + struct.pack("<IixB", i, count, 0x0B), 41596),
    "text": (lambda _, count: b"ecg:%d\r\n" % count, 40.62),
}


@pytest.fixture
def port():
    master, slave = pty.openpty()
    tty.setraw(slave)
    with os.fdopen(master, "wb") as board:
        yield board, os.ttyname(slave)
    os.close(slave)


def record(port, out, encode, *flags):
    board, path = port
    process = subprocess.Popen(
        [executable(), "record", "--port", path, "--out", out, *flags], stdout=subprocess.DEVNULL
    )
    board.write(b"".join(encode(i, count) for i, count in enumerate(COUNTS)))
    board.flush()
    return process


@pytest.mark.parametrize("name", BOARDS)
def test_samples_are_stored_unchanged(port, tmp_path, name):
    encode, scale = BOARDS[name]
    assert record(port, tmp_path / "x.hea", encode, "--seconds", "20").wait(60) == 0
    stored = wfdb.rdrecord(str(tmp_path / "x"))
    assert (stored.fs, stored.units) == (125, ["mV"])
    assert stored.base_datetime is not None
    np.testing.assert_allclose(stored.p_signal[:, 0] * scale, COUNTS, atol=1e-6)


def test_a_killed_recording_opens(port, tmp_path):
    process = record(port, tmp_path / "x.hea", BOARDS["protocentral-a"][0])
    data, deadline = tmp_path / "x.dat", time.monotonic() + 60
    while time.monotonic() < deadline and not (data.exists() and data.stat().st_size > len(COUNTS)):
        time.sleep(0.01)
    process.kill()
    process.wait()
    stored = wfdb.rdrecord(str(tmp_path / "x"), physical=False).d_signal[:, 0]
    assert len(stored) > 0
    np.testing.assert_array_equal(stored, COUNTS[: len(stored)])
