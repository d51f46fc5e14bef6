"""People who are marked as a test, erased, or flagged for the quality of their data."""

import numpy as np
import pytest

from dpm_engine import Market, analyze, solve
from dpm_engine.estimation.joining import join_exports
from dpm_engine.estimation.quality import flag_people
from tests.analysis.exports import DESIGNS, make_exports, pooled, study_with


def small(design, groups=14, **options):
    return make_exports(
        groups, study_with(tasks_per_person=10, practice_per_type=1, **DESIGNS[design]), **options
    )


def figures(result):
    return [result.gain, result.sorting, *result.excess_ci, *result.productivity.values()]


def marked(reports, mark, *names):
    return reports.assign(excluded=np.where(reports["participant"].isin(names), mark, None))


def erased(trials, reports, name):
    gone = reports["participant"] == name
    blank = {column: reports[column].mask(gone) for column in ("value", "schedule_seed", "earnings")}
    return trials[trials["participant"] != name], marked(reports.assign(**blank), "erased", name)


@pytest.mark.parametrize("design", DESIGNS)
def test_nothing_that_a_test_person_did_reaches_an_estimate(design):
    trials, reports = small(design)
    reports = marked(reports, "test", "p5")
    own = trials["participant"] == "p5"
    spoilt = trials.assign(
        success=trials["success"].mask(own, 1), status=trials["status"].mask(own, "pending")
    )
    result = analyze(trials, reports)
    assert analyze(spoilt, reports.assign(is_bot=1 * (reports["participant"] == "p5"))) == result
    assert figures(result) != figures(analyze(trials, reports.drop(columns="excluded")))
    assert "Left out: 1 participant marked as a test." in result.notes
    assert result.audit.status == "passed"


def test_a_test_session_of_another_design_is_ignored():
    exports = small("between-live")
    trials, reports = (
        rows.replace("zeros", "other") for rows in small("crossover-earlier", 3, session="try")
    )
    result = analyze(*pooled(exports, (trials, reports.assign(excluded="test"))))
    assert figures(result) == pytest.approx(figures(analyze(*exports)))


@pytest.mark.parametrize(
    ("design", "groups", "lost"), [("between-live", 14, 1), ("crossover-earlier", 13, 2)]
)
def test_an_erasure_leaves_the_audit_honest(design, groups, lost):
    result = analyze(*erased(*small(design), "p5"))
    audit = result.audit
    assert (audit.status, audit.replayed, audit.arms_replayed) == ("incomplete", groups - lost, groups)
    assert audit.not_replayed == {"the report of a partner or group mate was erased": lost}
    assert "was erased" in str(audit)
    assert any("shares of 2 participants are unknown" in note for note in result.notes)
    assert np.isfinite(figures(result)).all()


def test_exported_shares_stand_in_for_an_erased_report():
    trials, reports = small("between-live")
    reports["share"] = np.concatenate(
        [np.ravel(solve(Market(values)).shares) for values in reports["value"].to_numpy().reshape(-1, 3, 4)]
    )
    kept = analyze(trials, marked(reports, "test", "p5"))
    assert figures(analyze(*erased(trials, reports, "p5"))) == pytest.approx(figures(kept))


def test_each_flag_finds_its_person_and_the_test_is_repeated_without_them(exports):
    trials, reports = exports
    trials = trials.assign(pastes=0, focus_losses=0, answer=trials.index.astype(str))
    answered = trials[(trials["stage"] == "work") & (trials["status"] == "answered")].groupby("participant")
    fast, junk, flat, pasted, distracted, nearly = answered.size().loc[lambda size: size >= 30].index[:6]

    def spoil(name, share, **cells):
        rows = answered.groups[name]
        trials.loc[rows[: int(np.ceil(share * len(rows)))], list(cells)] = list(cells.values())

    spoil(fast, 0.25, seconds=2.3)
    spoil(junk, 0.8, success=0, answer="1")
    spoil(pasted, 0.01, pastes=1)
    spoil(distracted, 0.25, focus_losses=1)
    spoil(nearly, 1, seconds=2.4)
    spoil(nearly, 0.7, success=0, answer="1")
    spoil(nearly, 0.2, seconds=0.1, focus_losses=3)
    reports.loc[reports["participant"] == flat, "value"] = 50

    joined = join_exports(trials, reports)
    found = {
        flag: joined.members.loc[who, "participant"].tolist() for flag, who in flag_people(joined).items()
    }
    assert found == {
        "fast": [fast],
        "junk": [junk],
        "flat": [flat],
        "pasted": [pasted],
        "distracted": [distracted],
    }
    quality = analyze(trials, reports).quality
    without = analyze(trials, marked(reports, "test", fast, junk, flat, pasted, distracted))
    assert (quality.people, quality.flagged) == (5, dict.fromkeys(found, 1))
    assert quality.without_flagged.excess_ci == pytest.approx(without.excess_ci)


