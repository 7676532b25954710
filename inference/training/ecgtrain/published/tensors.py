"""Has the Go program write a recipe's tensors once, and loads them."""

import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import torch

from ecgtrain.common.program import data_folder, ecglens

CLASSES = "NSVFQ"
N, S, V, F, Q = range(len(CLASSES))
TRAINING, VALIDATION, TEST = 1, 2, 3


@dataclass(frozen=True)
class Recipe:
    """A recipe of the Go program, as a card names it."""

    name: str
    options: dict[str, str]

    def using(self, **options: object) -> "Recipe":
        """The recipe with further options."""
        return Recipe(self.name, self.options | {name: str(value) for name, value in options.items()})

    def for_card(self) -> dict[str, Any]:
        """The card's "recipe"."""
        return {"name": self.name} | ({"options": self.options} if self.options else {})


@dataclass(frozen=True)
class Tensors:
    """A folder that `ecglens dataset` filled. Every column has a row a beat, in the order of names."""

    folder: Path
    names: list[str]

    def column(self, name: str, dtype: torch.dtype = torch.float32) -> torch.Tensor:
        """One input, or "labels" or "parts", of every record."""
        return torch.cat([torch.from_numpy(np.load(self._path(record, name))).to(dtype) for record in self.names])

    def records(self) -> torch.Tensor:
        """Each beat's index in names."""
        counts = [len(np.load(self._path(record, "labels"))) for record in self.names]
        return torch.repeat_interleave(torch.tensor(counts))

    def rows(self, part: int) -> torch.Tensor:
        """The beats that the protocol gives to one part."""
        return (self.column("parts", torch.long) == part).nonzero().flatten()

    def _path(self, record: str, name: str) -> Path:
        return self.folder / f"{record}.{name}.npy"


def prepare(work: Path, recipe: Recipe, split: str) -> Tensors:
    """The MIT-BIH tensors of a protocol or of "ds1", written below work unless they are there already."""
    folder = work / "tensors" / "_".join([split, recipe.name, *(f"{k}={v}" for k, v in sorted(recipe.options.items()))])
    if not folder.exists():
        unfinished = folder.with_name(folder.name + ".part")
        shutil.rmtree(unfinished, ignore_errors=True)
        flags = [f"--option={name}={value}" for name, value in recipe.options.items()]
        if split == "ds1":
            flags.append("--lead=MLII")
        mitdb = data_folder() / "mitdb"
        ecglens("dataset", mitdb, "--recipe", recipe.name, "--split", split, "--out", unfinished, *flags)
        unfinished.rename(folder)
    return Tensors(folder, sorted(path.name.split(".")[0] for path in folder.glob("*.labels.npy")))
