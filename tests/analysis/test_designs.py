"""Crossovers and earlier partners, against calculations made from the tables with pandas and statsmodels."""

from functools import cache
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from scipy import stats

from dpm_engine import InputError, analyze
from tests.analysis.exports import BOLD_REPORTS, BOLD_TRIALS, DESIGNS, make_exports, pooled, study_with

UNEVEN = {"weights": (3, 1, 2, 2), "arrivals": (1, 3, 2, 4), "tasks_per_person": 12, "practice_per_type": 2}
CROSSOVERS = ["crossover-live", "crossover-earlier"]


@cache
def _made(design, groups):
    return make_exports(groups, study_with(**UNEVEN, **DESIGNS[design]), dropouts=0.15)


def made(design, groups=15):
    return tuple(table.copy() for table in _made(design, groups))


def work_of(trials, reports):
    arms = reports.dropna(subset="group").groupby("group")["treatment"].first()
    work = trials[trials["stage"] == "work"].dropna(subset="group")
    return work.assign(arm=work["group"].map(arms), dpm=(work["treatment"] == "dpm").astype(int)), arms


def jackknife_se(statistic, arms):
    """`statistic` takes the groups to use."""
    again = pd.Series([statistic(arms.index.drop(group)) for group in arms.index], arms.index).groupby(arms)
    return np.sqrt(((again.size() - 1) * again.var(ddof=0)).sum())


def figures(result):
    both = [figure for each in result.predictions.values() for figure in (each.prediction, *each.excess_ci)]
    return [result.gain, result.gain_se, result.sorting, result.sorting_p_value, result.reversal_rate, *both]


@pytest.mark.parametrize("design", CROSSOVERS)
def test_the_gain_over_both_parts_and_the_order_effect_agree_with_statsmodels(design):
    exports = made(design)
    work, arms = work_of(*exports)
    # With the order coded ±½, the rule's coefficient is its mean effect over the two orders.
    work["second"] = np.where(work["arm"] == "rotation|dpm", 0.5, -0.5)

    @cache
    def fit(groups):
        return smf.ols("success ~ dpm * second", work[work["group"].isin(groups)]).fit().params

    result, everyone = analyze(*exports), fit(tuple(arms.index))
    se, order_se = (
        jackknife_se(lambda kept, t=term: fit(tuple(kept))[t], arms) for term in ("dpm", "dpm:second")
    )
    both = result.crossover
    assert (both.gain, both.gain_se) == pytest.approx((everyone["dpm"], se), abs=1e-10)
    assert both.p_value == pytest.approx(stats.t.sf(everyone["dpm"] / se, 13))
    assert both.order_effect == pytest.approx(everyone["dpm:second"])
    assert both.order_effect_p_value == pytest.approx(2 * stats.t.sf(abs(both.order_effect) / order_se, 13))
    assert result.audit.status == "passed"


@pytest.mark.parametrize("design", CROSSOVERS)
def test_a_crossover_is_analysed_as_its_first_part_would_be_in_separate_arms(design):
    trials, reports = made(design)
    first = [
        rows.assign(treatment=rows["treatment"].str.split("|").str[0])
        for rows in (trials[trials["part"] != 2].drop(columns="part"), reports[[*BOLD_REPORTS, "partners"]])
    ]
    result, alone = analyze(trials, reports), analyze(*first)
    assert (result.analyses, result.attrition) == (alone.analyses, alone.attrition)


@pytest.mark.parametrize("design", CROSSOVERS)
@pytest.mark.parametrize(
    "change", [{"success": 1, "status": "answered"}, {"status": "timed_out"}, {"status": "abandoned"}]
)
def test_no_outcome_of_the_second_part_reaches_the_main_analysis(design, change):
    trials, reports = made(design)
    # Time-outs up to the end of part 1 stay failures for someone who idles out of part 2.
    trials["status"] = trials["status"].mask(
        trials["period"].between(14, 18) & (trials["status"] == "answered"), "timed_out"
    )
    left_early = trials.query("part == 1 and status == 'abandoned'")["participant"]
    stayed = reports.assign(ending=np.where(reports["participant"].isin(left_early), "idle", "finished"))
    reports["ending"] = "idle"
    before, after = (
        analyze(trials, reports),
        analyze(trials.mask(trials["part"] == 2, trials.assign(**change)), reports),
    )
    assert (after.main, after.outcome, after.rests_on) == (before.main, before.outcome, before.rests_on)
    assert after.main == analyze(trials, stayed).main
    assert after.crossover.gain != before.crossover.gain


@pytest.mark.parametrize("design", DESIGNS)
def test_sessions_pool_however_small_they_are(design):
    trials, reports = made(design)
    tiny = make_exports(2, study_with(**UNEVEN | {"weights": (1, 1, 1, 1)}, **DESIGNS[design]), session="s2")
    result = analyze(*pooled((trials, reports), tiny))
    assert (sum(result.groups.values()), result.outcome is None) == (17, False)


@pytest.mark.parametrize("design", DESIGNS)
def test_neither_the_bins_names_nor_the_optional_columns_change_an_estimate(design):
    trials, reports = made(design)
    trials["status"] = "answered"
    reports["value"] = reports["value"].mask(reports["group"] % 3 == 0, 50)  # ties
    expected = pytest.approx(figures(analyze(trials, reports)))
    assert figures(analyze(trials, reports.replace({"bin": {"x": "y", "y": "x"}}))) == expected
    assert figures(analyze(trials[BOLD_TRIALS], reports[[*BOLD_REPORTS, "partners"]], "ranked")) == expected


def test_a_person_with_no_task_of_their_own_stays_in_the_sample():
    study = study_with(matching="earlier", tasks_per_person=1, practice_per_type=1)
    trials, reports = make_exports(24, study)
    assert work_of(trials, reports)[0]["group"].nunique() < 24
    result = analyze(trials, reports)
    assert (result.groups, result.audit.status) == ({"dpm": 12, "rotation": 12}, "passed")


@pytest.mark.parametrize(("first", "second"), list(combinations(DESIGNS, 2)))
def test_different_designs_are_not_pooled(first, second):
    with pytest.raises(InputError, match="Different designs cannot be pooled.*--session"):
        analyze(*pooled(made(first), [rows.assign(session="s2") for rows in made(second)]))


def test_a_session_that_got_no_further_than_its_starters_is_left_out_of_another_design():
    starters = [rows[rows["group"].isna()].assign(session="s2") for rows in made("crossover-earlier")]
    result = analyze(*pooled(made("between-live"), starters))
    assert figures(result) == pytest.approx(figures(analyze(*made("between-live"))))
    assert result.exports.people["starter"].sum() == 2


def test_missing_partners_and_parts_are_named():
    trials, reports = made("crossover-earlier")
    with pytest.raises(InputError, match="column 'partners'"):
        analyze(trials, reports.drop(columns="partners"))
    bare = analyze(trials.dropna(subset="group"), reports[BOLD_REPORTS])
    assert bare.obstacle == "lone_members"
    with pytest.raises(InputError, match="do not fit the group's order"):
        analyze(trials.assign(part=3 - trials["part"]), reports)
    assert analyze(trials[trials["treatment"] != "dpm"], reports).obstacle == "no_gain"
    one_order = reports.loc[reports["treatment"] != "rotation|dpm", "participant"]
    result = analyze(*(rows[rows["participant"].isin(one_order)] for rows in (trials, reports)))
    assert result.obstacle == "missing_arm"
