"""The direct estimate, against its definition and against simulated truths."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

from dpm_engine import Market, predict_from_log, solve
from dpm_engine.files.outcomes import OutcomeLog
from dpm_engine.firm.direct import direct_gain, gain_of_mix, mean_mixes
from dpm_engine.firm.estimator import estimate_gain
from dpm_engine.firm.history import make_history
from dpm_engine.firm.views.exhibits import prediction_statements as said
from tests.firm.logs import (
    as_frame,
    direct_estimate,
    draw_chances,
    draw_days,
    draw_log,
    draw_reports,
    true_gain,
)

ALIKE = np.tile([0.7, 0.7, 0.4, 0.4], (6, 1))


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def over_every_team(values, rates, weights, arrivals, size=3):
    teams = map(list, combinations(range(len(values)), size))
    gains = (
        ((solve(Market(values[team], weights, arrivals)).shares - 1 / size) * rates[team]).sum(axis=0)
        for team in teams
    )
    return np.average(np.mean(list(gains), axis=0), weights=arrivals)


def test_with_a_survey_it_is_the_mean_over_teams_of_those_who_answered(rng):
    chances = draw_chances(rng, 7)
    log, values = draw_log(rng, chances), draw_reports(rng, chances)
    rates = pd.crosstab(log.done_by, log.tasks, log.succeeded, aggfunc="mean").to_numpy()
    values[5:] = np.nan
    found = estimate_gain(log, 3, values, [1, 2, 3, 1], [4, 1, 2, 2], survey_first=True)
    assert found.direct_gain == pytest.approx(
        over_every_team(values[:5], rates[:5], [1, 2, 3, 1], [4, 1, 2, 2])
    )


def test_without_one_the_earlier_and_the_later_half_score_each_other(rng):
    _, worker, task = np.indices((10, 5, 4)).reshape(3, -1)
    won = rng.random(200) < draw_chances(rng, 5)[worker, task]
    found = predict_from_log(pd.DataFrame({"worker": worker, "task": task, "success": won}))
    early, late = won.reshape(2, 5, 5, 4).sum(axis=1)
    ways = [over_every_team((a + 1) / 7, b / 5, None, np.ones(4)) for a, b in ((early, late), (late, early))]
    assert found.direct_gain == pytest.approx(np.mean(ways))


def test_halves_that_disagree_widen_the_interval():
    """Ann is better at x in the first half, and at y in the second. Bob is the reverse, by less."""
    wins = {("Ann", "x"): (9, 4), ("Ann", "y"): (2, 6), ("Bob", "x"): (3, 6), ("Bob", "y"): (6, 5)}
    worker, task, turn = np.indices((2, 2, 20)).reshape(3, -1)
    won = turn % 10 < np.reshape(list(wins.values()), (2, 2, 2))[worker, task, turn // 10]
    history = make_history(OutcomeLog("log", ("Ann", "Bob"), ("x", "y"), worker, task, won), 0)
    own = np.eye(2) / 2
    ways = [
        gain_of_mix(half, mix, np.full((2, 2), 0.25))
        for half, mix in zip(history.halves, (own[::-1], own), strict=True)
    ]
    moved = (0.1 + 0.075) / 2  # for each of the two: their advantages at x and at y are 0.1 and −0.075
    found = direct_gain(history, lambda values: mean_mixes(values, 2, np.ones(2), np.ones(2), 0), None)
    assert found.se == pytest.approx(np.hypot(np.mean([each.se for each in ways]), moved))


def test_with_two_types_the_ranked_prediction_is_the_direct_estimate(rng):
    chances = draw_chances(rng, 8, ease=(0.5, 0))
    log, values = draw_log(rng, chances), draw_reports(rng, chances)
    found = estimate_gain(log, 3, values, [2, 1], survey_first=True)
    assert found.ranked_gain == pytest.approx(found.direct_gain)
    assert estimate_gain(log, 8, values).ranked_gain is None


@pytest.mark.parametrize(
    ("surveyed", "swing", "dated"), [(True, 0, False), (True, 1.5, True), (False, 0, True)]
)
def test_the_interval_covers_the_true_gain(rng, surveyed, swing, dated):
    chances = draw_chances(rng, 8)
    reports = draw_reports(rng, chances) if surveyed else None
    logs, truths = zip(*(draw_days(rng, chances, 24, 8, swing, dated=dated) for _ in range(200)), strict=True)
    target = true_gain(rng, truths[0], 3, reports, None if surveyed else 24, teams=20_000)
    found = [direct_estimate(log, 3, reports) for log in logs]
    gains = [each.gain for each in found]
    assert np.mean([each.ci[0] <= target <= each.ci[1] for each in found]) >= 0.9  # 95% minus 3 errors
    assert np.mean(gains) == pytest.approx(target, abs=3.5 * np.std(gains) / np.sqrt(200) + 0.001)
    assert np.mean([each.se for each in found]) < 1.6 * np.std(gains)


@pytest.mark.parametrize("dated", [True, False])
@pytest.mark.parametrize("surveyed", [True, False])
def test_good_and_bad_days_do_not_pass_for_skill(rng, surveyed, dated):
    logs = (draw_days(rng, ALIKE, 12, 10, swing=1.5, dated=dated)[0] for _ in range(200))
    found = [direct_estimate(log, 3, draw_reports(rng, ALIKE) if surveyed else None) for log in logs]
    assert np.mean([each.finding == "gain" for each in found]) <= 0.06


def test_a_day_is_never_split_and_the_rows_of_a_dated_log_may_have_any_order(rng):
    log = draw_days(rng, draw_chances(rng, 6), one_type=False)[0]
    history = make_history(log, 0)
    first, second = (set(half.block) for half in history.halves)
    assert (len(first), len(second), first & second) == (60, 60, set())
    order = rng.permutation(len(log.tasks))
    mixed = replace(
        log, **{name: getattr(log, name)[order] for name in ("done_by", "tasks", "succeeded", "days")}
    )
    assert direct_estimate(mixed, 3) == direct_estimate(log, 3)


@pytest.mark.parametrize("dated", [True, False])
def test_the_workers_names_change_no_estimate(rng, dated):
    log = draw_days(rng, draw_chances(rng, 6), days=21, one_type=False, dated=dated)[0]
    renamed = replace(log, workers=("w0", "z", *log.workers[2:]))
    assert estimate_gain(renamed).direct_gain == pytest.approx(estimate_gain(log).direct_gain)


@pytest.mark.parametrize("by", [["success"], ["worker", "task"], ["worker", "task", "success"]])
def test_a_sorted_log_neither_invents_a_gain_nor_hides_one(rng, by):
    alike, unlike = (
        predict_from_log(as_frame(draw_log(rng, draw_chances(rng, 150, 0, specific))).sort_values(by))
        for specific in (0, 0.8)
    )
    assert abs(alike.direct_gain) < 3 * alike.direct.se < 0.025
    assert unlike.direct_gain_ci[0] > 0.06


def test_many_types_hide_from_the_formula_but_not_from_the_direct_estimate(rng):
    chances = np.where(np.eye(12), 0.97, 0.45)
    found = estimate_gain(draw_log(rng, chances, 240), 12)
    assert found.gain < 0.05 < 0.3 < found.direct_gain < 0.52 * 11 / 12 + 3 * found.direct.se
    assert "no gain" not in said("formula_conclusion", found)[0]
    assert estimate_gain(draw_log(rng, chances, 240), 10**9).direct_gain > 0.3


def test_pairs_without_a_record_show_no_advantage_and_are_counted():
    """Each asks only for the type that they have never done. The others' rates are 1/2 for all."""
    rows = [(f"w{i}", f"t{x}", won) for i in range(4) for x in range(4) if i != x for won in (0, 1, 1, 0)]
    values = pd.DataFrame(1 + 9 * np.eye(4), [f"w{i}" for i in range(4)], [f"t{x}" for x in range(4)])
    log = pd.DataFrame(rows, columns=["worker", "task", "success"])
    found = predict_from_log(log, values, n_workers=4, survey_first=True, blind=True)
    assert (found.direct_gain, found.direct.unrecorded) == pytest.approx((0, 1))
    assert found.direct.se > np.sqrt(4 * (3 / 16) ** 2 / 4)
    assert "too thin" in said("conclusion", found)[0]
    assert "lower bound" in said("warnings", found)[-1]


