"""Scores the built-in beat models through the Go program, and prints the measured columns of docs/methods.md."""

import argparse

from ecgtrain.common.program import data_folder, evaluate

MODELS = ("recurrence-vit", "rainbow-vit", "cwt-cnn", "rrhos-lstm", "cwt-hos", "context")
UNSEEN = ("cpsc2021", "qtdb")  # none of the models trains on these


def main() -> None:
    """Prints a row a model."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", default=MODELS)
    arguments = parser.parse_args()
    print("| Model | Accuracy | Macro F1 | One against rest | cpsc2021 | qtdb |")
    for model in arguments.models:
        own = evaluate(data_folder() / "mitdb", "--model", model, "--split", "paper")
        figures = [own["accuracy"], own["macro_f1"], own["one_against_rest_accuracy"]]
        figures += [evaluate(data_folder() / name, "--model", model, "--at-reference")["accuracy"] for name in UNSEEN]
        print(f"| `{model}` |", *(f"{100 * each:.2f} |" for each in figures), flush=True)


if __name__ == "__main__":
    main()
