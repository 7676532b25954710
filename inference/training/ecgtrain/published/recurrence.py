"""Trains recurrence-vit: a vision transformer on multi-scale recurrence plots (Han et al. 2022)."""

import argparse
from collections.abc import Callable

import torch
from torch import Tensor

from ecgtrain.common import precision
from ecgtrain.published import cards
from ecgtrain.published.draws import Draws, stretch_time, uniform
from ecgtrain.published.loop import Phase, Run, argument_parser, fit
from ecgtrain.published.measures import class_f1, describe, focal_loss, one_hot, predict
from ecgtrain.published.recurrence_network import CLASSES, THRESHOLD, RecurrenceViT, Teacher, expand, expand_patches
from ecgtrain.published.tensors import TRAINING, VALIDATION, Recipe, prepare
from ecgtrain.published.vit import Extent

SPLIT = "han"
BATCH, STEPS = 128, 250
SHIFTS = (0, -1, 1, -2, 2)  # samples; the details change wholly with the parity of a beat's position
SHIFT_CHANCES = torch.tensor([0.5, 0.18, 0.18, 0.07, 0.07])
PEAK_COLUMN = 26.5
SHARES = torch.tensor([0.60, 0.13, 0.15, 0.06, 0.06])  # of N S V F Q in a batch
# The weights of the focal loss. They are below 1 where SHARES overdraws a class.
WEIGHTS = torch.tensor([1.2, 0.7, 1.0, 0.6, 1.0])
TEACHER_SHARE = 0.5  # of each target
# Most of the learning is done while a step is cheap.
STAGES = (
    (Extent(1, attention=False), Phase(10, STEPS, 4e-3)),
    (Extent(2), Phase(18, STEPS, 3e-3)),
    (Extent(2, token_share=0.7), Phase(28, STEPS, 2e-3)),
    (Extent(8), Phase(1, 150, 1.5e-4)),
)


class Beats:
    """The components of every beat, at each of SHIFTS."""

    def __init__(self, arguments: argparse.Namespace, recipe: Recipe) -> None:
        shifted = [prepare(arguments.work, recipe.using(compact=True, shift=shift), SPLIT) for shift in SHIFTS]
        self.tensors = shifted[0]
        self.points = torch.stack([tensors.column("recurrence") for tensors in shifted])
        self.labels = self.tensors.column("labels", torch.long)
        self.validation = self.tensors.rows(VALIDATION)
        self.draws = Draws(self.tensors.rows(TRAINING), self.labels, self.tensors.records(), SHARES, record_power=0.9)

    def batch(self, count: int = BATCH) -> tuple[Tensor, Tensor]:
        """Augmented training beats. The transform is linear, so mixing components is mixing beats."""
        rows, shifts = self.draws.beats(count), torch.multinomial(SHIFT_CHANCES, count, replacement=True)
        points, partners = self.points[shifts, rows], self.points[shifts, self.draws.alike(rows)]
        mix = uniform(-0.2, 0.4, count, 1, 1) * (torch.rand(count, 1, 1) < 0.6)
        points = points.lerp(partners, mix)
        changed = torch.rand(count, 1) < 0.3
        points[:, -1] = torch.where(changed, stretch_time(points[:, -1:], PEAK_COLUMN, 0.04, 0)[:, 0], points[:, -1])
        slope = torch.linspace(-1, 1, points.shape[2]) * 0.02 * torch.randn(count, 1)
        points[:, -1] += slope * (points[:, -1].amax(1) - points[:, -1].amin(1))[:, None]
        return points, one_hot(self.labels[rows], CLASSES)

    def validate(self, model: torch.nn.Module, logits_of: Callable[[Tensor], Tensor]) -> tuple[Tensor, Tensor]:
        """Logits and labels of the validation beats."""
        logits = predict(model, lambda rows: logits_of(self.points[0, rows]), self.validation)
        return logits, self.labels[self.validation]


def train_teacher(beats: Beats, run: Run) -> Teacher:
    """Fits the teacher to the training part alone."""
    teacher = Teacher(beats.points.shape[2])

    def loss() -> Tensor:
        points, targets = beats.batch()
        with precision.mixed():
            logits = teacher(points)
        return focal_loss(logits.float(), targets, WEIGHTS, gamma=0)

    phase = run.scaled(Phase(10, STEPS, 4e-3))
    fit(teacher, phase, loss, lambda: beats.validate(teacher, teacher), run.folder / "teacher.pt")
    return teacher.eval()


def undo_overdrawing(logits: Tensor, labels: Tensor) -> Tensor:
    """Offsets for the logits: as much of the way back to the true class shares as gives the best macro F1."""
    whole_way = (labels.bincount() / len(labels) / (SHARES * WEIGHTS)).log()
    offsets = max(
        (part / 5 * whole_way for part in range(6)), key=lambda each: float(class_f1(logits + each, labels).mean())
    )
    print(f"with offsets: validation {describe(logits + offsets, labels)}")
    return offsets


def train(beats: Beats, run: Run, width: int, gamma: float) -> RecurrenceViT:
    """Grows the transformer through STAGES."""
    teacher = train_teacher(beats, run)
    model = RecurrenceViT(beats.points.shape[2], width)
    transformer = model.transformer
    transformer.standardise_on(expand_patches(beats.batch(1024)[0]))

    def loss() -> Tensor:
        points, targets = beats.batch()
        patches = expand_patches(points, THRESHOLD * uniform(0.92, 1.08, *points.shape[:2]))
        with precision.mixed():
            with torch.no_grad():
                taught = teacher(points).float().softmax(1)
            logits, _ = transformer(patches)
        return focal_loss(logits.float(), targets.lerp(taught, TEACHER_SHARE), WEIGHTS, gamma)

    def validate() -> tuple[Tensor, Tensor]:
        return beats.validate(model, lambda points: transformer(expand_patches(points))[0])

    for number, (extent, phase) in enumerate(STAGES, 1):
        transformer.extent = extent
        fit(model, run.scaled(phase), loss, validate, run.folder / f"stage{number}.pt")
    transformer.output.bias.data += undo_overdrawing(*validate())
    return model


def main() -> None:
    """Trains, exports and scores."""
    parser = argument_parser(__doc__)
    parser.add_argument("--loss", choices=["focal", "cross-entropy"], default="focal")
    parser.add_argument("--wavelet", choices=["bior4.4", "sym6", "db6"], default="bior4.4")
    parser.add_argument("--levels", type=int, choices=[1, 2, 3, 4], default=2)
    parser.add_argument("--width", type=int, default=64, help="of the encoder; a multiple of 4")
    arguments = parser.parse_args()
    run = Run.start("recurrence-vit", parser, arguments)
    recipe = Recipe("recurrence", {"wavelet": arguments.wavelet, "levels": str(arguments.levels)})
    beats = Beats(arguments, recipe)
    model = train(beats, run, arguments.width, gamma=2 if arguments.loss == "focal" else 0)
    card = cards.describe("recurrence-vit", recipe, SPLIT, beats.tensors.names, run.command("recurrence"))
    cards.ship(model, {"recurrence": expand(beats.points[0, beats.validation[:4]])}, card, run)


if __name__ == "__main__":
    main()
