"""Exports a trained network, has the Go program score it, and writes its card."""

from typing import Any

from torch import Tensor, nn

from ecgtrain.common.export import write_card, write_onnx
from ecgtrain.common.program import MODELS, data_folder, evaluate
from ecgtrain.published.loop import Run
from ecgtrain.published.parity import write_reference
from ecgtrain.published.tensors import CLASSES, Recipe

Card = dict[str, Any]

CREDIT = "MIT-BIH Arrhythmia Database, Moody and Mark 2001, from PhysioNet; ODC-By 1.0"

TITLES = {
    "recurrence-vit": (
        "Recurrence plot ViT",
        "A vision transformer on the beat's multi-scale recurrence plot, after Han et al. 2022.",
    ),
    "rainbow-vit": (
        "Rainbow code ViT",
        "A two-input vision transformer on the beat's rainbow code and spectrogram, after Chen et al.",
    ),
    "cwt-cnn": ("CWT CNN", "A CNN on the beat's scalogram, with four RR features, after Li et al. 2024."),
    "rrhos-lstm": (
        "RR and HOS LSTM",
        "An LSTM on RR features and the skewness and kurtosis of five beats, after Li et al. 2024.",
    ),
    "cwt-hos": ("CWT and HOS fusion", "The fusion of cwt-cnn and rrhos-lstm, after Li et al. 2024."),
}

PROTOCOLS = {
    "han": "All 48 MIT-BIH records, N cut to 40,000 beats, split 7:3 at random within each class.",
    "chen": "The 44 unpaced MIT-BIH records, N and V cut to 2,500 beats, split 6:2:2 at random before balancing.",
    "chen-small": "The 44 unpaced MIT-BIH records, 800 beats a class, split 6:2:2 at random.",
    "li": "MIT-BIH DS1 trains and DS2 tests; classes N, S, V and F.",
}

SAME_PATIENTS = "Its test beats come from the patients it trained on. Expect much less on a new patient."
NO_Q = "It has no class Q, so it gives paced beats one of the other labels."
ONE_LEAD = "It learned from lead MLII at 360 Hz. It is less reliable at low rates, and can fail on other leads."


def describe(name: str, recipe: Recipe, split: str, records: list[str], command: str) -> Card:
    """A card without its test result. A name outside TITLES is one of a paper's comparisons."""
    title, summary = TITLES.get(name, (name, "One of the comparisons of Chen et al."))
    five_classes = split == "han"
    return {
        "id": name,
        "title": title,
        "summary": summary,
        "task": "beats",
        "classes": list(CLASSES if five_classes else CLASSES[:4]),
        "recipe": recipe.for_card(),
        "trained_on": [{"database": "mitdb", "credit": CREDIT, "rate_hz": 360, "records": records}],
        "protocol": PROTOCOLS[split],
        "split": split,
        "command": command,
        "limits": [*([] if split == "li" else [SAME_PATIENTS]), *([] if five_classes else [NO_Q]), ONE_LEAD],
    }


class WithSoftmax(nn.Module):
    """Turns a network's logits and features into the outputs of a beat model."""

    def __init__(self, network: nn.Module) -> None:
        super().__init__()
        self.network = network

    def forward(self, *inputs: Tensor) -> tuple[Tensor, Tensor]:
        logits, features = self.network(*inputs)
        return logits.softmax(1), features


def ship(network: nn.Module, examples: dict[str, Tensor], card: Card, run: Run) -> dict[str, Any]:
    """Writes the ONNX file and the card, and returns the score on the protocol's test part."""
    path = run.out / f"{card['id']}.json"
    write_onnx(WithSoftmax(network), examples, ["probabilities", "features"], path.with_suffix(".onnx"))
    write_card(card, path)
    if run.out == MODELS:
        write_reference(WithSoftmax(network), path, run.folder)
    result = evaluate(data_folder() / "mitdb", "--model", path, "--split", "paper")
    order = [result["classes"].index(name) for name in card["classes"]]
    test = {
        "description": "The test part of its protocol, at reference.",
        "confusion": [[result["confusion"][row][column] for column in order] for row in order],
        "figures": {name: round(result[name], 4) for name in ("accuracy", "macro_f1")},
    }
    write_card(card | {"test": test}, path)
    print(f"{card['id']}: test accuracy {100 * result['accuracy']:.2f}, macro F1 {100 * result['macro_f1']:.2f}")
    return result
