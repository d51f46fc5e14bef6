"""People who are marked as a test, erased, excluded by an analyst, or flagged for the quality of their data."""

import numpy as np
import pandas as pd
import pytest

from dpm_engine import InputError, Market, analyze, solve
from dpm_engine.analysis import Result
from dpm_engine.estimation.exclusions import read_exclusions
from dpm_engine.estimation.joining import join_exports
from dpm_engine.estimation.pooling import load_exports
from dpm_engine.estimation.quality import flag_people
from tests.analysis.exports import DESIGNS, make_exports, pooled, save, study_with


def small(design, groups=14, **options):
    return make_exports(
        groups, study_with(tasks_per_person=10, practice_per_type=1, **DESIGNS[design]), **options
    )


def figures(result):
    return [result.gain, result.sorting, *result.excess_ci, result.table["productivity"].dpm]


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
    assert [("erased" in why, groups) for why, groups in audit.not_replayed.items()] == [(True, lost)]
    assert np.isfinite(figures(result)).all()


def test_exported_shares_stand_in_for_an_erased_report():
    trials, reports = small("between-live")
    reports["share"] = np.concatenate(
        [np.ravel(solve(Market(values)).shares) for values in reports["value"].to_numpy().reshape(-1, 3, 4)]
    )
    kept = analyze(trials, marked(reports, "test", "p5"))
    result = analyze(*erased(trials, reports, "p5"))
    assert (result.gain, result.gain_se) == pytest.approx((kept.gain, kept.gain_se))


def test_after_an_erasure_people_are_ranked_among_those_who_remain():
    trials, reports = small("between-live", 4)
    prefers_x = np.where(reports["bin"] == "x", reports["member"], 1)
    found = analyze(*erased(trials, reports.assign(value=prefers_x), "p5")).evidence.predictions
    assert found.tilts[:5] == pytest.approx([-0.5, 0, 0.5, -0.5, 0.5])
    assert found.weights[:5] == pytest.approx([1 / 3, 1 / 3, 1 / 3, 1 / 2, 1 / 2])


@pytest.mark.parametrize("design", DESIGNS)
def test_an_analysts_exclusion_leaves_a_partner_in_the_audit_with_everyones_result_beside_it(design):
    trials, reports = small(design, dropouts=0.1)
    result, everyone = (
        analyze(trials, reports, exclude={"p5": "test", "p7": "=asleep"}),
        analyze(trials, reports),
    )
    assert result.main == analyze(trials, marked(reports, "test", "p5", "p7")).main != everyone.main
    assert result.analyses["everyone"].excess_ci == everyone.excess_ci
    assert result.audit == everyone.audit
    assert "everyone" not in everyone.analyses
    assert result.exports.people.query("reason != ''")["reason"].tolist() == ["test", "=asleep"]
    in_column = analyze(trials, marked(reports, "Failed our attention item", "p5", "p7"))
    assert in_column.analyses == result.analyses


def test_the_audit_still_sees_a_change_to_an_excluded_persons_tasks():
    trials, reports = small("between-earlier")
    trials.loc[trials["participant"] == "p5", "task_type"] = "zeros"
    assert analyze(trials, reports, exclude={"p5": "asleep"}).audit.status == "failed"


def test_someone_unverified_is_in_no_analysis():
    trials, reports = small("between-earlier")
    result = analyze(trials, marked(reports, "Unverified", "p5"))
    assert result.analyses == analyze(trials, marked(reports, "test", "p5")).analyses


@pytest.mark.parametrize(
    ("exclude", "message"),
    [
        ({"p55": "x"}, "Did you mean 'p5'"),
        ({"p5": " "}, "no reason"),
        (["p5"], "dictionary"),
        ({"p1": "x"}, "2 sessions"),
    ],
)
def test_an_exclusion_that_is_unclear_is_refused(exclude, message):
    exports = pooled(small("between-live", 4), small("between-live", 1, session="s2"))
    with pytest.raises(InputError, match=message):
        analyze(*exports, exclude=exclude)


