"""When a log may be believed, and that `predict` and the page agree."""

import numpy as np
import pandas as pd
import pytest

from dpm_engine import Market, predict_from_log, solve
from dpm_engine.equilibrium import proportional_shares
from dpm_engine.firm import read_team, recommend
from tests.firm.logs import draw_firm


def advise(folder, log, values, tasks=None, **claims):
    files = folder / "values.csv", folder / "log.csv"
    values.to_csv(files[0])
    log.to_csv(files[1], index=False)
    advice = recommend(read_team(*files, tasks), ["dpm", "floor"], runs=1, **claims)
    return predict_from_log(*files[::-1], tasks, len(values), **claims).direct, advice


@pytest.fixture(autouse=True)
def few_runs(monkeypatch):
    monkeypatch.setattr("dpm_engine.firm.recommendation._RUNS", 20)


@pytest.mark.parametrize(("case", "claim"), [("late survey", "survey_first"), ("easy picks", "blind")])
def test_a_log_that_misleads_gives_a_claim_only_on_the_user_s_word(case, claim):
    rng = np.random.default_rng(0)
    firms = [draw_firm(rng, case) for _ in range(20)]
    wary, trusting = (
        sum(predict_from_log(*firm, n_workers=8, **{claim: said}).direct.finding == "gain" for firm in firms)
        for said in (False, True)
    )
    assert wary <= 1 < 4 <= trusting


def test_a_manager_who_sorts_well_is_not_told_to_switch(tmp_path):
    found, advice = advise(tmp_path, *draw_firm(np.random.default_rng(0), "manager sorts"), survey_first=True)
    assert (found.finding, advice.reason, advice.switch) == ("not blind", "not blind", False)


def test_halves_that_show_a_gain_need_a_survey_that_does(tmp_path):
    log, values = draw_firm(np.random.default_rng(1), "real gain", per_worker=400)
    found, advice = advise(tmp_path, log, values)
    assert (found.finding, advice.switch) == ("gain", True)
    assert found.gain == predict_from_log(log, n_workers=8).direct_gain != found.survey.gain
    found, advice = advise(tmp_path, log, values * 0 + 1)
    assert found.finding != "gain"
    assert not advice.switch
    assert advise(tmp_path, log, 101 - values)[0].finding == "loss"


@pytest.mark.parametrize("first", [False, True])
@pytest.mark.parametrize("real", [False, True])
def test_predict_and_the_page_give_one_figure(tmp_path, first, real):
    rng = np.random.default_rng(1)
    log, values = draw_firm(rng, "real gain")
    log["minutes"] = rng.gamma(2, 2 + 3 * (log["task"] == "t01")).round(1)
    log["date"] = (20_000 + log.index // 40).to_numpy().astype("datetime64[D]")
    log["success"] = log["success"].mask((log["task"] == "t02") & (log.index > 700))
    values = values.iloc[::-1, [2, 0, 3, 1]]
    if real:
        values = values.astype(object).mask(np.eye(8, 4, dtype=bool), "never").assign(FTE=[1, 0.5] * 4)
    found, advice = advise(tmp_path, log, values, survey_first=first)
    [shown] = [gain for row, gain in advice.gains.items() if row.mechanism == "dpm"]
    assert (found.gain, found.se, found.rotation) == pytest.approx((shown.gain, shown.se, shown.rotation))


def test_a_real_team_gains_over_its_proportional_shares():
    log, values = draw_firm(np.random.default_rng(0), "real gain")
    barred, hours, arrivals = np.eye(8, 4, dtype=bool), [40, 20] * 4, log["task"].value_counts()
    market = Market(values, arrivals=arrivals, capacities=hours, qualified=~barred)
    rates = pd.crosstab(log["worker"], log["task"], log["success"], aggfunc="mean").to_numpy()
    gains = ((solve(market).shares - proportional_shares(market)) * rates).sum(axis=0)
    survey = values.astype(object).mask(barred, "never").assign(Hours=hours)
    found = predict_from_log(log, survey, n_workers=8, survey_first=True)
    assert found.direct_gain == pytest.approx(np.average(gains, weights=market.arrivals))


@pytest.mark.filterwarnings("error")
def test_a_worker_who_can_do_nothing_and_a_type_that_nobody_can_do(tmp_path):
    log, values = draw_firm(np.random.default_rng(1), "real gain")
    values = values.astype(object).assign(t03="never")
    values.iloc[0] = "never"
    found, advice = advise(tmp_path, log, values, survey_first=True)
    rest = predict_from_log(log[log["task"] != "t03"], values.iloc[1:, :3], n_workers=7, survey_first=True)
    assert advice.gains[advice.comparison.rows[1]].gain == pytest.approx(rest.direct_gain)
    assert found.gain == pytest.approx(rest.direct_gain)


def test_few_runs_do_not_choose_the_rule():
    team = read_team("examples/values.csv", "examples/log.csv")
    one, other = (recommend(team, ["floor"], runs=runs).comparison.rows[-1] for runs in (1, 7))
    assert one.bound
    assert np.array_equal(one.worth.gains, other.worth.gains)
