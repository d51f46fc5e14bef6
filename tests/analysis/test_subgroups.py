"""`dpm analyze --by`: the levels, their estimates, and the test that they differ."""

import json
from html import unescape

import numpy as np
import pytest
from scipy import stats

from dpm_engine import InputError, analyze
from dpm_engine.estimation.joining import join_exports
from dpm_engine.estimation.subgroups import compare_levels
from tests.analysis.commands import run
from tests.analysis.exports import DESIGNS, make_exports, save, study_with
from tests.analysis.no_difference import p_values_by_chance_level

SHORT = {"tasks_per_person": 16, "practice_per_type": 1, "prediction": "ranked"}


@pytest.fixture(scope="module")
def crossover():
    return make_exports(40, study_with(**SHORT, **DESIGNS["crossover-live"]))


def answering(exports, answers, per="participant"):
    """The answers go to people, or to whole groups, in turn."""
    trials, reports = exports
    turn = reports[per].factorize()[0]
    return trials, reports.assign(survey_q=np.array(answers, dtype=object)[turn % len(answers)])


def by(exports, column="q"):
    return compare_levels(join_exports(*exports), column, "ranked")


def test_a_level_of_whole_groups_is_the_analysis_of_its_rows_and_the_test_is_welchs(crossover):
    trials, reports = answering(crossover, ["no", "yes", "yes"], per="group")
    found, alone = by((trials, reports)), []
    for level in found.levels:
        own = reports[reports["survey_q"] == level.name]
        alone.append(result := analyze(trials[trials["group"].isin(own["group"])], own))
        assert list(level.estimates) == ["gain", "prediction", "excess", "finer_sorting", "specialising"]
        for name, term in level.estimates.items():
            assert (term.value, *term.interval) == pytest.approx(
                (getattr(result, name), *getattr(result, f"{name}_ci"))
            )
    for name in ("gain", "excess"):
        values, errors = (np.array([getattr(each, name + part) for each in alone]) for part in ("", "_se"))
        freedom = (errors**2).sum() ** 2 / (errors**4 / [14 - 4, 26 - 4]).sum()
        assert found.p_values[name] == pytest.approx(
            2 * stats.t.sf(np.ptp(values) / np.hypot(*errors), freedom)
        )


def test_levels_within_groups_are_compared_within_them(crossover):
    """Half of the groups fail all their tasks, which would hide the difference if levels were taken as independent."""
    trials, reports = answering(crossover, ["a", "b", "b"])
    under_dpm = (trials["stage"] == "work") & (trials["treatment"] == "dpm")
    level_a = trials["participant"].isin(reports.loc[reports["survey_q"] == "a", "participant"])
    success = (trials["group"] % 2 == 0) & ~(level_a & under_dpm & (trials["period"] % 2 == 0))
    found = by(
        (trials.assign(success=trials["success"].mask(trials["stage"] == "work", 1 * success)), reports)
    )
    a, b = (level.estimates["gain"] for level in found.levels)
    assert found.p_values["gain"] < 0.05 < 2 * stats.norm.sf((b.value - a.value) / np.hypot(a.se, b.se))


def test_the_test_holds_its_level():
    studies = 100
    found = [p_values_by_chance_level("live", (0.4, 0.3, 0.3), seed)["gain"] for seed in range(studies)]
    assert sum(p_value < 0.05 for p_value in found) <= stats.binom.ppf(0.995, studies, 0.05)
    assert stats.kstest(found, "uniform").pvalue > 0.005


@pytest.mark.parametrize(
    ("answers", "levels", "empty"),
    [
        ([9, 20, 100, None], {"at most 20": 60, "above 20": 30}, 30),
        (["1,5", "2", "3", "4"], {"at most 2.5": 60, "above 2.5": 60}, 0),
        ([1, 2, 7, 7, 7], {"below 7": 48, "at least 7": 72}, 0),
        ([0, 1, 1], {"0": 40, "1": 80}, 0),
        (["7", "none", "NA"], {"7": 40, "none": 40}, 40),
    ],
)
def test_a_number_is_split_at_its_median(crossover, answers, levels, empty):
    found = by(answering(crossover, answers))
    assert ({level.name: level.people for level in found.levels}, found.without_value) == (levels, empty)


@pytest.mark.parametrize(
    ("column", "message"),
    [
        ("satisfacton", "Did you mean 'satisfaction'"),
        ("device", "no column 'device' that is filled"),
        ("value", "differs between one person's task types"),
        ("treatment", "needs both treatments"),
        ("participant", "120 different values"),
    ],
)
def test_a_column_that_forms_no_levels_is_refused(crossover, column, message):
    with pytest.raises(InputError, match=message):
        by(crossover, column)


def test_the_command_marks_it_as_exploratory_and_says_which_level_is_too_small(crossover, tmp_path):
    exports = answering(crossover, ["<b>rare", *["no", "yes"] * 30])
    command = "analyze", *save(tmp_path, *exports), "--by", "survey_q"
    printed = run(*command, "--report", tmp_path / "report.html")
    assert "xploratory" in printed
    html = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "<b>rare" not in html
    assert "<b>rare" in unescape(html)
    found, plain = json.loads(run(*command, "--json")), json.loads(run(*command[:3], "--json"))
    subgroups = found.pop("subgroups")
    assert (
        subgroups["exploratory"],
        ["gain" not in level["estimates"] for level in subgroups["levels"]],
    ) == (
        True,
        [True, False, False],
    )
    assert plain == found | {"subgroups": None}
