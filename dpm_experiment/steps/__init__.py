"""One file per step. `dpm_engine.study.route` gives their order, and says which a study has."""

from importlib import import_module

from dpm_engine.study.route import STEPS
from dpm_experiment.runtime.progress import PAGES

for _step in STEPS:
    PAGES[_step] = getattr(import_module(f"{__name__}.{_step}"), _step.title().replace("_", ""))

page_sequence = list(PAGES.values())
