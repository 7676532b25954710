"""Scores the built-in beat models through the Go program, and prints the measured columns of docs/methods.md."""

import argparse

from ecgtrain.common.program import data_folder, evaluate

MODELS = ("recurrence-vit", "rainbow-vit", "cwt-cnn", "rrhos-lstm", "cwt-hos", "context")


def main() -> None:
    """Prints a row a model."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", default=MODELS)
    parser.add_argument("--unseen", default="qtdb", help="a database that none of the models trained on")
    arguments = parser.parse_args()
    print("| Model | Accuracy | Macro F1 | One against rest | Unseen: accuracy | Unseen: F1 of N / S / V |")
    for model in arguments.models:
        own = evaluate(data_folder() / "mitdb", "--model", model, "--split", "paper")
        unseen = evaluate(data_folder() / arguments.unseen, "--model", model, "--at-reference")
        figures = (own["accuracy"], own["macro_f1"], own["one_against_rest_accuracy"], unseen["accuracy"])
        f1 = " / ".join(f"{100 * (unseen['per_class'][name]['f1'] or 0):.1f}" for name in "NSV")
        print(f"| `{model}` |", *(f"{100 * each:.2f} |" for each in figures), f1, "|", flush=True)


if __name__ == "__main__":
    main()
