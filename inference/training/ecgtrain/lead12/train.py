"""Trains a 12-lead model, from a database's folder to an ONNX file and a card. An interrupted run resumes.

python -m ecgtrain.lead12.train lead12-superclass
python -m ecgtrain.lead12.train lead12-rhythm --start-from lead12-superclass/{18,8}-epochs.pt
"""

import argparse
from itertools import zip_longest
from pathlib import Path

import torch

from ecgtrain.common import export, program
from ecgtrain.lead12 import card, validate
from ecgtrain.lead12.data import Dataset
from ecgtrain.lead12.fit import fit, start_at_prevalence
from ecgtrain.lead12.models import MODELS
from ecgtrain.lead12.network import Design, Network, Scorer

ABLATIONS = ("multi_scale", "attention", "label_module")


def parse(arguments: list[str] | None) -> argparse.Namespace:
    """Reads the command line."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("model", choices=MODELS)
    parser.add_argument("--database", type=Path, help="a PTB-XL or CPSC2018 folder (default: $ECG_DATA/ptbxl)")
    parser.add_argument("--work", type=Path, default=program.PROJECT / "bin" / "lead12", help="tensors and checkpoints")
    parser.add_argument("--out", type=Path, help="folder for the model (default: assets/models; an ablation's run)")
    parser.add_argument("--epochs", type=int, nargs="+", help="a network is trained for each count, then averaged")
    parser.add_argument(
        "--start-from",
        nargs="+",
        default=[],
        metavar="CHECKPOINT",
        help="first weights of each network, below the tensors' folder",
    )
    parser.add_argument("--no-test", action="store_true", help="leave the test fold unscored, as when comparing runs")
    for module in ABLATIONS:
        parser.add_argument(flag(module), dest=module, action="store_false", help="ablation: leave this module out")
    return parser.parse_args(arguments)


def flag(module: str) -> str:
    """The switch that ablates a module."""
    return "--no-" + module.replace("_", "-")


def take_weights(network: Network, checkpoint: Path) -> None:
    """Copies all that another run learned, but for its own classes' head."""
    if not checkpoint.exists():
        raise SystemExit(f"{checkpoint} is missing: train that model first.")
    saved, own = torch.load(checkpoint, weights_only=True)["parts"]["network"], network.state_dict()
    shared = [name for name in own if name in saved and not name.startswith(("head.", "label_module."))]
    network.load_state_dict({name: saved[name] for name in shared if saved[name].shape == own[name].shape}, False)


def train_network(
    options: argparse.Namespace, data: Dataset, run: Path, epochs: int, start_from: str | None
) -> Network:
    """Trains one network, with its checkpoint in the run's folder."""
    torch.manual_seed(0)
    model = MODELS[options.model]
    columns = data.columns(model.classes)
    design = Design(**{module: getattr(options, module) for module in ABLATIONS})
    network = Network(design, len(columns), data.labels.shape[1])
    network.to(memory_format=torch.channels_last)
    start_at_prevalence(network, data, columns)
    if start_from:
        take_weights(network, run.parent / start_from)
        network.copy_head_from_auxiliary(columns)
    fit(network, data, columns, model.schedule, epochs, run / f"{epochs}-epochs.pt")
    return network


def main(arguments: list[str] | None = None) -> None:
    """Trains, chooses the thresholds, exports and scores."""
    options = parse(arguments)
    torch.set_flush_denormal(True)  # decayed weights would otherwise slow every step
    model, database = MODELS[options.model], options.database or program.data_folder() / "ptbxl"
    tensors = options.work / database.resolve().name
    if not (tensors / "dataset.json").exists():
        program.ecglens("dataset", database, "--recipe", "lead12", "--out", tensors)
    data = Dataset(tensors)
    columns = data.columns(model.classes)

    switches = [flag(module) for module in ABLATIONS if not getattr(options, module)]
    run = tensors / (options.model + "".join(switch[1:] for switch in switches))
    counts = options.epochs or model.epochs
    if len(set(counts)) < len(counts) or len(options.start_from) > len(counts):
        raise SystemExit("Give each network an epoch count of its own, and at most one checkpoint to start from.")
    networks = [train_network(options, data, run, *member) for member in zip_longest(counts, options.start_from)]

    rows = data.validation
    if model.needs_a_class:
        rows = rows[data.labels[rows][:, columns].any(1)]
    scorer = Scorer(networks, model.schedule.crop, model.crop_starts())
    probabilities, labels = validate.predict(scorer, data, rows), data.labels[rows][:, columns]
    thresholds = validate.choose_thresholds(probabilities, labels)
    print("Validation fold:", validate.describe(model.classes, probabilities, labels, thresholds), sep="\n")

    out = options.out or (run if switches else program.MODELS)
    export.write_onnx(scorer, {"signals": data.windows(rows[:2])}, ["probabilities"], out / f"{options.model}.onnx")
    command = ["python -m ecgtrain.lead12.train", options.model, "--epochs", *map(str, counts), *switches]
    command += ["--start-from", *options.start_from] if options.start_from else []
    command += [f"--database {database.name}"] if options.database else []
    described = card.describe(options.model, data, thresholds, " ".join(command))
    card.write(described, out / f"{options.model}.json", None if options.no_test else database)


if __name__ == "__main__":
    main()
