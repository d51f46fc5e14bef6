"""The paper's formula on a log, against simulated truths and against its definition written out by hand."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from dpm_engine import InputError, predict_from_log, predict_gain
from dpm_engine.equilibrium import solve_batch
from dpm_engine.firm.estimator import estimate_gain
from dpm_engine.firm.history import mix_p_value
from dpm_engine.firm.views.exhibits import prediction_statements as said
from dpm_engine.prediction.splits import choose_splits
from tests.firm.logs import as_frame, draw_chances, draw_log, draw_reports


@pytest.fixture
def rng():
    return np.random.default_rng(0)


@pytest.mark.parametrize("surveyed", [False, True])
@pytest.mark.parametrize(
    ("ease", "per_worker"), [((0.9, 0.9, -0.4, -0.4), 80), ((2.2, -1.4, 2.2, -1.4), 20), ((1, -1, -3), 80)]
)
def test_alike_workers_gain_nothing(rng, ease, per_worker, surveyed):
    chances = draw_chances(rng, 5000, general=0, specific=0, ease=ease)
    found = estimate_gain(
        draw_log(rng, chances, per_worker), 3, draw_reports(rng, chances) if surveyed else None
    )
    assert abs(found.gain) < 0.004
    assert found.inputs["reversal"] == pytest.approx(0.5, abs=0.03)


def test_the_reference_design_is_predicted_from_below(rng):
    chances = draw_chances(rng, 1500)
    teams = chances.reshape(-1, 3, 4)
    truth = (solve_batch(teams).shares * teams).sum(axis=1).mean() - chances.mean()
    found = estimate_gain(draw_log(rng, chances))
    assert 0.02 < found.gain_ci[0] < found.gain_ci[1] < 0.04 < truth
    assert "point to a gain" in said("formula_conclusion", found)[0]
    assert not said("formula_warnings", found)


def test_all_or_nothing_abilities_give_the_paper_s_formula(rng):
    chances = np.repeat([[1, 1], [1, 0], [0, 1], [0, 0]], [6, 4, 4, 6], axis=0)
    log = draw_log(rng, chances)
    found = estimate_gain(log, 4, 1.0 + chances, weights=[3, 1], arrivals=[1, 3])
    assert found.gain == pytest.approx(predict_gain(4, 0.5, 0.5, 0.3, share_x=0.25, w_x=3, w_y=1))
    assert found.gains_at(7, 0.2) == pytest.approx(predict_gain(7, 0.5, 0.5, 0.3, 0.25, 3, 1, 0.2))


def by_hand(frame, survey, without=None):
    """Equal mixes of types, so that no type needs levelling. The centres are those of all the workers."""
    frame = frame.assign(half=frame.groupby(["worker", "task"]).cumcount() % 2)
    types, gains = sorted(set(frame["task"])), []
    for bin_x in combinations(types, len(types) // 2):
        in_x = frame["task"].isin(bin_x).rename("x")
        halves = [frame[frame["half"] == half] for half in (0, 1)]
        rates = [part.groupby(["worker", in_x])["success"].mean().unstack() for part in (*halves, frame)]
        leans = [each[True] - each[False] for each in rates]
        if survey is None:
            ways = [(rates[0], leans[1]), (rates[1], leans[0])]
        else:
            ways = [
                (
                    rates[2],
                    np.log(survey[list(bin_x)].mean(axis=1) / survey.drop(columns=list(bin_x)).mean(axis=1)),
                )
            ]
        for rate, r in ways:
            m = (rate[True] - rate[False]).mean()
            a, b, r = (
                each.drop(without or [], errors="ignore")
                for each in (rate[True] - m / 2, rate[False] + m / 2, r - r.mean())
            )
            d, r = (a - b)[r.index].round(9), r.round(9)
            reversal = (((r >= 0) != (d >= 0)).mean() + ((r <= 0) != (d <= 0)).mean()) / 2
            gains.append(
                predict_gain(3, a.mean(), b.mean(), np.minimum(a, b).mean(), in_x.mean(), reversal=reversal)
            )
    return np.mean(gains)


@pytest.mark.parametrize("surveyed", [0, 5])
def test_the_gain_and_its_jackknife_follow_the_definition(rng, surveyed):
    chances = draw_chances(rng, 7, ease=(0.3, 0, -0.3))
    workers, tasks = np.indices((7, 3, 12))[:2].reshape(2, -1)
    frame = pd.DataFrame(
        {"worker": workers, "task": tasks, "success": rng.random(252) < chances[workers, tasks]}
    )
    frame = frame.assign(worker="w" + frame["worker"].astype(str)).sample(
        frac=1, random_state=0, ignore_index=True
    )
    survey = (
        pd.DataFrame(draw_reports(rng, chances), index=[f"w{each}" for each in range(7)])[:surveyed]
        if surveyed
        else None
    )
    found = predict_from_log(frame, survey)
    se = np.sqrt(6 * np.var([by_hand(frame, survey, f"w{each}") for each in range(7)]))
    assert (found.gain, found.gain_se) == pytest.approx((by_hand(frame, survey), se))
    assert found.gain_ci == pytest.approx(stats.t.interval(0.95, (surveyed or 7) - 1, found.gain, se))
    assert found.gain_range[0] < found.gain < found.gain_range[1]


def test_names_and_the_order_of_workers_do_not_matter(rng):
    frame = as_frame(draw_log(rng, draw_chances(rng, 12, ease=[0] * 11), 200))
    found = predict_from_log(frame)
    again = predict_from_log(
        frame.sort_values(["worker", "task"], ascending=False, kind="stable", ignore_index=True)
    )
    assert (found.gain, found.gain_ci) == (again.gain, again.gain_ci)
    assert found.gain != predict_from_log(frame, seed=1).gain


@pytest.mark.parametrize(
    ("n_types", "ways"), [(2, 1), (3, 3), (4, 3), (5, 10), (10, 126), (11, 126), (40, 126)]
)
def test_splits(n_types, ways):
    splits = choose_splits(n_types, 0)
    assert len({frozenset(map(tuple, (each, ~each))) for each in splits}) == len(splits) == ways
    assert set(splits.sum(axis=1)) == {n_types // 2}


@pytest.mark.parametrize("shares", [[0.25] * 4, [0.6, 0.39, 0.006, 0.004]])
def test_equal_mixes_seldom_raise_the_warning(rng, shares):
    sizes = rng.choice([3, 10, 200], 30)
    tables = (rng.multinomial(sizes, shares) for _ in range(1000))
    assert np.mean([mix_p_value(each[:, each.any(axis=0)]) < 0.01 for each in tables]) < 0.04


def test_a_log_that_follows_ability_is_warned_of(rng):
    chances = draw_chances(rng, 30)
    log = draw_log(rng, chances)
    log.tasks[::7] = chances.argmax(axis=1)[log.done_by[::7]]
    assert "differ by more than chance" in said("formula_warnings", estimate_gain(log))[0]


@pytest.mark.parametrize(
    ("n", "per_worker", "ease", "reason"),
    [(4, 400, 0, "rests on 4 workers"), (12, 10, 0, "fit both no gain"), (30, 20, 50, "the same outcome")],
)
def test_thin_records_say_so(rng, n, per_worker, ease, reason):
    found = estimate_gain(draw_log(rng, draw_chances(rng, n, specific=0.2, ease=[ease] * 2), per_worker))
    assert found.thin
    assert reason in said("formula_conclusion", found)[0]


@pytest.mark.parametrize(("n", "per_worker", "n_types"), [(2, 80, 4), (30, 3, 4), (30, 80, 1)])
def test_records_that_give_no_figure_are_refused(rng, n, per_worker, n_types):
    with pytest.raises(InputError, match="too thin"):
        estimate_gain(draw_log(rng, draw_chances(rng, n, ease=[0] * n_types), per_worker))
