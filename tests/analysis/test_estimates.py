"""The estimators against known truths, statsmodels and brute force."""

from itertools import combinations, product

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from scipy import stats

from dpm_engine import Market, analyze, predict_gain, solve
from dpm_engine.estimation import randomisation
from dpm_engine.estimation.estimators import Contrast, estimate
from dpm_engine.estimation.joining import join_exports
from dpm_engine.estimation.scores import score_groups
from dpm_engine.study.config import Study
from tests.analysis.exports import BOLD_REPORTS, make_exports, pooled, study_with

TWO_TYPES = [{"name": "addition", "bin": "x"}, {"name": "words", "bin": "y"}]


def papers_people(rng, shape, practice):
    """Abilities of 0 or 1 with g_x 0.7, g_y 0.4 and g_both 0.3, reported truthfully."""
    chances = rng.choice([[1, 1], [1, 0], [0, 1], [0, 0]], shape[0], p=[0.3, 0.4, 0.1, 0.2])
    return chances, practice * chances, 1 + chances


def equal_people(rng, shape, practice):
    return np.full(shape, 0.6), rng.binomial(practice, 0.6, shape), rng.integers(1, 101, shape)


def analyze_many(groups, study=None, prediction="centred", **options):
    """Without the seeds, which saves replaying every schedule."""
    trials, reports = make_exports(groups, study, **options)
    return analyze(trials, reports[BOLD_REPORTS], prediction)


def by_group(trials, reports):
    """Each group's outcome and covariates, from the method's description and with pandas alone."""
    work, practice = (trials[trials["stage"] == stage] for stage in ("work", "practice"))
    rates = practice.pivot_table("success", "participant", "task_type")
    rows = []
    for group, members in reports.groupby("group"):
        values = members.pivot(index="participant", columns="task_type", values="value")
        types = members.groupby("task_type")[["weight", "arrival_probability"]].first()
        arrivals = types["arrival_probability"].to_numpy()
        shares = np.asarray(solve(Market(values.to_numpy(), types["weight"].to_numpy(), arrivals)).shares)
        exposure = arrivals * (shares + 1 / len(values)) / 2
        rows.append(
            {
                "block": members["block"].iloc[0],
                "dpm": int(members["treatment"].iloc[0] == "dpm"),
                "productivity": work.loc[work["group"] == group, "success"].mean(),
                "practice": practice.loc[practice["group"] == group, "success"].mean(),
                "from_practice": (exposure * rates.loc[values.index]).sum().sum(),
                "from_reports": (exposure * values).sum().sum(),
            }
        )
    return pd.DataFrame(rows)


def test_recovers_the_gain_and_the_prediction_where_the_theory_is_exact():
    study = Study(tasks=TWO_TYPES, tasks_per_person=20, practice_per_type=1)
    result = analyze_many(1000, study, "plain", people=papers_people)
    assert result.gain == pytest.approx(0.165, abs=0.012)
    assert result.prediction == pytest.approx(0.165, abs=0.02)
    assert result.gain_ci[0] < 0.165 < result.gain_ci[1]
    assert result.excess_ci[0] < 0 < result.excess_ci[1]
    assert result.reversal_rate == 0
    assert result.verdict.startswith("Not shown")
    assert "DPM did better than Rotation" in result.verdict


def test_recovers_the_reference_design():
    result = analyze_many(600)
    assert result.gain == pytest.approx(0.075, abs=0.012)
    assert result.prediction == pytest.approx(0.030, abs=0.008)
    assert result.reversal_rate == pytest.approx(0.31, abs=0.04)
    assert result.supported
    assert result.verdict.startswith("Supported")
    assert "simulated" not in result.verdict


def test_finds_no_gain_with_equal_abilities():
    result = analyze_many(300, people=equal_people)
    assert result.gain == pytest.approx(0, abs=0.015)
    assert result.prediction == pytest.approx(0, abs=0.015)
    assert result.supported is False
    assert result.randomisation_p_value > 0.05


def test_a_gain_well_below_the_prediction_is_said_to_fall_short(exports):
    trials, reports = exports
    trials.loc[(trials["treatment"] == "dpm") & (trials["period"] > 40), "success"] = 0
    assert "falls short" in analyze(trials, reports).verdict


@pytest.fixture(scope="module")
def eighty_groups():
    exports = make_exports(80, study_with(weights=(3, 1, 2, 1), arrivals=(1, 2, 3, 4)), dropouts=0.1)
    return score_groups(join_exports(*exports).sample), by_group(*exports)


