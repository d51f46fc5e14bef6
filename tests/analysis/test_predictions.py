"""The ranked prediction and the paper's, from the tables, against pandas and the solver on every team."""

from functools import cache
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

from dpm_engine import analyze, predict_gain
from dpm_engine.equilibrium import solve_batch
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.joining import join_exports
from dpm_engine.study.config import Study
from tests.analysis.exports import DESIGNS, make_exports, pooled, reference_people, study_with

UNEVEN = {"weights": (3, 1, 2, 2), "arrivals": (1, 3, 2, 4), "practice_per_type": 1, "prediction": "ranked"}
SHARE_X, WEIGHTS = 0.4, (1.5, 2)


def round_reports(rng, shape, practice):
    chances, solved, values = reference_people(rng, shape, practice)
    return chances, solved, 25 * np.ceil(values / 50)


@cache
def session(design, name, units, size=3, tasks=16, seed=0):
    study = study_with(**UNEVEN, **DESIGNS[design], group_size=size, tasks_per_person=tasks, block_repeats=1)
    return make_exports(units, study, round_reports, session=name, seed=seed, dropouts=0.1)


def two_sessions(design):
    units = 6 if "live" in design else 16
    return pooled(session(design, "a", units), session(design, "b", units + 2, 4, 24, seed=1))


def records(trials, reports, rule, arms=None):
    """Each person's rates x and y under `rule`, and the ratio of their reports."""
    key = ["session", "participant"]
    reports = reports[reports["treatment"].isin(arms) if arms else reports["group"].notna()]
    work = trials[(trials["stage"] == "work") & (trials["treatment"] == rule)]
    rates = work.merge(reports[[*key, "task_type", "bin"]]).pivot_table("success", key, "bin").dropna()
    said = reports.pivot_table("value", key, "bin")
    return rates.assign(lean=said["x"] / said["y"])


def over_all_teams(people, size):
    teams = people.to_numpy()[list(combinations(range(len(people)), size))]
    arrivals = np.tile([SHARE_X, 1 - SHARE_X], (len(teams), 1))
    values = np.stack([teams[..., 2], np.ones(teams.shape[:2])], axis=-1)
    shares = solve_batch(values, np.tile(WEIGHTS, (len(teams), 1)), arrivals).shares
    return ((shares - 1 / size) * arrivals[:, None] * teams[..., :2]).sum() / len(teams)


def fresh(trials, reports):
    return records(trials, reports, "rotation", ["rotation", "rotation|dpm"])


@pytest.mark.parametrize("design", DESIGNS)
def test_ranked_is_the_mean_over_each_sessions_teams_of_those_who_began_under_rotation(design):
    trials, reports = two_sessions(design)
    people, work = fresh(trials, reports), trials.query("stage == 'work' and group > 0").groupby("session")
    assert people["lean"].nunique() < len(people) / 2
    each = over_all_teams(people.loc["a"], 3), over_all_teams(people.loc["b"], 4)
    weights = work["group"].nunique() if design == "between-live" else work.size()  # as in the gain
    result = analyze(trials, reports)
    assert result.prediction == pytest.approx(np.average(each, weights=weights), abs=1e-12)
    assert result.prediction + result.finer_sorting + result.specialising == pytest.approx(result.gain)


@pytest.mark.parametrize("design", DESIGNS)
def test_the_jackknife_equals_ranking_and_sorting_again_without_each_unit(design):
    def parts(sample):
        found = Evidence(sample)
        return found.main.prediction, found.main.excess, found.finer_sorting, found.specialising

    units = 8 if "live" in design else 16
    both = pooled(session(design, "a", units, 2), session(design, "b", units, 3, 24, seed=1))
    sample = join_exports(*both).sample
    again = pd.DataFrame(
        [each.value for each in parts(sample.keep(sample.group != unit))] for unit in range(2 * units)
    ).groupby(sample.arm)
    expected = np.sqrt(again.var(ddof=0).mul(again.size() - 1, axis=0).sum())
    assert [each.se for each in parts(sample)] == pytest.approx(expected.tolist(), abs=1e-8)


@pytest.mark.parametrize("design", ["crossover-live", "crossover-earlier"])
def test_what_people_did_after_dpm_reaches_neither_the_prediction_nor_sorting(design):
    trials, reports = two_sessions(design)
    after_dpm = (trials["part"] == 2) & (trials["treatment"] == "rotation")
    before, after = (
        analyze(trials, reports),
        analyze(trials.mask(after_dpm, trials.assign(success=0)), reports),
    )
    assert (after.prediction_ci, after.sorting_ci) == (before.prediction_ci, before.sorting_ci)
    assert after.gain > before.gain


