"""The estimators against the manual's definitions, the solver, statsmodels, enumeration and known truths."""

from dataclasses import replace
from functools import cache
from itertools import combinations, product

import numpy as np
import pytest
import statsmodels.formula.api as smf
from scipy import stats

from dpm_engine import analyze, predict_gain
from dpm_engine.equilibrium import solve_batch
from dpm_engine.estimation import randomisation
from dpm_engine.estimation.abandoned import expected_successes
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.joining import join_exports
from dpm_engine.prediction.ranking import leans, tilts
from dpm_engine.study.config import Study
from tests.analysis.exports import BOLD_REPORTS, DESIGNS, make_exports, pooled, reference_people, study_with
from tests.analysis.reference import Reference
from tests.analysis.samples import stacked, world

UNEVEN = {"weights": (3, 1, 2, 2), "arrivals": (1, 3, 2, 4), "practice_per_type": 2, "block_repeats": 1}
TERMS = ["gain", "prediction", "excess", "sorting", "finer_sorting", "specialising"]


def round_reports(rng, shape, practice):
    chances, solved, values = reference_people(rng, shape, practice)
    return chances, solved, 25 * np.ceil(values / 50)


@cache
def two_sessions(design):
    """They differ in group size, tasks per person and weights. People tie, time out and leave."""
    arms = {"arms": ("dpm", "rotation", "guided")} if "between" in design else {}
    small = study_with(**UNEVEN, **DESIGNS[design], tasks_per_person=12)
    large = study_with(**UNEVEN | {"weights": (1, 1, 2, 1)}, **DESIGNS[design], **arms, group_size=4)
    units = 6 if "live" in design else 12
    trials, reports = pooled(
        make_exports(units, small, round_reports, session="a", dropouts=0.3),
        make_exports(units + 3, large, round_reports, session="b", seed=1, dropouts=0.3),
    )
    rng = np.random.default_rng(0)
    last = (trials["status"].shift(-1) == "abandoned") & (trials["status"] == "answered")
    trials.loc[last, "success"] = 0
    failed = (trials["status"] == "answered") & (trials["success"] == 0)
    trials.loc[failed & (rng.random(len(trials)) < 0.8), "status"] = "timed_out"
    chose_to = (reports["ending"] == "idle") & reports["participant"].str.endswith(("1", "5"))
    return trials, reports.assign(ending=reports["ending"].mask(chose_to, "left"))


@pytest.mark.parametrize("design", DESIGNS)
def test_every_estimate_and_its_standard_error_follow_the_definitions(design):
    trials, reports = two_sessions(design)
    reference, result = Reference(trials, reports), analyze(trials, reports)
    assert (
        reference.cells["n"].sum()
        < trials.query("stage == 'work' and part != 2 and group > 0")["status"].ne("abandoned").sum()
    )
    found = {term: result.main[term] for term in TERMS}
    found["paper"] = result.predictions["paper"]["prediction"]
    found["reversal_rate"] = result.table["paper_inputs"]["reversal_rate"]
    values, errors = reference.estimates()
    assert {term: each.value for term, each in found.items()} == pytest.approx(values.to_dict(), abs=1e-8)
    assert {term: each.se for term, each in found.items()} == pytest.approx(errors.to_dict(), abs=1e-8)

    freedom, se = reference.people["unit"].nunique() - 4, result.excess_se
    assert result.p_value == pytest.approx(stats.t.sf(result.excess / se, freedom))
    assert result.excess_ci == pytest.approx(stats.t.interval(0.95, freedom, result.excess, se))
    power = stats.nct.sf(stats.t.isf(0.05, freedom), freedom, result.main.detectable_excess / se)
    assert power == pytest.approx(0.8, abs=0.01)


@pytest.mark.parametrize(
    ("size", "weights", "share_x"), list(product((2, 3, 7, 12), ((1, 1), (3, 1), (1, 2.5)), (0.5, 0.3)))
)
def test_the_tilts_equal_the_solvers_shares_of_two_bins(size, weights, share_x):
    values = np.random.default_rng(size).choice([25.0, 50, 75, 100], (50, size, 2))
    load_x = share_x * weights[0] / (share_x * weights[0] + (1 - share_x) * weights[1])
    from_bin_x = solve_batch(values, weights, [share_x, 1 - share_x]).shares[..., 0] * size * load_x
    lean = leans(values, np.array([True, False]))
    np.testing.assert_allclose(tilts(lean, lean[:, None], load_x) + load_x, from_bin_x, atol=1e-9)


def test_reports_that_differ_only_by_rounding_error_are_tied():
    values = np.array([[0.1, 0.2, 0.3, 0.3], [1, 2, 3, 3], [0.7, 1.4, 2.1, 2.1]])
    lean = leans(values, np.array([True, True, False, False]))
    assert tilts(lean, lean, 0.5) == pytest.approx([0, 0, 0])


