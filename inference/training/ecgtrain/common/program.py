"""Runs the ecglens program, which computes every model input and every published score."""

import json
import os
import subprocess
from pathlib import Path
from typing import Any

PROJECT = Path(__file__).resolve().parents[4]
MODELS = PROJECT / "assets" / "models"


def data_folder() -> Path:
    """The folder of annotated databases that ECG_DATA names."""
    folder = os.environ.get("ECG_DATA")
    if not folder or not Path(folder).is_dir():
        raise SystemExit("Set ECG_DATA to the folder that holds the databases (mitdb, svdb, ...).")
    return Path(folder)


def executable() -> Path:
    """bin/ecglens, or the program that ECGLENS names."""
    program = Path(os.environ.get("ECGLENS", PROJECT / "bin" / "ecglens"))
    if not program.exists():
        raise SystemExit(f"{program} is missing: run 'make build' first.")
    return program


def ecglens(*arguments: str | Path) -> str:
    """Runs a subcommand and returns its stdout."""
    return subprocess.run([executable(), *arguments], check=True, stdout=subprocess.PIPE, text=True).stdout


def evaluate(*arguments: str | Path) -> dict[str, Any]:
    """The result of `ecglens evaluate --json`."""
    result: dict[str, Any] = json.loads(ecglens("evaluate", *arguments, "--json"))
    return result
