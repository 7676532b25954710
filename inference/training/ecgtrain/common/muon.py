"""Muon (Jordan et al. 2024): momentum whose update to each weight matrix is orthogonalised.

torch.optim.Muon takes no convolution kernels, and computes in bfloat16 even where that is slow.
"""

from collections.abc import Iterable

import torch
from torch import Tensor

from ecgtrain.common.precision import FAST

ADAM_RMS = 0.2  # of a typical AdamW update, so that both optimisers can share a learning rate


class Muon(torch.optim.Optimizer):
    """Takes matrices, and kernels as a row a filter. Set each group's "lr" before a step."""

    def __init__(self, weights: Iterable[Tensor], weight_decay: float, momentum: float = 0.95) -> None:
        super().__init__(weights, {"lr": 0.0, "weight_decay": weight_decay, "momentum": momentum})

    @torch.no_grad()
    def step(self, closure: None = None) -> None:  # type: ignore[override]
        """Updates the weights that have gradients."""
        for group in self.param_groups:
            for weight in group["params"]:
                if weight.grad is None:
                    continue
                if "velocity" not in self.state[weight]:
                    self.state[weight]["velocity"] = torch.zeros_like(weight)
                velocity = self.state[weight]["velocity"].lerp_(weight.grad, 1 - group["momentum"])
                update = _orthogonalise(weight.grad.lerp(velocity, group["momentum"]).flatten(1))
                weight.mul_(1 - group["lr"] * group["weight_decay"])
                weight.add_(update.reshape(weight.shape), alpha=-group["lr"] * ADAM_RMS * max(update.shape) ** 0.5)


def _orthogonalise(matrix: Tensor) -> Tensor:
    """Pushes every singular value towards 1, by five Newton-Schulz steps."""
    tall = matrix.shape[0] > matrix.shape[1]
    x: Tensor = ((matrix.T if tall else matrix) / (matrix.norm() + 1e-7)).to(FAST)
    for _ in range(5):
        gram = x @ x.T
        x = torch.addmm(x, torch.addmm(gram, gram, gram, beta=-4.775, alpha=2.0315), x, beta=3.4445)
    return x.T if tall else x
