"""Scores weights on the held-out patients, on which every choice about the detector is made.

python -m ecgtrain.detector.validate WEIGHTS --work DIR
"""

import argparse
from pathlib import Path

import numpy as np

from ecgtrain.detector import artefacts, examples, sources, tracer
from ecgtrain.detector.strip import Strip

TOLERANCE_SECONDS = 0.15


def errors(strip: Strip, found: np.ndarray) -> np.ndarray:
    """Returns the numbers of true, missed and extra beats."""
    truth, reach = strip.beats, TOLERANCE_SECONDS * strip.rate
    missed, extra = np.ones(len(truth), bool), np.ones(len(found), bool)
    if len(truth) and len(found):
        nearest = np.searchsorted((found[1:] + found[:-1]) / 2, truth)
        close = np.flatnonzero(np.abs(found[nearest] - truth) <= reach)
        paired, first = np.unique(nearest[close], return_index=True)
        missed[close[first]], extra[paired] = False, False
    known = strip.is_known(truth)
    return np.array([known.sum(), (missed & known).sum(), (extra & strip.is_known(found.astype(float))).sum()])


def held_out_sets(data: sources.Sources) -> dict[str, list[Strip]]:
    random, leads = np.random.default_rng(0), data.validation
    holter = leads["svdb"] + leads["qtdb"]
    sets = {"first leads": holter[0::2], "second leads": holter[1::2]}
    sets["PTB-XL"] = [examples.draw_original(leads, "ptbxl", random) for _ in range(1500)]
    sets["motion"] = [examples.draw_original(leads, name, random) for name in ("svdb", "qtdb") * 60]
    for strip in sets["motion"]:
        strip.samples += 0.2 * strip.height() * artefacts.other_motion(data.noise, random, len(strip.samples))
    sets["altered"] = [examples.draw_original(leads, name, random) for name in ("svdb", "qtdb", "synthetic") * 100]
    for strip in sets["altered"]:
        examples.alter(strip, data.noise, random)
    return sets


def report(weights: Path, sets: dict[str, list[Strip]]) -> str:
    """Se and +P in per cent for each set."""
    parts = []
    with tracer.running(weights) as detector:
        for name, strips in sets.items():
            true, missed, extra = np.sum([errors(strip, detector.beats(strip)) for strip in strips], axis=0)
            hits = true - missed
            parts.append(f"{name} {100 * hits / true:.2f}/{100 * hits / max(hits + extra, 1):.2f}")
    return ", ".join(parts)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("weights", type=Path)
    parser.add_argument("--work", type=Path, required=True, help="the trainer's folder")
    arguments = parser.parse_args()
    print(report(arguments.weights, held_out_sets(sources.load(arguments.work / "sources.pickle"))))


if __name__ == "__main__":
    main()
