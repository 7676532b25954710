"""Saves and restores training state, so that an interrupted run resumes."""

from pathlib import Path
from typing import Any, Protocol

import torch


class Stateful(Protocol):
    """A module, optimiser or schedule."""

    def state_dict(self) -> Any: ...  # noqa: ANN401

    def load_state_dict(self, state: Any, /) -> Any: ...  # noqa: ANN401


def save(path: Path, step: int, **parts: Stateful) -> None:
    """Writes the parts' state atomically."""
    path.parent.mkdir(parents=True, exist_ok=True)
    temporary = path.with_suffix(".tmp")
    state = {name: part.state_dict() for name, part in parts.items()}
    torch.save({"step": step, "random": torch.get_rng_state(), "parts": state}, temporary)
    temporary.replace(path)


def resume(path: Path, **parts: Stateful) -> int:
    """Restores the parts and returns the step to go on from: 0 with no checkpoint."""
    if not path.exists():
        return 0
    saved = torch.load(path, weights_only=True)
    for name, part in parts.items():
        part.load_state_dict(saved["parts"][name])
    torch.set_rng_state(saved["random"])
    return int(saved["step"])