@pytest.mark.parametrize(
    ("adjustment", "formula"),
    [("forecasts", "dpm + from_practice + from_reports"), ("practice", "dpm + practice"), ("none", "dpm")],
)
def test_gain_and_standard_error_agree_with_statsmodels(eighty_groups, adjustment, formula):
    scores, groups = eighty_groups
    fit = smf.ols(f"productivity ~ {formula}", groups).fit(cov_type="HC3")
    gain = estimate(scores, adjustment).gain
    assert gain.value == pytest.approx(fit.params["dpm"], abs=1e-9)
    assert gain.se == pytest.approx(fit.bse["dpm"], rel=0.02)
    assert gain.degrees_of_freedom == fit.df_resid

    left_out = pd.Series(fit.get_influence().params_not_obsi[:, 1]).groupby(groups["dpm"])
    assert gain.se == pytest.approx(np.sqrt(((left_out.size() - 1) * left_out.var(ddof=0)).sum()), abs=1e-9)


def test_the_jackknife_equals_analysing_again_without_each_group():
    small = make_exports(8, study_with(group_size=2, prediction="plain"), session="a", seed=1)
    trials, reports = pooled(
        small, make_exports(7, study_with(group_size=5, prediction="plain"), session="b", seed=2)
    )
    sample = join_exports(trials, reports).sample
    again = pd.Series(
        estimate(score_groups(sample.keep(sample.group != group))).excess.value for group in range(15)
    ).groupby(sample.arm)
    se = np.sqrt(((again.size() - 1) * again.var(ddof=0)).sum())

    result = analyze(trials, reports)
    assert result.excess_se == pytest.approx(se, abs=1e-8)
    assert result.p_value == pytest.approx(stats.t.sf(result.excess / se, 11), abs=1e-6)
    assert result.excess_ci == pytest.approx(stats.t.interval(0.95, 11, result.excess, se), abs=1e-6)
    assert stats.nct.sf(stats.t.isf(0.05, 11), 11, result.detectable_excess / se) == pytest.approx(
        0.8, abs=0.005
    )


def test_prediction_comes_from_rotation_work_and_averages_over_group_sizes():
    design = {"weights": (3, 1, 2, 2), "arrivals": (1, 3, 2, 4), "tasks_per_person": 4}
    trials, reports = pooled(
        make_exports(8, study_with(**design), session="a", dropouts=0.2),
        make_exports(16, study_with(**design, group_size=6), session="b", seed=1),
    )
    work = trials.query("stage == 'work' and treatment == 'rotation'").merge(
        reports, on=list(trials)[:3] + ["task_type"]
    )
    rates = work.pivot_table("success", ["session", "participant"], "bin")
    assert rates.isna().any(axis=None)
    rates = rates.dropna()
    said = reports.pivot_table("value", ["session", "participant"], "bin").loc[rates.index]
    reversal = (np.sign(said["x"] - said["y"]) - np.sign(rates["x"] - rates["y"])).abs().mean() / 2
    small, large = (
        predict_gain(n, *rates.mean(), rates.min(axis=1).mean(), 0.4, 1.5, 2, reversal) for n in (3, 6)
    )

    result = analyze(trials, reports, "plain")
    assert result.reversal_rate == pytest.approx(reversal)
    assert result.prediction == pytest.approx((small + 2 * large) / 3)


def test_randomisation_test_equals_listing_every_assignment_within_blocks():
    exports = make_exports(15, study_with(tasks_per_person=5))  # the fourth block is incomplete
    groups = by_group(*exports)
    residuals = smf.ols("productivity ~ from_practice + from_reports", groups).fit().resid.to_numpy()
    choices = [combinations(block.index, block["dpm"].sum()) for _, block in groups.groupby("block")]
    sums = np.array([residuals[list(sum(chosen, ()))].sum() for chosen in product(*choices)])
    assert len(sums) == 6**3 * 3
    expected = (sums >= residuals[groups["dpm"] == 1].sum() - 1e-12).mean()
    assert analyze(*exports).randomisation_p_value == pytest.approx(expected)


@pytest.mark.parametrize("block_size", [4, 20])
def test_drawn_assignments_approach_the_exact_test(exports, monkeypatch, block_size):
    contrast = Contrast(score_groups(join_exports(*exports).sample), "none")
    blocks = np.arange(20) // block_size
    monkeypatch.setattr(randomisation, "DRAWS", 200_000)
    exact = randomisation.randomisation_p_value(contrast, blocks)
    monkeypatch.setattr(randomisation, "DRAWS", 3_000)
    assert randomisation.randomisation_p_value(contrast, blocks) == pytest.approx(exact, abs=0.025)
    assert 0.03 < exact < 0.97
