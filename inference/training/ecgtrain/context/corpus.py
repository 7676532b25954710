"""Builds the training corpus: signals made here, beats found and tensors computed by the Go program."""

import pickle
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import islice
from pathlib import Path
from typing import TypeVar

import numpy as np
from numpy.random import Generator

from ecgtrain.common.program import ecglens
from ecgtrain.context import donors, recorder, records, splice, strips
from ecgtrain.context.records import UNKNOWN, Ints, Labelled

T = TypeVar("T")

INPUTS = ["wave", "atrial", "timing", "likeness"]
EXTRA = 5  # the class of a detection that is no beat
TOLERANCE = 0.15  # seconds between a detection and its true beat


@dataclass
class Shelf:
    """The beats of many records, end to end."""

    inputs: dict[str, np.ndarray]  # float16
    classes: Ints
    af: Ints
    starts: Ints  # of each record, and then the total
    patients: list[str]
    missed: Ints  # undetected beats, a row a record and a column a class


class Sources:
    """Makes the records of each shelf."""

    def __init__(self, work: Path) -> None:
        self.work = work

    @cached_property
    def _annotated(self) -> list[Labelled]:
        return [records.read(patient) for patient in records.patients()]

    @cached_property
    def _strips(self) -> list[Labelled]:
        return cached(self.work / "ptbxl.pickle", lambda: strips.read_all(np.random.default_rng(0)))

    def first(self, _: Generator) -> Iterator[Labelled]:
        """The first lead of each annotated record, untouched: what cross-validation scores."""
        return (replace(record, signal=record.signal[:, 0]) for record in self._annotated)

    def second(self, _: Generator) -> Iterator[Labelled]:
        """The second lead, untouched."""
        return (replace(record, signal=record.signal[:, 1]) for record in self._annotated)

    def varied(self, random: Generator) -> Iterator[Labelled]:
        """Thirds of the annotated records in new leads, at new rates and with noise."""
        for record in self._annotated:
            for third in range(6):
                yield recorder.degrade(recorder.project(_excerpt(record, third % 3 * 600, 600), random), random)

    def strips(self, random: Generator) -> Iterator[Labelled]:
        """PTB-XL strips."""
        for strip in self._strips:
            for _ in range(_lead_count(strip)):
                yield recorder.degrade(strips.pick_lead(strip, random), random, strength=0.5)

    def spliced(self, random: Generator) -> Iterator[Labelled]:
        """Real beats in drawn rhythms."""
        leads = [strips.pick_lead(strip, random) for strip in self._strips for _ in range(_lead_count(strip))]
        for record in self._annotated:
            for start in random.uniform(0, 1760, 20):
                excerpt = _excerpt(record, int(start), 30)
                leads.append(replace(excerpt, signal=excerpt.signal[:, int(random.random() < 0.3)]))
        pool = [donor for lead in leads if (donor := donors.cut(lead))]
        # Only PTB-XL patients lend V beats, since no fold holds them out.
        lenders = [donor for donor in pool if len(donor.ectopic) and donor.patient.startswith("ptbxl")]
        for donor in pool:
            yield recorder.degrade(splice.splice(donor, lenders, random, beats=120), random)


SHELVES = ["first", "second", "varied", "strips", "spliced"]
# These take the detector's beats, errors and all. The others take the true positions.
_DETECTED = {"first", "second", "varied"}


def _lead_count(strip: Labelled) -> int:
    """Strips with paced or ectopic beats, or in fibrillation, are scarce, so more of their leads are used."""
    return 4 if (strip.classes > records.N).any() or (strip.af == 1).any() else 1


def _excerpt(record: Labelled, start: int, seconds: int) -> Labelled:
    inside = (record.times >= start) & (record.times < start + seconds)
    signal = record.signal[int(start * record.rate) : int((start + seconds) * record.rate)]
    return Labelled(
        record.patient, record.rate, signal, record.times[inside] - start, record.classes[inside], record.af[inside]
    )


def cached(path: Path, make: Callable[[], T]) -> T:
    """Makes a value once, and keeps it in the work folder."""
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.with_suffix(".tmp").open("wb") as file:
            pickle.dump(make(), file, protocol=5)
        path.with_suffix(".tmp").replace(path)
    with path.open("rb") as file:
        value: T = pickle.load(file)
    return value


def load(work: Path, names: Iterable[str] = SHELVES) -> dict[str, Shelf]:
    """The shelves, built unless the work folder has them."""
    sources = Sources(work)

    def build(name: str) -> Shelf:
        print(f"building {name}", flush=True)
        return _shelve(getattr(sources, name)(np.random.default_rng(SHELVES.index(name))), name in _DETECTED)

    return {name: cached(work / f"{name}.pickle", partial(build, name)) for name in names}


def _shelve(made: Iterator[Labelled], detect: bool) -> Shelf:
    inputs: dict[str, list[np.ndarray]] = {name: [] for name in INPUTS}
    truths, patients = [], []
    while batch := list(islice(made, 200)):
        with tempfile.TemporaryDirectory() as temporary:
            folder = Path(temporary)
            for index, record in enumerate(batch):
                records.write(folder, f"r{index}", record)
            ecglens("dataset", folder, "--recipe", "context", f"--detect={detect}", "--out", folder / "out")
            for index, record in enumerate(batch):
                times = np.load(folder / f"out/r{index}.samples.npy") / record.rate
                if len(times) < 2:
                    continue
                for name in INPUTS:
                    inputs[name].append(np.load(folder / f"out/r{index}.{name}.npy").astype(np.float16))
                truths.append(_match(record, times))
                patients.append(record.patient)
    classes, af, missed = zip(*truths, strict=True)
    starts = np.cumsum([0, *map(len, classes)])
    joined = {name: np.concatenate(parts) for name, parts in inputs.items()}
    return Shelf(joined, np.concatenate(classes), np.concatenate(af), starts, patients, np.array(missed))


def _match(record: Labelled, times: np.ndarray) -> tuple[Ints, Ints, Ints]:
    """The class and AF flag of each detection, and the count a class of true beats that none matches."""
    nearest = np.searchsorted((record.times[1:] + record.times[:-1]) / 2, times)
    paired = np.abs(record.times[nearest] - times) <= TOLERANCE
    missed = np.delete(record.classes, nearest[paired])
    counts = np.bincount(missed[missed != UNKNOWN], minlength=len(records.CLASSES))
    return np.where(paired, record.classes[nearest], EXTRA), record.af[nearest], counts
