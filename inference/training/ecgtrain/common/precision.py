"""Uses bfloat16 on processors that have it. On others it is many times slower than float32."""

import torch

FAST = torch.bfloat16 if torch.cpu._is_avx512_bf16_supported() else torch.float32


def mixed() -> torch.autocast:
    """A context in which matrix products and convolutions run in FAST."""
    return torch.autocast("cpu", torch.bfloat16, enabled=torch.bfloat16 == FAST)