def test_a_small_session_joins_one_with_its_settings_or_is_left_out_of_the_whole_test():
    design = "crossover-earlier"
    large, small = session(design, "a", 16), session(design, "b", 6, seed=1)
    assert len(fresh(*small)) == 3  # a team, but not in every resample
    both = pooled(large, small)
    joined, alone = analyze(*both), analyze(*large)
    assert joined.prediction == pytest.approx(over_all_teams(fresh(*both), 3), abs=1e-12)
    assert sum(joined.groups.values()) == 22

    for differing in ({"per_success": 0.2}, {"settings": "harder"}):
        exports = pooled(large, (small[0], small[1].assign(**differing)))
        apart = analyze(*exports)
        assert (apart.groups, *apart.gain_ci, *apart.excess_ci) == (
            alone.groups,
            *alone.gain_ci,
            *alone.excess_ci,
        )
        assert "6 participants of 1 session too small for the ranked prediction" in apart.notes[0]
    released = analyze(*exports, "centred")
    assert released.gain == joined.gain
    assert released.predictions["ranked"].excess_ci == pytest.approx(alone.excess_ci)


def test_a_session_must_fill_a_team_in_every_resample():
    trials, reports = session("between-earlier", "a", 16, tasks=24)
    under_rotation = fresh(trials, reports).loc["a"].index
    spare = reports.loc[reports["treatment"] == "rotation", "participant"]

    def with_only(people):
        gone = reports["participant"].isin(set(spare) - set(under_rotation[:people]))
        return analyze(trials, reports.assign(excluded=np.where(gone, "test", "")))

    too_few, enough = with_only(3), with_only(4)
    assert (too_few.outcome, enough.outcome) == (None, "inconclusive")
    assert f"was {100 * too_few.gain:.1f} percentage points" in too_few.verdict
    assert too_few.tidy().query("analysis == 'main'")["estimate"].tolist() == [too_few.gain]


@pytest.mark.parametrize("design", DESIGNS)
def test_the_papers_estimator_follows_its_appendix(design):
    trials, reports = session(design, "a", 20 if "live" in design else 50, 4)  # κ is 4/3, so rounding shows
    rates, under_dpm = records(trials, reports, "rotation"), records(trials, reports, "dpm")
    reversed_ = (under_dpm["lean"] >= 1) != (under_dpm["x"] >= under_dpm["y"])
    everyone = reports.loc[reports["treatment"].str.contains("dpm", na=False), "participant"].nunique()
    inputs = 4, rates["x"].mean(), rates["y"].mean(), (rates["x"] * rates["y"]).mean(), SHARE_X, *WEIGHTS
    result = analyze(trials, reports, "paper")
    assert (result.prediction, result.analyses["paper_of_everyone"].prediction) == pytest.approx(
        [
            predict_gain(*inputs, rate, round_kappa=True)
            for rate in (reversed_.mean(), reversed_.sum() / everyone)
        ]
    )
    assert result.reversal_rate == pytest.approx(reversed_.mean())
    assert result.predictions["paper"] == analyze(trials, reports).predictions["paper"]


@pytest.mark.parametrize(("people", "estimated"), [(9, False), (10, True)])
def test_the_papers_estimator_needs_ten_people_who_met_both_bins_under_dpm(people, estimated):
    trials, reports = session("between-live", "a", 20)
    others = records(trials, reports, "dpm").loc["a"].index[people:]
    result = analyze(
        trials, reports.assign(excluded=np.where(reports["participant"].isin(others), "test", ""))
    )
    assert np.isfinite(result.predictions["paper"].prediction) == estimated
    assert ("paper's prediction cannot be estimated" in result.verdict) != estimated


def test_two_task_types_leave_no_room_for_finer_sorting_and_the_result_says_so():
    two = [{"name": "addition", "bin": "x"}, {"name": "words", "bin": "y"}]
    study = Study(tasks=two, tasks_per_person=10, prediction="ranked")
    assert any("two task types" in note for note in analyze(*make_exports(8, study)).notes)
    assert not any("two task types" in note for note in analyze(*session("between-live", "a", 6)).notes)