def test_no_gain_is_said_only_of_records_that_could_have_shown_one(rng):
    short, long = (
        estimate_gain(draw_log(rng, np.full((n, 4), 0.6), each)) for n, each in ((3000, 12), (60, 600))
    )
    assert max(short.direct_gain_ci[1], long.direct_gain_ci[1]) < 0.02
    assert "too thin" in said("conclusion", short)[0]
    assert [bool(said("forecast", each)) for each in (short, long)] == [False, True]
    assert "show no gain" in said("conclusion", long)[0]


def test_a_log_that_follows_ability_claims_nothing(rng):
    chances = np.tile([[0.9, 0.5], [0.5, 0.9]], (5, 1))
    log = draw_log(rng, chances, 600)
    log.tasks[:3000] = log.done_by[:3000] % 2
    log.succeeded[:] = rng.random(6000) < chances[log.done_by, log.tasks]
    found = estimate_gain(log)
    assert found.assignment.gain == pytest.approx(0.1, abs=0.015)
    assert (found.direct.finding, said("gain", found), said("forecast", found)) == ("not blind", [], [])
    assert said("formula_conclusion", found) == said("conclusion", found)
    assert estimate_gain(log, blind=True).direct.finding == "gain"


def test_the_tidy_table_has_every_estimate(rng):
    found = estimate_gain(draw_days(rng, draw_chances(rng, 6), days=30)[0])
    table = found.tidy().set_index(["analysis", "term"])
    gains = table.xs("gain", level="term")["estimate"]
    assert gains[:3].to_dict() == {
        "direct": found.direct_gain,
        "ranked": found.ranked_gain,
        "formula": found.gain,
    }
    monthly = table.loc[("direct", "gain_per_month"), ["ci_low", "ci_high"]].tolist()
    assert monthly == pytest.approx(np.multiply(found.direct_gain_ci, 6 * 6 * 365.25 / 12))
