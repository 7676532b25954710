"""The two models: their classes, how each is trained, and what their cards say."""

import math
from dataclasses import dataclass

from ecgtrain.lead12.fit import Schedule

WINDOW = 1000  # samples


@dataclass(frozen=True)
class Model:
    """One model. With `needs_a_class`, records that bear none of its classes are not scored."""

    title: str
    summary: str
    classes: tuple[str, ...]
    schedule: Schedule
    epochs: tuple[int, ...]  # a network is trained for each count, and their logits are averaged
    needs_a_class: bool = False

    def crop_starts(self) -> list[int]:
        """Where the crops that score a window start: as few as cover it, from end to end."""
        spare = WINDOW - self.schedule.crop
        steps = math.ceil(spare / self.schedule.crop)
        return [spare * step // max(steps, 1) for step in range(steps + 1)]


MODELS = {
    "lead12-superclass": Model(
        title="12-lead superclasses",
        summary="Normal, infarction, ST/T change, conduction disturbance and hypertrophy, several at once.",
        classes=("NORM", "MI", "STTC", "CD", "HYP"),
        # These show in every beat, so short crops teach as much as whole records at a quarter of the cost.
        schedule=Schedule(crop=256, batch=128, learning_rate=5e-3),
        epochs=(8, 18),
        needs_a_class=True,
    ),
    "lead12-rhythm": Model(
        title="12-lead rhythm and conduction",
        summary="CPSC2018's nine classes: fibrillation, blocks, premature beats and ST shifts, several at once.",
        classes=("Normal", "AF", "I-AVB", "LBBB", "RBBB", "PAC", "PVC", "STD", "STE"),
        # A crop could miss the one premature beat that earned a record its label.
        schedule=Schedule(crop=WINDOW, batch=48, learning_rate=2e-3, common_share=0.3),
        epochs=(10, 12),
    ),
}
