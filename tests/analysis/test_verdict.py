"""The rules of the verdict, one by one, and in worlds where something other than the hypothesis could decide it."""

import re
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats
from scipy.special import expit, logit

from dpm_engine import InputError, analyze
from dpm_engine.estimation.attrition import Leaving, lee_bounds
from dpm_engine.estimation.estimators import Contrast, Estimates, compare_arms, estimate
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.jackknife import Estimate
from dpm_engine.estimation.sample import Sample, equilibrium_shares
from dpm_engine.estimation.scores import score_groups
from dpm_engine.report.study.verdict import state_evidence
from dpm_engine.study.design import design_of
from tests.analysis.exports import BOLD_REPORTS, make_exports, pooled, study_with


def world(
    groups=300,
    *,
    typical=(0.5, 0.5),
    specific=0.8,
    skills=(0, 1, 2, 3),
    taste=0,
    learning=0,
    leaving=(0, 0),
    arms=("dpm", "rotation"),
):
    """Groups of three, with 40 tasks per person. `taste` is added to everyone's reports on bin y.

    Types with the same number in `skills` need the same skill.
    """
    rng = np.random.default_rng(0)
    arm = np.tile(arms, groups)
    group, in_x = np.arange(len(arm)).repeat(3), np.array([True, True, False, False])
    shape, even = (len(group), 4), np.full((len(arm), 4), 0.25)
    odds = (
        logit(np.where(in_x, *typical))
        + rng.normal(0, 0.8, (len(group), 1))
        + rng.normal(0, specific, shape)[:, skills]
    )
    solved = rng.binomial(5, expit(odds))
    values = (50 * (expit(odds) + solved / 5) + taste * ~in_x + rng.normal(0, 10, shape)).round().clip(1, 100)
    shares, own_arm = equilibrium_shares(values, group, even, even), arm[group, None]
    dealt = shares[3 * group + rng.permuted(np.tile(np.arange(3), (len(arm), 1)), axis=1).ravel()]
    tasks = rng.poisson(30 * np.select([own_arm == "dpm", own_arm == "shuffled"], [shares, dealt], 1 / 3))
    left = rng.random(len(group)) < np.where(own_arm[:, 0] == "dpm", *leaving)
    successes = rng.binomial(tasks * ~left[:, None], expit(odds + learning * np.log1p(tasks / 10)))
    counts = (np.full(shape, 5.0), 1.0 * solved, 1.0 * tasks, 1.0 * successes)
    return Sample(in_x, arm, even, even, group, values, shares, *counts, left_in=1 * left)


def state_verdict(evidence, registered):
    return " ".join(state_evidence(evidence, registered))


def test_an_advantage_is_supported_and_rests_on_nothing_else():
    found = Evidence(world(leaving=(0.05, 0.05)))
    assert (found.supported, found.rests_on) == (True, ())
    assert found.sorting.value == pytest.approx(0.95 * 0.075, abs=0.008)


def test_an_easier_bin_hides_the_gain_from_the_plain_prediction_only():
    sample = world(typical=(0.7, 0.4))
    centred, plain = Evidence(sample), Evidence(replace(sample, prediction="plain"))
    assert (centred.main.prediction.value, plain.main.prediction.value) == pytest.approx(
        (0.027, 0.070), abs=0.008
    )
    assert (centred.supported, centred.rests_on) == (True, ("prediction",))
    assert (plain.supported, plain.rests_on) == (False, ("prediction",))
    said = state_verdict(centred, "centred")
    assert re.search("rest on the choice of prediction.*against the plain one.* be “Not shown”", said)
    assert "attrition" not in said
    assert plain.finer_sorting.value == pytest.approx(plain.sorting.value - plain.main.prediction.value)


def test_no_gain_is_not_supported_when_all_prefer_the_harder_bin():
    found = Evidence(replace(world(typical=(0.65, 0.45), specific=0, taste=45), prediction="plain"))
    assert found.main.excess.p_value < 0.001
    assert not found.supported
    assert found.by_prediction["centred"].prediction.value == pytest.approx(0, abs=0.005)


def test_learning_alone_is_told_apart_from_preferences():
    arms = ("dpm", "rotation", "shuffled")
    learning, advantage = Evidence(world(specific=0, learning=0.6, arms=arms)), Evidence(world(arms=arms))
    assert (learning.supported, learning.rests_on) == (True, ("repetition",))
    assert (learning.over_shuffled.value, advantage.over_shuffled.value) == pytest.approx(
        (0, 0.075), abs=0.02
    )
    assert "may rest on repetition" in state_verdict(learning, "centred")
    assert "does not show that preferences matter" in state_verdict(learning, "centred")
    assert "so preferences matter" in state_verdict(advantage, "centred")


