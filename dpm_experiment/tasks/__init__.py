"""The real-effort tasks, one a file. A researcher's own file imports what it needs from here."""

from dpm_experiment.tasks.base import Task
from dpm_experiment.tasks.drawing import picture_of_text
from dpm_experiment.tasks.entries import Choice, Letters, Number, Sliders

__all__ = ["Choice", "Letters", "Number", "Sliders", "Task", "picture_of_text"]
