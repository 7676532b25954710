"""Trains rainbow-vit: a two-input vision transformer on the rainbow code and the STFT (Chen et al.)."""

from collections.abc import Callable
from pathlib import Path

import onnxruntime
import torch
from torch import Tensor, nn

from ecgtrain.common import precision
from ecgtrain.common.export import write_onnx
from ecgtrain.published import cards
from ecgtrain.published.draws import Draws, stretch_time, uniform
from ecgtrain.published.loop import Phase, Run, argument_parser, fit
from ecgtrain.published.measures import predict
from ecgtrain.published.rainbow_network import CLASSES, RainbowViT, expand
from ecgtrain.published.tensors import TEST, TRAINING, VALIDATION, Recipe, Tensors, prepare
from ecgtrain.published.vit import Extent

SPLIT = "chen"
STEM_BATCH, STEM_STEPS, STEM_EPOCHS = 16, 40, 1
BATCH, STEPS = 64, 200
SHARES = torch.tensor([0.28, 0.29, 0.27, 0.16])  # of N S V F in a batch: an F beat comes twice as often as another
PEAK_SHARE = 109 / 270  # of an image's width
STAGES = (
    (Extent(1, attention=False, token_share=0.7), Phase(16, STEPS, 3e-3)),
    (Extent(2), Phase(2, STEPS, 5e-4)),
)
IMAGES = {"both": ["rainbow", "stft"], "rainbow": ["rainbow"], "stft": ["stft"], "plain": ["rainbow"]}


class Beats:
    """The chosen images of every beat, kept compact."""

    def __init__(self, tensors: Tensors, kinds: list[str]) -> None:
        self.values = [tensors.column(kind) for kind in kinds]
        self.labels, self.validation = tensors.column("labels", torch.long), tensors.rows(VALIDATION)
        self.known = (tensors.column("parts", torch.long) != TEST).nonzero().flatten()
        self.draws = Draws(tensors.rows(TRAINING), self.labels, tensors.records(), SHARES, record_power=0.9)

    def images(self, rows: Tensor) -> list[Tensor]:
        """The network's inputs."""
        return [expand(values[rows]) for values in self.values]


class Stems(nn.Module):
    """The part of a network before its transformer."""

    def __init__(self, model: RainbowViT) -> None:
        super().__init__()
        self.model = model

    def forward(self, *images: Tensor) -> Tensor:
        return self.model.fuse(*images)


def run_stems(model: RainbowViT, beats: Beats, path: Path) -> Tensor:
    """The fused maps of the known beats, by ONNX Runtime, which is faster than PyTorch with so few channels."""

    def inputs(rows: Tensor) -> dict[str, Tensor]:
        return {f"image{i}": image.contiguous() for i, image in enumerate(beats.images(rows))}

    write_onnx(Stems(model), inputs(beats.known[:2]), ["fused"], path)
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = torch.get_num_threads()
    session = onnxruntime.InferenceSession(path, options)
    feeds = ({name: image.numpy() for name, image in inputs(rows).items()} for rows in beats.known.split(2))
    return torch.cat([torch.from_numpy(session.run(None, feed)[0]) for feed in feeds])


def train_stems(model: RainbowViT, beats: Beats, run: Run) -> Tensor:
    """Fits the stems under a small head of their own, and returns the fused maps of all but the test beats.

    A step through the stems costs thirty through the transformer, so they then stay as they are.
    """
    probe = nn.Sequential(
        nn.AvgPool2d((4, 1)),
        nn.Flatten(),
        nn.BatchNorm1d(17 * 68),
        nn.Linear(17 * 68, 32),
        nn.GELU(),
        nn.Linear(32, CLASSES),
    )

    def loss() -> Tensor:
        rows = beats.draws.beats(STEM_BATCH)
        return nn.functional.cross_entropy(probe(model.fuse(*beats.images(rows))), beats.labels[rows])

    phase = run.scaled(Phase(STEM_EPOCHS, STEM_STEPS, 5e-4))
    fit(nn.ModuleList([model.stems, probe]), phase, loss, None, run.folder / "stems.pt")
    cache = run.folder / "maps.pt"
    if not cache.exists():
        maps = torch.zeros(len(beats.labels), 1, 68, 68)
        maps[beats.known] = run_stems(model, beats, run.folder / "stems.onnx")
        torch.save(maps, cache.with_suffix(".tmp"))
        cache.with_suffix(".tmp").replace(cache)
    return torch.load(cache, weights_only=True)


def train_transformer(model: RainbowViT, maps_of: Callable[[Tensor], Tensor], beats: Beats, run: Run) -> None:
    """Grows the transformer through STAGES, on maps mixed with others of the same patient and class."""
    transformer = model.transformer
    transformer.standardise_on(model.patches(maps_of(beats.draws.beats(512))))

    def loss() -> Tensor:
        rows = beats.draws.beats(BATCH)
        maps = maps_of(rows).lerp(maps_of(beats.draws.alike(rows)), uniform(-0.3, 0.5, BATCH, 1, 1, 1))
        maps = stretch_time(maps.flatten(1, 2), PEAK_SHARE * maps.shape[3], stretch=0.015, shift=0.3).view_as(maps)
        with precision.mixed():
            logits, _ = transformer(model.patches(maps))
        return nn.functional.cross_entropy(logits.float(), beats.labels[rows], label_smoothing=0.05)

    def validate() -> tuple[Tensor, Tensor]:
        logits = predict(model, lambda rows: transformer(model.patches(maps_of(rows)))[0], beats.validation, batch=16)
        return logits, beats.labels[beats.validation]

    for number, (extent, phase) in enumerate(STAGES, 1):
        transformer.extent = extent
        fit(transformer, run.scaled(phase), loss, validate, run.folder / f"stage{number}.pt")


def main() -> None:
    """Trains, exports and scores."""
    parser = argument_parser(__doc__)
    inputs_help = "both images, one image through one stem, or a plain ViT on the rainbow code"
    parser.add_argument("--inputs", choices=list(IMAGES), default="both", help=inputs_help)
    arguments = parser.parse_args()
    run, kinds = Run.start("rainbow-vit", parser, arguments), IMAGES[arguments.inputs]
    recipe = Recipe("rainbow-stft", {})
    tensors = prepare(arguments.work, recipe.using(compact=True, shift=0), SPLIT)
    beats, model = Beats(tensors, kinds), RainbowViT(0 if arguments.inputs == "plain" else len(kinds))
    if model.stems:
        train_transformer(model, train_stems(model, beats, run).__getitem__, beats, run)
    else:
        train_transformer(model, lambda rows: beats.images(rows)[0], beats, run)

    name, ports = "rainbow-vit", kinds
    if arguments.inputs != "both":
        name, ports, recipe = f"{arguments.inputs}-only-vit", ["image"], Recipe("image", {"kind": kinds[0]})
    examples = {port: image.contiguous() for port, image in zip(ports, beats.images(beats.validation[:2]), strict=True)}
    cards.ship(model, examples, cards.describe(name, recipe, SPLIT, tensors.names, run.command("rainbow")), run)


if __name__ == "__main__":
    main()