def test_unequal_attrition_is_pointed_out():
    found = Evidence(world(specific=0, leaving=(0.05, 0.15)))
    assert found.supported
    assert "attrition" in found.rests_on
    assert found.attrition.rates == pytest.approx({"dpm": 0.05, "rotation": 0.15}, abs=0.025)
    assert found.attrition.difference.two_sided_p_value < 0.001
    assert found.attrition.lee_bounds[0] < 0 < found.attrition.lee_bounds[1]
    assert re.search("may rest on .*attrition.*Lee's bounds", state_verdict(found, "centred"))


@pytest.mark.parametrize("arms", [("dpm", "rotation"), ("rotation", "dpm")])
def test_lee_bounds_trim_the_arm_that_kept_more_people(arms):
    sample = world(2, arms=arms)
    first = sample.in_arm(arms[0])
    successes, left_in = np.zeros((12, 4)), np.zeros(12, dtype=int)
    successes[first, 0], successes[~first, 0] = [1, 2, 3, 6, 9, 0], [4, 5, 6, 1, 0, 0]
    left_in[first], left_in[~first] = [0, 0, 0, 0, 0, 1], [0, 0, 0, 1, 1, 1]
    bounds = lee_bounds(replace(sample, tasks=np.full((12, 4), 2.5), successes=successes, left_in=left_in))
    low, high = (1 + 2 + 3) / 30 - 0.5, (3 + 6 + 9) / 30 - 0.5
    assert bounds == pytest.approx((low, high) if arms[0] == "dpm" else (-high, -low))


def test_lee_bounds_rank_people_by_rate_split_ties_and_ignore_those_with_no_task():
    sample = world(2)
    dpm = sample.in_arm("dpm")
    tasks, successes, left_in = np.zeros((12, 4)), np.zeros((12, 4)), np.zeros(12, dtype=int)
    tasks[dpm, 0], successes[dpm, 0] = [40, 10, 10, 2, 0, 0], [10, 5, 5, 2, 0, 0]
    tasks[~dpm, 0], left_in[~dpm] = 10, [0, 0, 0, 1, 1, 1]
    sample = replace(sample, tasks=tasks, successes=successes, left_in=left_in)
    assert lee_bounds(sample) == pytest.approx(((10 + 5) / (40 + 10), (2 + 5) / (2 + 10)))
    assert np.isnan(lee_bounds(replace(sample, left_in=1 * ~dpm))).all()


def test_attrition_is_a_share_of_people_however_many_a_group_has():
    sample = sized(3, 3)
    left_in = np.isin(np.arange(18), [0, 9, 12]) * 1
    found = Evidence(replace(sample, left_in=left_in).keep(~np.isin(np.arange(18), [1, 2])))
    assert found.attrition.rates == pytest.approx({"dpm": 1 / 7, "rotation": 2 / 9})


def test_a_crossover_counts_leaving_among_those_who_began_each_part():
    trials, reports = make_exports(30, study_with(design="crossover", tasks_per_person=8), dropouts=0.4)
    work = trials[trials["stage"] == "work"].assign(left=trials["status"] == "abandoned")
    left = work.pivot_table("left", "participant", "part", "max", fill_value=False).astype(bool)
    orders = left.groupby(reports.groupby("participant")["treatment"].first())
    first, second = orders[1].mean(), orders.apply(lambda people: people.loc[~people[1], 2].mean())
    dpm, rotation = ((first.iloc[order] + second.iloc[1 - order]) / 2 for order in (0, 1))
    attrition = analyze(trials, reports).attrition
    assert attrition.rates == pytest.approx({"dpm": dpm, "rotation": rotation})
    assert attrition.difference == pytest.approx(dpm - rotation)
    marked = reports.assign(excluded=np.where(reports["participant"].map(left.any(axis=1)), "test", ""))
    assert attrition.stayers.excess_ci == pytest.approx(analyze(trials, marked).excess_ci)


def sized(dpm, rotation):
    return world(1, arms=["dpm"] * dpm + ["rotation"] * rotation)


def as_crossover(sample):
    """With half of everyone's tasks and a third of their successes under Rotation."""
    orders = np.where(sample.arm == "dpm", "dpm|rotation", "rotation|dpm")
    return replace(
        sample, arm=orders, rotation_tasks=sample.tasks / 2, rotation_successes=sample.successes / 3
    )


