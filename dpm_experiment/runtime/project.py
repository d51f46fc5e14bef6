"""What we need of the oTree project that we run in: ours, or one into which the app's folder was copied."""

from typing import Any

from dpm_engine.errors import InputError
from dpm_engine.prose import Prose
from dpm_engine.study.config import Study
from dpm_engine.study.loading import USUAL_STUDY_FILE, load_study_to_run
from dpm_engine.study.versions import same_apps
from dpm_experiment.otree_adapter.rows import IS_OUR_PROJECT, settings
from dpm_experiment.otree_adapter.sequence import point_value

say = Prose(__file__)


def study_for(config: dict[str, Any], seats: int) -> Study:
    """Load the study of a new session, and refuse one that cannot run in it."""
    study = getattr(settings, "STUDY", None)
    if config.get("study") or not isinstance(study, Study):
        study = _study_in_file(config.get("study"))
    if not IS_OUR_PROJECT and seats % study.seat_multiple:
        raise InputError(say("seats", seats=seats, multiple=study.seat_multiple))
    if study.pay.currency != (currency := settings.REAL_WORLD_CURRENCY_CODE):
        raise InputError(say("currency", ours=study.pay.currency, theirs=currency))
    if point_value(config) <= 0:
        raise InputError(say("no_value"))
    refuse_other_apps(study)
    return study


def _study_in_file(file: str | None) -> Study:
    """Load a study. One that names no currency takes the project's."""
    study = load_study_to_run(file or USUAL_STUDY_FILE) if file or USUAL_STUDY_FILE.exists() else Study()
    if "currency" in study.pay.model_fields_set:
        return study
    pay = study.pay.model_dump() | {"currency": settings.REAL_WORLD_CURRENCY_CODE}
    return Study.model_validate(study.model_dump() | {"pay": pay})


def has_its_apps(study: Study) -> bool:
    """Say whether the study's own apps, if any, are those that oTree loaded at its start."""
    return same_apps(study, settings.STARTED_WITH) if IS_OUR_PROJECT else not study.apps


def refuse_other_apps(study: Study) -> None:
    if not has_its_apps(study):
        raise InputError(say("other_apps" if IS_OUR_PROJECT else "no_apps"))
