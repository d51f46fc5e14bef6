"""Willingness to pay, from people whose true figure is known."""

import json
import math

import numpy as np
import pytest
from scipy import stats

from dpm_engine import InputError, analyze
from dpm_engine.estimation.joining import join_exports
from dpm_engine.estimation.outcomes.willingness import measure_willingness
from tests.analysis.choices import AMOUNTS, TASKS, with_choice
from tests.analysis.exports import DESIGNS, make_exports, pooled, study_with

STUDY = study_with(tasks_per_person=8, practice_per_type=1, **DESIGNS["crossover-earlier"])
PEOPLE, TRUTH = 80, stats.norm(0.07, 0.08)


@pytest.fixture(scope="module")
def before():
    return make_exports(PEOPLE, STUDY)


def choosing(exports, worth, **more):
    names = exports[1].dropna(subset="group")["participant"].unique()
    return with_choice(*exports, STUDY, dict(zip(names, np.resize(worth, len(names)), strict=True)), **more)


def test_the_shares_and_the_bracket_recover_the_truth(before):
    worth = TRUTH.rvs(PEOPLE, random_state=0)
    found = measure_willingness(join_exports(*choosing(before, worth)))
    for amount in AMOUNTS:
        share = found[f"share_at_{amount}"]
        assert (share.value, share.people) == pytest.approx((np.mean(worth > amount), PEOPLE))
        assert share.interval[0] <= TRUTH.sf(amount) <= share.interval[1]
    above = np.searchsorted(AMOUNTS, np.median(worth))
    assert (found.median_low, found.median_high) == AMOUNTS[above - 1 : above + 1]
    assert found.median_low_ci[0] <= min(found.median_low, TRUTH.median())
    assert found.median_low_ci[1] >= max(found.median_high, TRUTH.median())


@pytest.mark.parametrize(
    ("worth", "bracket"), [([1], (0.3, math.nan)), ([-1], (math.nan, -0.2)), ([-0.1, 0.07], (-0.2, 0.1))]
)
def test_a_median_beyond_the_list_or_between_two_halves(worth, bracket):
    found = measure_willingness(join_exports(*choosing(make_exports(6, STUDY), worth)))
    assert (found.median_low, found.median_high) == pytest.approx(bracket, nan_ok=True)


def test_an_amount_counts_only_those_who_saw_it():
    first, second = (make_exports(6, STUDY, session=code) for code in "ab")
    exports = pooled(choosing(first, [0.2], amounts=(0, 0.1)), choosing(second, [0.2, -1], amounts=(0, 0.05)))
    found = measure_willingness(join_exports(*exports))
    assert [
        (float(term[9:]), each.people, each.value) for term, each in found.items() if "share" in term
    ] == [
        (0, 12, 0.75),
        (0.05, 6, 0.5),
        (0.1, 6, 1),
    ]


def test_the_difference_in_expected_earnings_of_people_who_are_good_at_one_type():
    """DPM gives each of four their own type, where Rotation gives it a quarter of the time."""

    def specialists(rng, shape, practice):
        return np.eye(4), np.eye(4) * practice, 1 + 99 * np.eye(4)

    study = study_with(group_size=4, tasks_per_person=80, practice_per_type=1, design="crossover")
    exports = make_exports(4, study, specialists)
    exports = with_choice(*exports, study, dict.fromkeys(exports[1]["participant"], 0.2))
    assert measure_willingness(join_exports(*exports)).earnings_difference == pytest.approx(
        TASKS * 0.1 * 0.75
    )


def test_a_type_that_someone_never_met_pays_its_own_piece_rate(before):
    trials, reports = choosing(before, [0.2])
    trials, reports = trials.assign(success=1), reports.assign(per_success=reports["type_order"] / 10)
    whole, thinned = (
        measure_willingness(join_exports(each, reports))["earnings_difference"]
        for each in (trials, trials[trials["task_type"] != "words"])
    )
    assert (thinned.value, thinned.se) == pytest.approx((whole.value, whole.se))


def test_the_choice_changes_no_other_number(before):
    before = before[0], before[1].assign(per_success=0.1)
    without, added = analyze(*before).to_dict(), analyze(*choosing(before, [0.2, -0.1, 0.01])).to_dict()
    assert without.pop("willingness") is None
    assert added.pop("willingness")["share_at_0"] > 0
    assert json.dumps(added) == json.dumps(without)


def test_a_damaged_list_is_refused():
    trials, reports = choosing(make_exports(6, STUDY), [0.2])
    with pytest.raises(InputError, match=r"'0\|ten' in the column 'choice_amounts'"):
        analyze(trials, reports.assign(choice_amounts="0|ten")).tidy()
