"""The two models: their classes, how each is trained, and what their cards say."""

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
    needs_a_class: bool = False

    def crop_starts(self) -> list[int]:
        """Where the crops that score a window start: from end to end, overlapping by half or a little more."""
        spare = WINDOW - self.schedule.crop
        steps = -(-2 * spare // self.schedule.crop)
        return [spare * step // max(steps, 1) for step in range(steps + 1)]


MODELS = {
    "lead12-superclass": Model(
        title="12-lead superclasses",
        summary="Normal, infarction, ST/T change, conduction disturbance and hypertrophy, several at once.",
        classes=("NORM", "MI", "STTC", "CD", "HYP"),
        # These show in every beat, so short crops teach as much as whole records at a quarter of the cost.
        schedule=Schedule(epochs=18, crop=256, batch=128, learning_rate=5e-3),
        needs_a_class=True,
    ),
    "lead12-rhythm": Model(
        title="12-lead rhythm and conduction",
        summary="CPSC2018's nine classes: fibrillation, blocks, premature beats and ST shifts, several at once.",
        classes=("Normal", "AF", "I-AVB", "LBBB", "RBBB", "PAC", "PVC", "STD", "STE"),
        # A crop could miss the one premature beat that earned a record its label.
        schedule=Schedule(epochs=4, crop=WINDOW, batch=48, learning_rate=2e-3),
    ),
}
