"""Outcomes by rule, against sums done by hand and against textbook tests."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from statsmodels.stats.multitest import multipletests

from dpm_engine import Market, analyze, solve
from dpm_engine.estimation.joining import join_exports
from dpm_engine.estimation.outcomes.by_rule import outcomes_by_rule
from dpm_engine.estimation.outcomes.comparison import OUTCOMES, holm
from tests.analysis.exports import BOLD_REPORTS, BOLD_TRIALS, DESIGNS, make_exports, pooled, study_with
from tests.analysis.no_difference import finds_a_difference

WEIGHTS, ARRIVALS, RATES = (3, 1, 0.5, 1), (1, 2, 1, 4), (0.1, 0.25, 0.05, 0.15)


def paid_exports(design, groups=12, weights=WEIGHTS, **more):
    study = study_with(weights, ARRIVALS, tasks_per_person=8, practice_per_type=2, **DESIGNS[design])
    trials, reports = make_exports(groups, study, **more)
    reports["per_success"] = reports["task_type"].map(dict(zip(study.task_names, RATES, strict=True)))
    reports["per_task"] = 0.01
    rng = np.random.default_rng(1)
    for column in ("satisfaction_1", "satisfaction_2", "fairness_1", "fairness_2") * (
        study.design == "crossover"
    ):
        answers = {name: rng.integers(1, 8) for name in reports["participant"].unique()}
        reports[column] = reports["participant"].map(answers).where(reports["ending"] == "finished")
    return trials, reports


def by_hand(trials, reports):
    rows = []
    for name, own in reports.dropna(subset="group").groupby("participant"):
        about, types = own.iloc[0], own.set_index("task_type")
        rules = about["treatment"].split("|")
        for part, rule in enumerate(rules, 1):
            done = trials.query("participant == @name and stage == 'work' and treatment == @rule")
            kinds = types.loc[done["task_type"]]
            suffix = f"_{part}" * (len(rules) > 1)
            rows.append(
                {
                    "participant": name,
                    "treatment": rule,
                    "part": part if suffix else np.nan,
                    "tasks": len(done),
                    "successes": done["success"].sum(),
                    "load": kinds["weight"].sum(),
                    "seconds": done["seconds"].sum(),
                    "earnings": kinds["per_success"].to_numpy() @ done["success"]
                    + 0.01 * sum(done["status"] == "answered"),
                    "value": kinds["value"].mean() / np.average(types["value"], weights=ARRIVALS),
                    "satisfaction": about[f"satisfaction{suffix}"],
                    "fairness": about[f"fairness{suffix}"],
                    "group": about["group"],
                    "order": about["treatment"],
                }
            )
    return pd.DataFrame(rows).set_index(["participant", "treatment"]).sort_index()


@pytest.mark.parametrize("design", DESIGNS)
def test_each_row_is_the_sum_done_by_hand(design):
    exports = paid_exports(design, 8, dropouts=0.3)
    found = outcomes_by_rule(join_exports(*exports)).set_index(["participant", "treatment"]).sort_index()
    expected = by_hand(*exports).loc[:, :"fairness"]
    pd.testing.assert_frame_equal(found[list(expected)], expected, check_dtype=False, check_index_type=False)


def test_someone_whom_a_rule_gave_no_task_counts_as_earning_nothing():
    trials, reports = paid_exports("crossover-earlier")
    trials = trials.query("not (participant == 'p5' and treatment == 'dpm')")
    row = (
        outcomes_by_rule(join_exports(trials, reports))
        .query("participant == 'p5' and treatment == 'dpm'")
        .iloc[0]
    )
    assert (row["tasks"], row["earnings"], row["seconds"], np.isnan(row["value"])) == (0, 0, 0, True)


def test_a_crossover_is_compared_within_people_and_the_orders_weigh_the_same():
    exports = paid_exports("crossover-earlier", 31, dropouts=0.2)
    exports[1].loc[exports[1]["participant"] == "p9", ["satisfaction_1", "satisfaction_2"]] = 7, np.nan
    found, rows = analyze(*exports).outcomes, by_hand(*exports)
    p_values = []
    for name in OUTCOMES:
        wide = (
            rows.reset_index()
            .pivot(index=["order", "participant"], columns="treatment", values=name)
            .dropna()
        )
        orders = (wide["dpm"] - wide["rotation"]).groupby("order")
        difference, se = orders.mean().mean(), np.sqrt((orders.var() / orders.size()).sum()) / 2
        assert (found[name].value, found[name].se, found[name].people) == pytest.approx(
            (difference, se, len(wide))
        )
        means = wide.groupby("order").mean().mean()
        assert [found[f"{name}_{rule}"].value for rule in means.index] == pytest.approx(means.tolist())
        p_values.append(2 * stats.t.sf(abs(difference / se), len(wide) - 2))
    assert [found[name].p_value for name in OUTCOMES] == pytest.approx(
        multipletests(p_values, method="holm")[1]
    )


def test_live_groups_in_separate_arms_are_compared_by_their_means():
    exports = paid_exports("between-live", 8, dropouts=0.2)  # too few groups for covariates
    means = by_hand(*exports).groupby(["treatment", "group"])["satisfaction"].mean().dropna()
    found = analyze(*exports).outcomes
    assert (found.satisfaction_dpm, found.satisfaction_rotation) == pytest.approx(
        (means["dpm"].mean(), means["rotation"].mean())
    )
    assert found.satisfaction_se == pytest.approx(np.hypot(means["dpm"].sem(), means["rotation"].sem()))


def test_they_are_adjusted_as_the_gain_is():
    """At one piece rate, a live group's mean earnings are its productivity times a constant."""
    trials, reports = paid_exports("between-live", 14)
    result = analyze(trials, reports.assign(per_success=0.5, per_task=0))
    found = result.outcomes["earnings"]
    assert result.adjusted
    assert (found.value, *found.interval) == pytest.approx(8 * 0.5 * np.array([result.gain, *result.gain_ci]))