@pytest.mark.parametrize(
    ("dpm", "rotation", "tested", "adjustment"),
    [(2, 9, False, "none"), (9, 2, False, "none"), (3, 3, True, "none"), (9, 4, True, "none")]
    + [(4, 9, True, "none"), (5, 5, True, "forecasts")],
)
def test_the_smaller_arm_decides_whether_to_test_and_to_adjust(dpm, rotation, tested, adjustment):
    scores = score_groups(sized(dpm, rotation))
    found = estimate(scores)
    assert (found.tested, Contrast(scores).adjustment) == (tested, adjustment)
    raw = scores.productivity[:dpm].mean() - scores.productivity[dpm:].mean()
    assert (found.gain.value == pytest.approx(raw)) == (adjustment == "none")


def test_three_pairs_per_arm_get_a_verdict():
    study = study_with(group_size=2, block_repeats=1, tasks_per_person=10, practice_per_type=1)
    assert analyze(*make_exports(6, study)).supported is not None


@pytest.mark.parametrize(("design", "of_both", "of_rotation"), [("between", 8, 4), ("crossover", 10, 10)])
def test_the_planned_adjustment_and_the_degrees_of_freedom(design, of_both, of_rotation):
    sample = as_crossover(sized(7, 5)) if design == "crossover" else sized(7, 5)
    found, scores = Evidence(sample), score_groups(sample)
    figures = found.main.gain, found.main.excess, found.main.prediction, found.sorting, found.finer_sorting
    assert [each.degrees_of_freedom for each in figures] == [of_both] * 2 + [of_rotation] * 3
    assert Contrast(scores).adjustment == design_of(sample).adjustment
    assert estimate(scores) == found.main  # so that power and calibration simulate the test that decides


@pytest.mark.parametrize(
    ("sessions", "compared"), [("aab acc bcc", 3), ("abd abc ccc", 4), ("aaa bbb aaa", 6)]
)
def test_arms_are_compared_within_the_sessions_that_ran_both_if_any_did(sessions, compared):
    scores = score_groups(world(1, arms=np.repeat(["dpm", "shuffled", "rotation"], 3)))
    contrast = compare_arms(
        replace(scores, session=np.array(list(sessions.replace(" ", "")))), "dpm", "shuffled"
    )
    assert len(contrast.treated) == compared


def at(p_value, value=0.05):
    """An estimate with this one-sided p-value."""
    return Estimate(value, value / stats.t.isf(p_value, 20), 20)


def outcome(gain=0.001, excess=0.001, prediction=0.03, can_refute=False):
    """An `excess` above a half is the p-value of one that is below zero."""
    signed = at(excess, 0.05 if excess < 0.5 else -0.05)
    return Estimates(at(gain), Estimate(prediction), signed, can_refute=can_refute)


class Given(Evidence):
    """Evidence with made-up figures. An analysis that is not given equals the main one."""

    over_shuffled, harder_splits = None, []

    def __init__(self, main, sorting=0.001, attrition=None, **tests):
        self.prediction = "ranked" if main.can_refute else "centred"
        self.main, self.finer_sorting, self.attrition, self.tests = main, at(sorting), attrition, tests

    def test(self, name):
        return self.tests.get(name, self.main)


@pytest.mark.parametrize(
    ("gain", "excess", "supported", "words"),
    [
        (0.049, 0.049, True, "Supported: .* because it is two-sided"),
        (0.049, 0.001, True, "Supported: .* because it is two-sided"),
        (0.001, 0.001, True, r"Supported: [^“]*0\.001\)\. Against"),
        (0.001, 0.051, False, "Not shown: .* gain exceeds the prediction.* DPM did better than Rotation"),
        (0.051, 0.001, False, "Not shown: .* has any gain.* also needs a gain above zero"),
        (0.051, 0.051, False, "Not shown: .* interval is not above zero.* still allow"),
    ],
)
def test_support_takes_both_tests_at_five_percent(gain, excess, supported, words):
    found = Given(outcome(gain, excess))
    assert found.supported is supported
    assert re.match(words, state_verdict(found, "centred"))


@pytest.mark.parametrize(("excess", "sorting", "doubts"), [(0.01, 0.049, 0), (0.01, 0.051, 1), (0.3, 0.3, 0)])
def test_only_a_supported_verdict_can_rest_on_repetition(excess, sorting, doubts):
    assert Given(outcome(excess=excess), sorting).rests_on == ("repetition",) * doubts