def test_a_table_of_exclusions_is_read_as_a_spreadsheet_saves_it(tmp_path):
    path = tmp_path / "exclude.csv"
    path.write_text("Participant;Reason\r\n007;Distraído\r\n\r\np2 ;slow\r\n007;rude\r\n", encoding="utf-16")
    assert read_exclusions(path) == {"007": "Distraído; rude", "p2": "slow"}
    path.write_text("id,why\np2,slow\n")
    with pytest.raises(InputError, match="participant and reason"):
        read_exclusions(path)


def test_partners_from_an_earlier_session_count_however_the_exports_are_cut(tmp_path):
    trials, reports = (
        rows.replace(r"p(\d)\b", r"a-\1", regex=True).replace(r"\bp(\d\d)", r"b-\1", regex=True)
        for rows in small("between-earlier", 24)
    )
    trials, reports = (rows.assign(session=rows["participant"].str[0]) for rows in (trials, reports))
    reports["arm_seed"] = None  # one draw of arms served both sessions here
    own = reports["session"] == "b"
    partners = reports[reports["participant"].isin(["a-8", "a-9"])].assign(excluded="partner")
    later = save(tmp_path / "b", trials.query("session == 'b'"), pd.concat([reports[own], partners]))
    earlier, whole = (
        save(tmp_path / "a", trials.query("session == 'a'"), reports[~own]),
        save(tmp_path, trials, reports),
    )
    alone, chosen = Result(load_exports([later])), Result(load_exports([whole], ["b"]))
    assert (alone.audit.status, alone.audit.groups) == ("passed", 17)
    assert chosen == alone
    marks = {"excluded": ["unverified"] * 4 + ["test"] * 4, "group": None, "treatment": None, "ending": None}
    save(
        tmp_path / "b",
        trials.query("session == 'b'"),
        pd.concat([reports[own], partners.assign(**marks, settings="s")]),
    )
    assert Result(load_exports([later])) == alone
    assert Result(load_exports([later, earlier])) == analyze(trials, reports)
    assert analyze(trials.query("session == 'b'"), reports[own]).audit.status == "incomplete"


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
    result = analyze(trials, reports)
    without = analyze(trials, marked(reports, "test", fast, junk, flat, pasted, distracted))
    assert (result.quality.people, result.quality.flagged) == (5, dict.fromkeys(found, 1))
    assert result.analyses["without_flagged"].excess_ci == pytest.approx(without.excess_ci)


def test_flags_need_their_columns_and_a_test_needs_people(exports):
    trials, reports = exports
    result = analyze(trials.drop(columns="seconds"), reports.assign(value=50))
    assert (result.quality.flagged, "without_flagged" in result.analyses) == ({"flat": 60}, False)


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
        analyze(trials[~trials["participant"].isin(left.index)], marked(blank, mark, *left.index))
        for mark in ("withdrawn", "erased")
    )
    kept = analyze(trials, reports).attrition
    assert (withdrawn.attrition.dpm, withdrawn.attrition.rotation) == pytest.approx((kept.dpm, kept.rotation))
    assert withdrawn.attrition.difference_ci == pytest.approx(kept.difference_ci)
    assert forgotten.attrition.dpm == forgotten.attrition.rotation == 0
    assert withdrawn.attrition.lee_low != forgotten.attrition.lee_low
    assert withdrawn.excess_ci == pytest.approx(forgotten.excess_ci)


@pytest.mark.parametrize("kind", [bool, int, float])
def test_a_column_of_zeros_and_ones_excludes_only_those_with_one(kind):
    trials, reports = small("between-earlier")
    result = analyze(trials, reports.assign(excluded=(reports["participant"] == "p5").astype(kind)))
    assert figures(result) == figures(analyze(trials, reports, exclude={"p5": "why"}))


def test_the_result_with_everyone_is_given_even_if_nobody_else_is_left():
    trials, reports = small("between-earlier")
    result = analyze(trials, reports, exclude=dict.fromkeys(reports["participant"], "why"))
    assert (result.outcome, result.obstacle) == (None, "excluded")
    assert result.analyses["everyone"].excess_ci == pytest.approx(analyze(trials, reports).excess_ci)


def test_a_reason_that_a_stray_comma_cuts_short_is_refused(tmp_path):
    path = tmp_path / "exclude.csv"
    path.write_text("participant,reason\np1,late, and twice\np2,late\n", encoding="utf-8")
    with pytest.raises(InputError, match="and twice"):
        read_exclusions(path)