def test_holms_method_on_a_worked_example():
    adjusted = holm(np.array([0.01, np.nan, 0.04, 0.03, 0.005, 0.6, 0.7]))
    np.testing.assert_allclose(adjusted, [0.05, np.nan, 0.12, 0.12, 0.03, 1, 1])


def test_the_family_holds_its_level_where_the_rules_do_not_differ():
    studies = 100
    adjusted, unadjusted = np.sum([finds_a_difference("earlier", 2, seed) for seed in range(studies)], axis=0)
    assert adjusted <= stats.binom.ppf(0.995, studies, 0.05) < unadjusted


def test_who_is_worse_off_follows_from_the_shares_and_not_from_luck():
    trials, reports = paid_exports("between-live", 20)
    per_task, in_total = [], []
    for _, group in reports.groupby("group"):
        values = group.pivot(index="member", columns="type_order", values="value").to_numpy()
        given = solve(Market(values, WEIGHTS, ARRIVALS)).shares * ARRIVALS
        per_task += list(
            np.average(values, axis=1, weights=given) < np.average(values, axis=1, weights=ARRIVALS) - 1e-6
        )
        in_total += list((values * given).sum(axis=1) < values @ ARRIVALS / 3 - 1e-6)
    found = analyze(trials, reports).outcomes
    assert 0 < sum(per_task) != sum(in_total)
    assert (found.worse_off, found.worse_off_in_total) == pytest.approx(
        (np.mean(per_task), np.mean(in_total))
    )


def test_people_who_report_alike_are_not_worse_off_and_the_interval_still_has_width():
    trials, reports = paid_exports("between-live", weights=(1, 1, 1, 1))
    found = analyze(trials, reports.assign(value=7 * reports["type_order"])).outcomes
    assert (found.worse_off, "worse_off_in_total" in found) == (0, False)
    assert found.worse_off_ci == pytest.approx(stats.binomtest(0, 36).proportion_ci())


def test_what_the_exports_cannot_tell_is_left_out():
    trials, reports = paid_exports("crossover-live", 6)
    bare = analyze(trials[BOLD_TRIALS], reports[[*BOLD_REPORTS, "satisfaction"]]).outcomes
    assert [name for name in OUTCOMES if name in bare] == ["load", "value"]
    others = trials.assign(session="s2"), reports.assign(session="s2", currency="USD")
    assert "earnings" not in analyze(*pooled((trials, reports), others)).outcomes
    one_order = reports.loc[reports["treatment"] == "dpm|rotation", "participant"]
    assert (
        analyze(*(rows[rows["participant"].isin(one_order)] for rows in (trials, reports))).outcomes is None
    )