YES, NO = outcome(), outcome(excess=0.3)
SUPPORTS, OPEN, REFUTES = (outcome(excess=excess, can_refute=True) for excess in (0.001, 0.3, 0.999))


@pytest.mark.parametrize(
    ("gain", "excess", "can_refute", "found", "words"),
    [
        (
            0.001,
            0.951,
            True,
            "refuted",
            "Refuted: .* p = 0.049.*, for an excess below zero.* the harder test",
        ),
        (0.3, 0.951, True, "refuted", "Refuted: DPM's gain falls short"),
        (0.001, 0.949, True, "inconclusive", "Inconclusive: "),
        (0.051, 0.001, True, "inconclusive", "Inconclusive: .* has any gain"),
        (0.049, 0.049, True, "supported", "Supported: "),
        (0.001, 0.999, False, "inconclusive", "Not shown: "),
    ],
)
def test_the_three_outcomes(gain, excess, can_refute, found, words):
    evidence = Given(outcome(gain, excess, can_refute=can_refute))
    assert evidence.outcome == found
    assert re.match(words, state_verdict(evidence, evidence.prediction))


@pytest.mark.parametrize(
    ("main", "paper", "rests"),
    [(SUPPORTS, REFUTES, True), (REFUTES, SUPPORTS, True), (SUPPORTS, OPEN, False), (OPEN, REFUTES, False)]
    + [(REFUTES, OPEN, False), (SUPPORTS, Estimates(), False)],
)
def test_it_rests_on_the_prediction_if_one_supports_and_the_other_refutes(main, paper, rests):
    assert Given(main, paper=paper, centred=OPEN, plain=OPEN).rests_on == ("prediction",) * rests


@pytest.mark.parametrize(
    ("main", "gain", "rests"),
    [(SUPPORTS, 0.051, True), (SUPPORTS, 0.049, False), (OPEN, 0.3, False), (YES, 0.3, False)],
)
def test_support_rests_on_carry_over_if_the_first_part_shows_no_gain(main, gain, rests):
    found = Given(main, first_part=outcome(gain, excess=0.3))
    assert found.rests_on == ("carry-over",) * rests
    assert ("may rest on carry-over" in state_verdict(found, found.prediction)) == rests


@pytest.mark.parametrize(("stayers", "rests"), [(REFUTES, False), (OPEN, True), (Estimates(), True)])
def test_a_refutation_rests_on_attrition_unless_those_who_stayed_share_it(stayers, rests):
    leaving = Leaving({}, Estimate(0, 0.02, 20), (0, 0))
    assert Given(REFUTES, attrition=leaving, completers=stayers).rests_on == ("attrition",) * rests


@pytest.mark.parametrize(("ranked", "warned"), [(SUPPORTS, False), (OPEN, True), (REFUTES, True)])
def test_a_study_of_an_older_prediction_is_warned_if_the_ranked_outcome_differs(ranked, warned):
    found = Given(YES, ranked=ranked)
    said = state_verdict(found, "centred")
    assert (found.outcome, found.rests_on, "Warning" in said) == ("supported", (), warned)
    assert re.search(f"the ranked prediction[^“]*“{ranked.outcome.capitalize()}”", said)


def test_bins_that_cut_across_two_skills_are_pointed_out():
    across = replace(world(skills=[0, 1, 0, 1]), prediction="ranked")
    found = Evidence(across)
    assert (found.outcome, found.rests_on) == ("supported", ("bins",))
    assert found.harder_splits == ["bins: x = 0, 2; y = 1, 3"]
    assert found.harder_splits[0] in found.disagreeing
    assert "may rest on the choice of bins" in state_verdict(found, "ranked")
    assert Evidence(replace(across, prediction="centred")).rests_on == ()
    assert Evidence(replace(world(), prediction="ranked")).rests_on == ()


def test_a_split_that_only_lacks_support_raises_no_doubt():
    found = Evidence(replace(world(), prediction="ranked"))
    found.splits = dict.fromkeys(found.splits, OPEN)
    assert (found.outcome, found.rests_on) == ("supported", ())


def test_learning_and_boredom_land_in_specialising_and_boredom_refutes():
    steady, bored = (
        Evidence(replace(world(skills=[0, 0, 1, 1], learning=learning), prediction="ranked"))
        for learning in (0, -0.8)
    )
    assert steady.specialising.interval[0] < 0 < steady.specialising.interval[1]
    assert (bored.outcome, bored.specialising.below_zero, bored.rests_on) == ("refuted", True, ())