def test_flags_need_their_columns_and_a_test_needs_people(exports):
    trials, reports = exports
    quality = analyze(trials.drop(columns="seconds"), reports.assign(value=50)).quality
    assert (quality.flagged, quality.without_flagged) == ({"flat": 60}, None)


@pytest.mark.parametrize(("seconds", "success", "flagged"), [(0.9, 0, 60), (0.9, 1, 60), (1, 1, 0)])
def test_answers_within_a_second_are_fast_even_if_everyone_rushes(exports, seconds, success, flagged):
    trials, reports = exports
    rushed = trials.assign(seconds=seconds, success=success, status="answered")
    assert flag_people(join_exports(rushed, reports))["fast"].sum() == flagged


def test_signs_of_automation_are_flagged_and_reject_nobody(exports):
    trials, reports = exports
    turn = trials.groupby("participant").cumcount()
    scripted = turn < trials["participant"].map({"p1": 3, "p2": 2})
    entered = np.select([scripted, trials["participant"] == "p3"], ["scripted", "assisted"], "direct")
    result = analyze(
        trials.assign(input=entered), reports.assign(webdriver=1 * (reports["participant"] == "p4"))
    )
    assert result.exports.members.loc[result.flags["automated"], "participant"].tolist() == ["p1", "p4"]
    assert result.quality.flagged["automated"] == 2
    assert figures(result) == figures(analyze(trials, reports))


@pytest.mark.parametrize("design", ["crossover-live", "crossover-earlier"])
def test_the_further_part_changes_no_number(design):
    trials, reports = small(design, dropouts=0.2)
    trials = trials.assign(pastes=0, input="direct")
    chosen = trials.query("stage == 'work' and group > 0").assign(stage="chosen", treatment="dpm", part=None)
    chosen = chosen.assign(success=1, seconds=0.1, pastes=1, input="scripted")
    chosen["status"] = np.resize(["answered", "answered", "abandoned", "pending"], len(chosen))
    before, after = analyze(trials, reports), analyze(*pooled((trials, reports), (chosen, reports[:0])))
    assert after.tidy().equals(before.tidy())
    assert (after.outcome, after.rests_on, after.quality) == (before.outcome, before.rests_on, before.quality)


@pytest.mark.parametrize("design", DESIGNS)
def test_someone_who_withdrew_counts_as_attrition_and_in_nothing_else(design):
    trials, reports = small(design, 24, dropouts=0.3)
    left = trials.query("status == 'abandoned' and group > 0").groupby("participant")["part"].min().fillna(1)
    gone = reports["participant"].isin(left.index)
    blank = reports.assign(value=reports["value"].mask(gone), left_in=reports["participant"].map(left))
    withdrawn, forgotten = (
        analyze(trials[~trials["participant"].isin(left.index)], marked(blank, mark, *left.index), "centred")
        for mark in ("withdrawn", "erased")
    )
    kept = analyze(trials, reports, "centred").attrition
    assert withdrawn.attrition.rates == pytest.approx(kept.rates)
    assert withdrawn.attrition.difference_ci == pytest.approx(kept.difference_ci)
    assert not any(forgotten.attrition.rates.values())
    assert withdrawn.attrition.lee_bounds != forgotten.attrition.lee_bounds
    assert withdrawn.excess_ci == pytest.approx(forgotten.excess_ci)