def test_the_gain_and_its_standard_error_agree_with_statsmodels():
    exports = make_exports(30, study_with(**UNEVEN, tasks_per_person=10))
    groups = Reference(*exports).people.groupby(["arm", "unit"]).sum().reset_index()
    groups = groups.assign(
        dpm=1 * (groups["arm"] == "dpm"), productivity=groups["expected"] / groups["tasks"]
    )
    result = analyze(*exports)
    for name, covariates in (
        ("main", "+ I(practice / exposure) + I(reports / exposure)"),
        ("unadjusted", ""),
    ):
        fit, gain = smf.ols(f"productivity ~ dpm {covariates}", groups).fit(), result.analyses[name]["gain"]
        left_out = groups.assign(gain=fit.get_influence().params_not_obsi[:, 1]).groupby("dpm")["gain"]
        se = np.sqrt(((left_out.size() - 1) * left_out.var(ddof=0)).sum())
        assert (gain.value, gain.se, gain.freedom) == pytest.approx(
            (fit.params["dpm"], se, fit.df_resid), abs=1e-9
        )


def test_both_predictions_recover_the_formula_in_the_papers_model():
    def papers_people(rng, shape, practice):
        chances = rng.choice([[1, 1], [1, 0], [0, 1], [0, 0]], shape[0], p=[0.3, 0.4, 0.1, 0.2])
        return chances, practice * chances, 1 + chances

    tasks = [{"name": "addition", "bin": "x"}, {"name": "words", "bin": "y"}]
    study = Study(tasks=tasks, matching="live", group_size=3, tasks_per_person=16, practice_per_type=1)
    trials, reports = make_exports(500, study, papers_people)
    result, truth = analyze(trials, reports[BOLD_REPORTS]), predict_gain(3, 0.7, 0.4, 0.3)
    for found in (result.main["gain"], *(each["prediction"] for each in result.predictions.values())):
        assert abs(found.value - truth) < 3 * found.se < 0.04
    assert (result.reversal_rate, result.prediction_kind) == (0, "ranked")


def test_abandoned_tasks_do_not_move_the_gain_as_failures_would():
    steady, leaving = Evidence.of(world()), Evidence.of(world(leaving=(0.1, 0.4)))
    assert abs(leaving.gain.value - steady.gain.value) < 3 * np.hypot(leaving.gain.se, steady.gain.se) < 0.035
    assert leaving.as_failures.value > steady.gain.value + 0.05


def test_a_type_that_nobody_reached_in_a_session_takes_its_mean_level_in_the_others():
    """Everyone is alike, so each session's level is its rate."""
    sample = replace(world(3, live=False), stratum=np.arange(6) // 2)
    rates = np.array([0.2, 0.6, 0])[sample.stratum, None] * np.ones(4)
    reached = np.where((sample.stratum[:, None] == 2) & [True, False, False, False], 0, np.full((6, 4), 10.0))
    alike = {"reports": sample.reports * 0 + 50, "practice_successes": reached * 0, "tasks": reached * 0 + 10}
    found = expected_successes(replace(sample, **alike, reached=reached, successes=reached * rates))
    assert found[4:, 0] == pytest.approx([4, 4])


@pytest.mark.parametrize("live", [True, False])
def test_many_studies_at_once_give_what_each_gives_alone(live):
    def figures(sample):
        found = Evidence.of(sample)
        estimates = [
            *(getattr(found, term) for term in TERMS),
            found.against("paper").excess,
            found.gain_of("shuffled"),
        ]
        return np.array([[each.value, each.se, each.p_value] for each in estimates])

    mixes = [
        ("dpm", "rotation", "shuffled") * 2,
        ("dpm", "rotation", "shuffled", "rotation", "shuffled", "rotation"),
    ]
    samples = [
        world(4, arms=mixes[seed % 2], live=live, leaving=(0.2 * seed, 0), seed=seed) for seed in range(3)
    ]
    np.testing.assert_allclose(
        figures(stacked(samples)), np.stack(list(map(figures, samples)), axis=-1), atol=1e-9
    )


def test_the_randomisation_test_equals_listing_every_assignment_within_blocks():
    trials, reports = make_exports(
        15, study_with(tasks_per_person=5), dropouts=0.2
    )  # the last block is incomplete
    groups = Reference(trials, reports).people.groupby(["unit", "arm"]).sum().reset_index()
    groups["productivity"] = trials.query("stage == 'work'").groupby("group")["success"].mean().to_numpy()
    residuals = smf.ols("productivity ~ I(practice / exposure) + I(reports / exposure)", groups).fit().resid
    dpm = groups["arm"] == "dpm"
    choices = [combinations(residuals[block.index], block.sum()) for _, block in dpm.groupby(dpm.index // 4)]
    sums = np.array([sum(sum(chosen, ())) for chosen in product(*choices)])
    assert len(sums) == 6**3 * 3
    expected = (sums >= residuals[dpm].sum() - 1e-12).mean()
    assert analyze(trials, reports).table["randomisation"].p_value == pytest.approx(expected)


@pytest.mark.parametrize("block_size", [4, 20])
def test_drawn_assignments_approach_the_exact_test(exports, monkeypatch, block_size):
    evidence, blocks = Evidence.of(join_exports(*exports).sample).unadjusted(), np.arange(20) // block_size
    monkeypatch.setattr(randomisation, "DRAWS", 200_000)
    exact = randomisation.randomisation_p_value(evidence, blocks)
    monkeypatch.setattr(randomisation, "DRAWS", 3_000)
    assert randomisation.randomisation_p_value(evidence, blocks) == pytest.approx(exact, abs=0.025)
    assert 0.03 < exact < 0.97
