"""A file with no format line has today's defaults, and one that names an earlier format keeps its own."""

import tomllib
from decimal import Decimal
from html import escape

import pytest

from dpm_engine.errors import InputError
from dpm_engine.study.config import Study, Timing
from dpm_engine.study.loading import load_study
from dpm_experiment.runtime.rendering import markdown_html
from tests.experiment.real_server import CODES
from tests.promises.stored import RELEASES
from tests.study.test_study_file import load

PROLIFIC = 'recruitment = "prolific"\n[codes]\n' + "".join(
    f'{end} = "{code}"\n' for end, code in CODES.items()
)
OLD_DESIGN = ("live", "between", 3, 60, 5, 40, "addition:x zeros:x shapes:y words:y")
NEW_DESIGN = ("earlier", "between", 12, 83, 3, 40, "addition:x zeros:x encoding:x shapes:y words:y sliders:y")


def design(study):
    sizes = study.group_size, study.seats, study.practice_per_type, study.tasks_per_person
    return study.matching, study.design, *sizes, " ".join(f"{task.name}:{task.bin}" for task in study.tasks)


def terms(study):
    return study.pay.early_exit, study.pay.platform_fee, study.timing.wrong_answer_seconds, study.rules_first


def promises(study):
    return study.record_device, study.record_automation, study.consent_covers_returns


@pytest.mark.parametrize(
    ("line", "meant"),
    [
        ("format = 1", (OLD_DESIGN, "plain", ("full", 0, 0, False), (False, False, False))),
        ("format = 2", (OLD_DESIGN, "centred", ("full", 0, 15, False), (True, False, False))),
        ('format = "2"', (OLD_DESIGN, "centred", ("full", 0, 15, False), (True, False, False))),
        ("format = 3", (OLD_DESIGN, "ranked", ("pro-rata", 0.333, 15, True), (True, True, True))),
        ("format = 4", (NEW_DESIGN, "ranked", ("pro-rata", 0.333, 15, True), (True, True, True))),
        ("", (NEW_DESIGN, "ranked", ("pro-rata", 0.333, 15, True), (True, True, True))),
    ],
)
def test_a_file_has_the_defaults_of_its_format_also_once_stored(tmp_path, line, meant):
    study = load(tmp_path, f"{line}\n{PROLIFIC}")
    assert (design(study), study.registered_prediction, terms(study), promises(study)) == meant
    assert study.prediction == "ranked"
    assert Study.model_validate_json(study.model_dump_json()) == study


def test_python_has_the_same_defaults():
    assert (design(Study()), design(Study(format=3))) == (NEW_DESIGN, OLD_DESIGN)
    timing = Study(format=1, timing=Timing(idle_seconds=9)).timing
    assert (timing.idle_seconds, timing.wrong_answer_seconds) == (9, 0)


def test_what_a_file_gives_outranks_the_defaults_of_its_format(tmp_path):
    study = load(tmp_path, 'format = 2\nprediction = "paper"\nseats = 9\n[pay]\nearly_exit = "pro-rata"')
    assert (study.registered_prediction, study.seats, study.pay.early_exit) == ("paper", 9, "pro-rata")


@pytest.mark.parametrize("name", ["plain", "centred"])
def test_a_retired_prediction_is_remembered_in_an_earlier_format_and_refused_today(tmp_path, name):
    study = Study.model_validate_json(load(tmp_path, f'format = 3\nprediction = "{name}"').model_dump_json())
    assert (study.prediction, study.registered_prediction) == ("ranked", name)
    with pytest.raises(InputError, match='Set prediction = "ranked"'):
        load(tmp_path, f'prediction = "{name}"')


def test_faults_that_earlier_formats_took_are_only_warnings_there(tmp_path):
    faulty = '[pay]\ncurrency = "RMB"\n[[survey]]\nquestion = "Why?"\nkind = "text"\nname = "class"'
    assert len(load(tmp_path, f"format = 2\n{faulty}").warnings) == 2
    assert load(tmp_path, 'format = 1\n[pay]\ncurrency = "JPY"').pay.per_task == Decimal("0.01")
    with pytest.raises(InputError, match=r"no currency RMB.*class_answer"):
        load(tmp_path, f"format = 3\n{faulty}")


def test_a_plain_consent_text_reads_as_it_was_typed():
    paragraphs = ["# 1. *Aims* & <b>risks</b>_a_", "- [x](https://a.org) &amp; `y` \\ | ~~z~~", "2) > 5%"]
    shown = markdown_html(Study(format=1, consent="\n\n".join(paragraphs)).consent_markdown)
    assert shown == "".join(f"<p>{escape(each, quote=False)}</p>\n" for each in paragraphs)
    assert Study(format=2, consent="*Aims*").consent_markdown == "*Aims*"


def test_released_starters_and_translations_load():
    files = [file for folder in RELEASES.values() for file in folder.rglob("*.toml")]
    starters = [load_study(file) for file in files if file.name == "starter.toml"]
    assert {design(study) for study in starters} == {OLD_DESIGN}
    texts = [tomllib.loads(file.read_text(encoding="utf-8")) for file in files if file.name == "text.toml"]
    assert len(texts) >= 2
    assert all(Study(text=text).text.keys() == text.keys() for text in texts)
