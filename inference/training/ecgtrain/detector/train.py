"""Trains the QRS detector and writes signal/qrs/weights.bin. Run it again to resume.

python -m ecgtrain.detector.train --work DIR

The context network's inputs depend on the detector's own earlier decisions. So each round runs the current detector
on fresh strips and learns from what it saw there, mistakes included (DAgger: Ross, Gordon and Bagnell 2011).
"""

import argparse
import time
from pathlib import Path

import numpy as np
import torch
from torch.nn.functional import binary_cross_entropy_with_logits

from ecgtrain.common import checkpoint
from ecgtrain.common.program import PROJECT
from ecgtrain.detector import examples, sources, tracer, validate
from ecgtrain.detector.network import Networks

# Hours of fresh signal, steps and peak learning rate of each round.
ROUNDS = [
    (8, 1500, 4e-3),
    (40, 5000, 4e-3),
    (100, 12000, 3e-3),
    (100, 28000, 2e-3),
    (35, 4000, 4e-4),
    (100, 12000, 8e-4),
]
ROUNDS_KEPT = 2
BATCH = 512
SHAPE_LOSS_SHARE = 0.4


def fit(networks: Networks, data: examples.Examples, steps: int, rate: float, use_context: bool) -> float:
    """Trains in place and returns the running loss."""
    inputs, is_beat = torch.from_numpy(data.inputs), torch.from_numpy(data.is_beat).float()
    weight, has_context = torch.from_numpy(data.weight), torch.from_numpy(data.has_context)
    shape_weight, context_weight = SHAPE_LOSS_SHARE * weight * ~has_context, weight * has_context * use_context
    optimiser = torch.optim.AdamW(networks.parameters(), rate, weight_decay=0.02, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, rate, total_steps=steps, pct_start=0.08)
    running = 0.0
    for _ in range(steps):
        rows = torch.randint(len(inputs), (BATCH,))
        by_shape, in_context = networks(inputs.index_select(0, rows).float())
        loss = binary_cross_entropy_with_logits(by_shape, is_beat[rows], shape_weight[rows])
        loss = loss + binary_cross_entropy_with_logits(in_context, is_beat[rows], context_weight[rows])
        optimiser.zero_grad()
        loss.backward()
        optimiser.step()
        schedule.step()
        running += (loss.item() - running) / 200
    return running


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--work", type=Path, required=True, help="a folder for examples and checkpoints (1.3 GB)")
    parser.add_argument("--out", type=Path, default=PROJECT / "signal" / "qrs" / "weights.bin")
    parser.add_argument("--rounds", type=int, default=len(ROUNDS), help="stop after this many")
    arguments = parser.parse_args()
    work: Path = arguments.work
    work.mkdir(parents=True, exist_ok=True)
    data = sources.load(work / "sources.pickle")
    held_out = validate.held_out_sets(data)
    torch.manual_seed(0)
    torch.set_flush_denormal(True)
    networks, weights = Networks(), work / "weights.bin"
    done = checkpoint.resume(work / "checkpoint.pt", networks=networks)
    networks.write(weights)
    for index, (hours, steps, rate) in list(enumerate(ROUNDS))[done : arguments.rounds]:
        started = time.process_time()
        with tracer.running(weights) as detector:
            fresh = examples.collect(detector, data.training, data.noise, np.random.default_rng(index + 1), hours)
        np.savez(work / f"round{index}.npz", **vars(fresh))
        # The first round's context comes from an untrained detector, so only its shapes are of use.
        kept = range(max(index + 1 - ROUNDS_KEPT, min(index, 1)), index + 1)
        pool = examples.Examples.join([examples.Examples(**np.load(work / f"round{i}.npz")) for i in kept])
        loss = fit(networks, pool, steps, rate, use_context=index > 0)
        networks.write(weights)
        networks.write(work / f"weights{index}.bin")
        checkpoint.save(work / "checkpoint.pt", index + 1, networks=networks)
        print(f"round {index}: {len(pool.weight)} looks, loss {loss:.4f}, {time.process_time() - started:.0f} s")
        print(" ", validate.report(weights, held_out), flush=True)
    # The mean of the last two rounds' weights does better on the held-out patients than either.
    last = [np.fromfile(work / f"weights{index}.bin", "<f4") for index in range(len(ROUNDS))[: arguments.rounds][-2:]]
    np.mean(last, axis=0).tofile(arguments.out)


if __name__ == "__main__":
    main()