@pytest.mark.parametrize(("registered", "why"), [("plain", "registered the plain"), (None, "plans differ")])
def test_a_test_that_was_not_registered_says_so(registered, why):
    assert re.search(f"not the planned test: .*{why}", state_verdict(Given(YES), registered))


@pytest.mark.parametrize(
    ("main", "stayers", "more_under_dpm", "p_value", "lower_bound", "rests"),
    [
        (YES, NO, -0.02, 0.6, 0.05, True),
        (YES, NO, 0.02, 0.6, 0.05, False),
        (YES, NO, 0, 1, 0.05, False),
        (YES, YES, -0.1, 0.049, 0.029, True),
        (YES, YES, 0.1, 0.049, 0.029, True),
        (YES, YES, -0.1, 0.051, 0.029, False),
        (YES, YES, -0.1, 0.049, 0.031, False),
        (outcome(prediction=-0.03), YES, -0.1, 0.049, -0.01, True),
        (NO, YES, 0.02, 0.6, 0.05, True),
        (NO, YES, -0.02, 0.6, 0.05, False),
        (NO, YES, 0, 1, 0.05, False),
        (NO, NO, 0.1, 0.01, 0, False),
        (YES, Estimates(), -0.1, 0.6, np.nan, True),
    ],
)
def test_when_a_verdict_rests_on_attrition(main, stayers, more_under_dpm, p_value, lower_bound, rests):
    difference = Estimate(more_under_dpm, abs(more_under_dpm) / stats.t.isf(min(p_value, 0.99) / 2, 20), 20)
    leaving = Leaving({}, difference, (lower_bound, 0.2))
    assert Given(main, attrition=leaving, completers=stayers).rests_on == ("attrition",) * rests


def test_the_registered_prediction_decides_and_an_old_export_registered_the_plain_one(exports):
    trials, reports = exports
    registered, chosen = analyze(trials, reports), analyze(trials, reports, "plain")
    old = analyze(trials, reports[BOLD_REPORTS])
    assert [each.prediction_kind for each in (registered, chosen, old)] == ["ranked", "plain", "plain"]
    assert old.p_value == chosen.p_value == registered.predictions["plain"].p_value != registered.p_value
    assert ["not the planned test" in each.verdict for each in (registered, chosen, old)] == [
        False,
        True,
        False,
    ]
    with pytest.raises(InputError, match="ranked, paper, centred, plain"):
        analyze(trials, reports, "central")
    with pytest.raises(InputError, match="Say which is to decide"):
        analyze(*pooled(exports, (trials.assign(session="old"), reports[BOLD_REPORTS].assign(session="old"))))


def test_the_headline_names_the_analyses_that_disagree_an_incomplete_audit_and_flags(exports):
    trials, reports = exports
    left = trials["participant"].isin(reports.query("treatment == 'dpm'")["participant"].unique()[::2])
    trials.loc[left & (trials["stage"] == "work"), "status"] = "abandoned"
    result = analyze(
        trials.assign(pastes=1),
        reports.assign(schedule_seed=reports["schedule_seed"].mask(reports["group"] == 1)),
    )
    others, differing = len(result.analyses) - 1, len(result.disagreeing)
    assert (result.outcome, result.rests_on) == ("refuted", ("attrition",))
    assert set(result.disagreeing) == {
        name for name, each in result.analyses.items() if each.outcome != "refuted"
    }
    assert re.search(
        f"Of {others} other analyses, {others - differing} agree(?s:.*)completers only", result.verdict
    )
    assert "The audit is incomplete: 19 of 20" in result.verdict
    assert "Most participants are flagged" in result.verdict
    assert not re.search("audit|flagged", analyze(trials, reports).verdict)


def test_the_result_needs_both_tests_too(exports):
    trials, reports = exports
    in_y = trials["task_type"].isin(reports.loc[reports["bin"] == "y", "task_type"])
    turn = trials.groupby(["participant", "stage", in_y]).cumcount() % 20

    def tests(value_of_y, help_from_dpm):
        """Everyone solves 75% in bin x and 25% in bin y, which the plain prediction takes for an advantage."""
        solved = np.where(in_y, 5, 15) + help_from_dpm * (trials["treatment"] == "dpm")
        work = trials.assign(status="answered", success=1 * (turn * 7 % 20 < solved))
        result = analyze(work, reports.assign(value=np.where(reports["bin"] == "y", value_of_y, 50)), "plain")
        return result.p_value < 0.05, result.gain_p_value < 0.05, result.supported

    assert tests(60, 0) == (True, False, False)
    assert tests(40, 2) == (False, True, False)
    assert tests(40, 5) == (True, True, True)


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
