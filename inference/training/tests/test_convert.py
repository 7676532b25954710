"""wfdb-python and pyEDFlib read back what `ecglens convert` writes."""

import subprocess
from datetime import datetime
from pathlib import Path

import numpy as np
import pyedflib
import pytest
import wfdb

PROGRAM = Path(__file__).parents[3] / "bin" / "ecglens"
LENGTH = 3601  # fills no whole number of EDF data records
PLACES = np.array([5, 400, 400, 2000, 3600])
SYMBOLS = ["+", "N", '"', "V", "N"]
TEXTS = ["(AFIB", "", "felt dizzy", "", ""]


def convert(*arguments):
    subprocess.run([PROGRAM, "convert", *arguments], check=True, capture_output=True)


def write_source(folder, rate):
    """Has wfdb-python write an annotated record in format 212, and returns its values in mV."""
    counts = np.random.default_rng(8).integers(-2000, 2000, (LENGTH, 2))
    counts[100:110, 1] = -2048
    wfdb.wrsamp(
        "source",
        fs=rate,
        units=["mV", "mV"],
        sig_name=["MLII", "V5"],
        d_signal=counts,
        fmt=["212", "212"],
        adc_gain=[200, 200],
        baseline=[24, 0],
        comments=["Patient name: Test Person"],
        base_datetime=datetime(2024, 2, 29, 13, 5, 0),
        write_dir=str(folder),
    )
    wfdb.wrann("source", "atr", PLACES, SYMBOLS, aux_note=TEXTS, write_dir=str(folder))
    return wfdb.rdrecord(folder / "source").p_signal


@pytest.mark.parametrize("name", ["copy", "a copy"])
@pytest.mark.parametrize("rate", [360, 249.89])
def test_wfdb_python_reads_a_record_and_its_annotations(tmp_path, rate, name):
    values = write_source(tmp_path, rate)
    convert(tmp_path / "source.hea", tmp_path / f"{name}.hea")

    record = wfdb.rdrecord(tmp_path / name)
    assert (record.fs, record.sig_name, record.units, record.comments) == (rate, ["MLII", "V5"], ["mV", "mV"], [])
    np.testing.assert_array_equal(record.p_signal, values)
    stored = wfdb.rdrecord(tmp_path / name, physical=False)
    assert [total % 65536 for total in stored.checksum] == list(stored.calc_checksum())
    annotations = wfdb.rdann(str(tmp_path / name), "atr")
    assert (list(annotations.sample), annotations.symbol, annotations.aux_note) == (list(PLACES), SYMBOLS, TEXTS)
    assert annotations.fs == rate


def test_a_range_keeps_annotations_in_step(tmp_path):
    values = write_source(tmp_path, 360)
    convert(tmp_path / "source.hea", tmp_path / "part.hea", "--from", "1", "--to", "6")

    record = wfdb.rdrecord(tmp_path / "part")
    np.testing.assert_array_equal(record.p_signal, values[360:2160])
    assert record.base_datetime == datetime(2024, 2, 29, 13, 5, 1)
    annotations = wfdb.rdann(str(tmp_path / "part"), "atr")
    assert (list(annotations.sample), annotations.symbol) == ([0, 40, 40, 1640], SYMBOLS[:4])


@pytest.mark.parametrize("flags", [[], ["--patient"], ["--from", "0.0125"]])
@pytest.mark.parametrize("rate", [400, 249.89])
def test_pyedflib_reads_signals_and_annotations(tmp_path, rate, flags):
    first = round(0.0125 * rate) if "--from" in flags else 0
    values = write_source(tmp_path, rate)[first:]
    convert(tmp_path / "source.hea", tmp_path / "copy.edf", *flags)

    with pyedflib.EdfReader(str(tmp_path / "copy.edf")) as edf:
        assert edf.getSignalLabels() == ["MLII", "V5"]
        assert edf.getSampleFrequency(0) == pytest.approx(rate, rel=1e-7)
        assert edf.getPhysicalDimension(0) == "mV"
        assert edf.getStartdatetime().replace(microsecond=0) == datetime(2024, 2, 29, 13, 5, 0)
        assert ("Test" in edf.getPatientName()) == ("--patient" in flags)
        for lead, expected in enumerate(values.T):
            expected = np.nan_to_num(expected, nan=edf.getPhysicalMinimum(lead))
            np.testing.assert_allclose(edf.readSignal(lead)[: len(expected)], expected, atol=1e-9)
        onsets, _, texts = edf.readAnnotations()
    assert list(texts[:5]) == ["+: (AFIB", "N", "felt dizzy", "V", "N"]
    np.testing.assert_allclose(onsets[:5] * rate, PLACES - first, atol=0.01)


def test_a_bdf_written_by_pyedflib_is_read(tmp_path):
    values = np.random.default_rng(8).uniform(-900, 900, (2, 1024))
    headers = pyedflib.highlevel.make_signal_headers(
        ["ECG", "EEG Fp1"],
        "uV",
        256,
        physical_min=-1000,
        physical_max=1000,
        digital_min=-(2**23),
        digital_max=2**23 - 1,
    )
    pyedflib.highlevel.write_edf(str(tmp_path / "source.bdf"), values, headers)
    convert(tmp_path / "source.bdf", tmp_path / "copy.csv")

    table = np.loadtxt(tmp_path / "copy.csv", delimiter=",", skiprows=1)
    np.testing.assert_allclose(table[:, 0], np.arange(1024) / 256, atol=1e-7)
    np.testing.assert_allclose(table[:, 1:], values.T / 1000, atol=1e-6)
