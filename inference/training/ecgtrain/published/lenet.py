"""Compares the kinds of image by training LeNet-5 on each, on about 800 beats a class (Chen et al.)."""

from dataclasses import replace
from pathlib import Path

import torch
from torch import Tensor, nn

from ecgtrain.published import cards
from ecgtrain.published.loop import Phase, Run, argument_parser, fit
from ecgtrain.published.measures import predict
from ecgtrain.published.tensors import TRAINING, VALIDATION, Recipe, prepare

SPLIT = "chen-small"
BATCH, EPOCHS, CLASSES = 16, 12, 4
SIDE = 32  # LeNet-5's own input
KINDS = ("rainbow", "stft", "gasf", "gadf", "mtf", "recurrence", "cwt")


class LeNet5(nn.Module):
    """LeCun et al. 1998, with ReLU and max pooling. It standardises its input and shrinks it to 32 x 32."""

    centre: Tensor
    spread: Tensor
    shrink: Tensor

    def __init__(self, sample: Tensor) -> None:
        super().__init__()
        self.register_buffer("shrink", nn.functional.adaptive_avg_pool1d(torch.eye(sample.shape[3]), SIDE))
        small = self.shrink.T @ sample @ self.shrink
        self.register_buffer("centre", small.mean(0))
        self.register_buffer("spread", (small - self.centre).std())
        self.body = nn.Sequential(
            *(nn.Conv2d(sample.shape[1], 6, 5), nn.MaxPool2d(2), nn.ReLU()),
            *(nn.Conv2d(6, 16, 5), nn.MaxPool2d(2), nn.ReLU(), nn.Flatten()),
            *(nn.Linear(400, 120), nn.ReLU(), nn.Linear(120, 84), nn.ReLU()),
        )
        self.output = nn.Linear(84, CLASSES)

    def forward(self, images: Tensor) -> tuple[Tensor, Tensor]:
        features = self.body((self.shrink.T @ images @ self.shrink - self.centre) / self.spread)
        return self.output(features), features


def source(kind: str) -> tuple[Recipe, str]:
    """The recipe that gives a kind of image, and the name of its input."""
    if kind == "recurrence":
        return Recipe("recurrence", {}), "recurrence"
    if kind == "cwt":
        return Recipe("cwt", {}), "scalogram"
    return Recipe("image", {"kind": kind, "size": str(SIDE)}), "image"


def compare(kind: str, work: Path, run: Run) -> None:
    """Trains, exports and scores one kind."""
    recipe, port = source(kind)
    tensors = prepare(work, recipe, SPLIT)
    images, labels = tensors.column(port), tensors.column("labels", torch.long)
    training, validation = tensors.rows(TRAINING), tensors.rows(VALIDATION)
    model = LeNet5(images[training])

    def loss() -> Tensor:
        rows = training[torch.randint(len(training), (BATCH,))]
        return nn.functional.cross_entropy(model(images[rows])[0], labels[rows])

    def validate() -> tuple[Tensor, Tensor]:
        return predict(model, lambda rows: model(images[rows])[0], validation), labels[validation]

    fit(model, run.scaled(Phase(EPOCHS, len(training) // BATCH, 3e-3)), loss, validate, run.folder / f"{kind}.pt")
    card = cards.describe(f"lenet-{kind}", recipe, SPLIT, tensors.names, run.command("lenet"))
    cards.ship(model, {port: images[validation[:4]]}, card, run)


def main() -> None:
    """Runs the comparison. Its models are not shipped: they go to the work folder."""
    parser = argument_parser(__doc__)
    parser.set_defaults(out=None)
    parser.add_argument("--kind", choices=KINDS, help="one kind, in place of all")
    arguments = parser.parse_args()
    run = Run.start("lenet", parser, arguments)
    for kind in [arguments.kind] if arguments.kind else KINDS:
        torch.manual_seed(arguments.seed)
        compare(kind, arguments.work, replace(run, out=run.out or run.folder))


if __name__ == "__main__":
    main()
