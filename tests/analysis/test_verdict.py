"""The rules of the verdict, one by one, and in worlds where something other than the hypothesis could decide it."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from dpm_engine import InputError, analyze
from dpm_engine.estimation.attrition import lee_bounds
from dpm_engine.estimation.estimate import student
from dpm_engine.estimation.evidence import Evidence
from tests.analysis.exports import BOLD_REPORTS, make_exports, pooled, study_with
from tests.analysis.samples import world


def sized(dpm, rotation):
    return world(1, arms=["dpm"] * dpm + ["rotation"] * rotation)


def given(**p_values):
    """Evidence whose terms have these one-sided p-values."""
    found = Evidence.of(sized(5, 5))
    vars(found).update({term: student(stats.t.isf(each, 20), 1, 20) for term, each in p_values.items()})
    return found


@pytest.mark.parametrize(
    ("gain", "excess", "outcome"),
    [
        (0.049, 0.049, "supported"),
        (0.051, 0.001, "inconclusive"),
        (0.001, 0.051, "inconclusive"),
        (0.001, 0.949, "inconclusive"),
        (0.001, 0.951, "refuted"),
        (0.3, 0.951, "refuted"),
    ],
)
def test_the_three_outcomes(gain, excess, outcome):
    assert given(gain=gain, excess=excess).analysis().outcome == outcome


@pytest.mark.parametrize(
    ("excess", "sorting", "rests"), [(0.01, 0.049, False), (0.01, 0.051, True), (0.3, 0.3, False)]
)
def test_only_support_without_finer_sorting_rests_on_repetition(excess, sorting, rests):
    assert given(gain=0.01, excess=excess, finer_sorting=sorting).rests_on_repetition == rests


def test_learning_alone_is_told_apart_from_preferences():
    arms = ("dpm", "rotation", "shuffled")
    learning, advantage = (
        Evidence.of(world(specific=0, learning=0.6, arms=arms)),
        Evidence.of(world(arms=arms)),
    )
    assert [(each.supported, each.rests_on_repetition) for each in (learning, advantage)] == [
        (True, True),
        (True, False),
    ]
    low, high = learning.gain_of("dpm", "shuffled").interval
    assert low < 0 < high
    assert advantage.gain_of("dpm", "shuffled").above_zero


def test_boredom_lands_in_specialising_and_refutes():
    steady, bored = (Evidence.of(world(skills=[0, 0, 1, 1], learning=learning)) for learning in (0, -0.8))
    assert steady.specialising.interval[0] < 0 < steady.specialising.interval[1]
    assert bored.refuted
    assert bored.specialising.below_zero


def test_support_rests_on_the_bins_only_where_they_cut_across_two_skills():
    across, separate = Evidence.of(world(skills=[0, 1, 0, 1])), Evidence.of(world())
    assert across.supported
    assert across.hardest_bins().predictions.in_x.tolist() == [True, False, True, False]
    assert across.rests_on_bins(across.hardest_bins())
    assert len(separate.other_bins) == 2
    assert not separate.rests_on_bins(separate.hardest_bins())


@pytest.mark.parametrize(("p_value", "rests"), [(0.024, True), (0.026, False)])
def test_the_level_for_a_higher_prediction_is_divided_among_the_other_bins(p_value, rests):
    found = given(gain=0.01, excess=0.01)
    vars(found)["summarise"] = lambda *_, **__: student(stats.t.isf(p_value, 20), 1, 20)
    assert found.rests_on_bins(given(gain=0.01, excess=0.3)) == rests


def test_other_bins_that_only_lack_support_raise_no_doubt():
    assert not given(gain=0.01, excess=0.01).rests_on_bins(given(gain=0.01, excess=0.3))


@pytest.mark.parametrize(
    ("dpm", "rotation", "tested", "adjusted"),
    [
        (2, 9, False, False),
        (9, 2, False, False),
        (3, 3, True, False),
        (9, 4, True, False),
        (5, 5, True, True),
    ],
)
def test_the_smaller_arm_decides_whether_to_test_and_to_adjust(dpm, rotation, tested, adjusted):
    found = Evidence.of(sized(dpm, rotation))
    assert (found.tested, found.contrast.adjusted) == (tested, adjusted)
    productivity = found.group_successes / found.group_tasks
    assert (
        found.gain.value != pytest.approx(productivity[:dpm].mean() - productivity[dpm:].mean())
    ) == adjusted
    assert found.gain.freedom == dpm + rotation - 2 - 2 * adjusted
    assert found.prediction.freedom == found.sorting.freedom == found.finer_sorting.freedom == rotation - 1


@pytest.mark.parametrize("rule", ["dpm", "rotation"])
@pytest.mark.parametrize(("periods", "obstacle"), [(40, ""), (41, "abandoned")])
def test_there_is_no_verdict_if_over_a_third_of_an_arms_tasks_were_abandoned(
    exports, rule, periods, obstacle
):
    trials, reports = exports
    gone = (trials["treatment"] == rule) & (trials["period"] > 120 - periods)
    result = analyze(trials.assign(status=np.where(gone, "abandoned", "answered")), reports)
    assert (result.obstacle, result.outcome is None) == (obstacle, bool(obstacle))
    assert result.evidence.tested == (not obstacle)
    assert result.attrition[f"abandoned_{rule}"].value == pytest.approx(periods / 120)


@pytest.mark.parametrize(("people", "obstacle"), [(2, "no_prediction"), (3, "")])
def test_the_prediction_needs_three_units_who_met_both_bins(people, obstacle):
    trials, reports = make_exports(12, study_with(matching="earlier", tasks_per_person=20))
    narrow = reports.query("treatment == 'rotation'")["participant"].unique()[people:]
    one_type = trials["participant"].isin(narrow) & (trials["stage"] == "work")
    assert (
        analyze(trials.assign(task_type=trials["task_type"].mask(one_type, "zeros")), reports).obstacle
        == obstacle
    )


@pytest.mark.parametrize(
    ("sessions", "compared"), [("aab acc bcc", 3), ("abd abc ccc", 4), ("aaa bbb aaa", 6)]
)
def test_arms_are_compared_within_the_sessions_that_ran_both_if_any_did(sessions, compared):
    sample = world(1, arms=np.repeat(["dpm", "shuffled", "rotation"], 3))
    found = Evidence.of(replace(sample, stratum=np.array(list(map(ord, sessions.replace(" ", ""))))))
    assert found.gain_of("dpm", "shuffled").freedom == compared - 2


@pytest.mark.parametrize("arms", [("dpm", "rotation"), ("rotation", "dpm")])
def test_lee_bounds_trim_the_arm_that_kept_more_people(arms):
    sample = world(2, arms=arms)
    first, tasks = sample.in_arm(arms[0]), np.full((12, 4), 2.5)
    successes, reached = np.zeros((12, 4)), tasks.copy()
    successes[first, 0], successes[~first, 0] = [1, 2, 3, 6, 9, 0], [4, 5, 6, 1, 0, 0]
    reached[first, 1], reached[~first, 1] = [2.5] * 5 + [0], [2.5] * 3 + [0] * 3
    bounds = lee_bounds(replace(sample, tasks=tasks, reached=reached, successes=successes), [0, 0])
    low, high = (1 + 2 + 3) / 30 - 0.5, (3 + 6 + 9) / 30 - 0.5
    assert bounds == pytest.approx((low, high) if arms[0] == "dpm" else (-high, -low))


def test_lee_bounds_rank_people_by_rate_split_ties_and_ignore_those_with_no_task():
    sample = world(2)
    dpm, (tasks, reached, successes) = sample.in_arm("dpm"), np.zeros((3, 12, 4))
    tasks[dpm, 0] = reached[dpm, 0] = [40, 10, 10, 2, 0, 0]
    successes[dpm, 0], tasks[~dpm, 0], reached[~dpm, 0] = [10, 5, 5, 2, 0, 0], 10, [10, 10, 10, 0, 0, 0]
    sample = replace(sample, tasks=tasks, reached=reached, successes=successes)
    assert lee_bounds(sample, [0, 0]) == pytest.approx(((10 + 5) / (40 + 10), (2 + 5) / (2 + 10)))
    assert np.isnan(lee_bounds(replace(sample, reached=reached * dpm[:, None]), [0, 0])).all()


def test_leaving_is_a_share_of_people_and_the_test_is_repeated_on_those_who_stayed(exports):
    trials, reports = exports
    left = reports["participant"].isin(trials.query("status == 'abandoned'")["participant"])
    result, stayers = (
        analyze(trials, reports),
        analyze(trials, reports.assign(excluded=np.where(left, "test", ""))),
    )
    rates = left.groupby(reports["treatment"]).mean()
    assert (result.attrition.dpm, result.attrition.difference) == pytest.approx(
        (rates["dpm"], -rates.diff().iloc[1])
    )
    assert result.analyses["completers"].excess_ci == pytest.approx(stayers.excess_ci)
    as_failures = analyze(trials.assign(status="answered"), reports)
    assert result.table["as_failures"].gain_ci == pytest.approx(as_failures.gain_ci)


@pytest.mark.parametrize(
    ("registered", "decides"),
    [("ranked", "ranked"), ("paper", "paper"), ("plain", "ranked"), ("centred", "ranked"), (None, "ranked")],
)
def test_the_registered_prediction_decides_and_the_other_stands_beside_it(exports, registered, decides):
    trials, reports = exports
    result, both = (
        analyze(trials, reports.assign(prediction=registered)),
        analyze(trials, reports).predictions,
    )
    assert (result.prediction_kind, result.p_value) == (decides, both[decides].p_value)
    assert [each.excess for each in result.predictions.values()] == [each.excess for each in both.values()]
    assert both["ranked"].p_value != both["paper"].p_value


def test_an_analyst_chooses_the_prediction_where_the_sessions_differ(exports):
    trials, reports = exports
    both = pooled(
        exports, (trials.assign(session="b"), reports[BOLD_REPORTS].assign(session="b", prediction="paper"))
    )
    with pytest.raises(InputError, match="Say which is to decide"):
        analyze(*both)
    assert analyze(*both, "paper").prediction_kind == "paper"
    with pytest.raises(InputError, match="ranked or paper"):
        analyze(*exports, "centred")


def test_the_result_names_the_analyses_with_another_outcome(exports):
    trials, reports = exports
    careless = trials["participant"].isin(reports.query("treatment == 'dpm'")["participant"].unique()[::2])
    careless &= trials["stage"] == "work"
    result = analyze(trials.assign(success=trials["success"].mask(careless, 0), pastes=1 * careless), reports)
    assert (result.outcome, result.supported, result.rests_on) == ("refuted", False, ())
    assert result.disagreeing == ("without_flagged",)


def test_the_shuffled_contrast_is_estimated_as_the_gain_is():
    trials, reports = make_exports(18, study_with(arms=("dpm", "rotation", "shuffled"), tasks_per_person=8))
    result = analyze(trials, reports)
    alone = analyze(
        *(rows[rows["treatment"] != "rotation"].replace("shuffled", "rotation") for rows in (trials, reports))
    )
    assert result.over_shuffled.gain_ci == pytest.approx(alone.gain_ci)
    assert result.over_shuffled.p_value == pytest.approx(alone.gain_p_value)
    assert (result.audit.status, list(result.further_arms), alone.over_shuffled) == (
        "passed",
        ["shuffled"],
        None,
    )
