"""Every note and sentence is true of its study, in each design and with each outcome."""

import re
from types import SimpleNamespace

import pytest

from dpm_engine import analyze
from dpm_engine.estimation.registration import Registration
from dpm_engine.report.study.contents import gather_contents, summary_lines
from dpm_engine.report.study.document import build_report
from dpm_engine.report.study.manuscript import manuscript_text
from tests.analysis.exports import DESIGNS, make_exports, study_with
from tests.report.reading import exhibits, seat, words

# A report says each of these if, and only if, the fact holds. The facts come from the raw exports and `tidy()`.
CLAIMS = {
    r"(?m)^Supported": lambda it: it.outcome == "supported",
    r"gain falls short of the prediction": lambda it: it.outcome == "refuted",
    r"does not show that DPM": lambda it: it.outcome == "inconclusive",
    r"No verdict": lambda it: not it.outcome,
    r"over a third": lambda it: not it.outcome,
    r"up to 10% of studies": lambda it: it.outcome,
    r"Against the paper's prediction, ": lambda it: it.outcome,
    r"adjusted for practice and reports": lambda it: it.outcome and it.large,
    r"two forecasts": lambda it: it.outcome and it.large,
    r"minus one for each forecast": lambda it: it.outcome and it.large,
    r"With the unadjusted gain": lambda it: it.outcome and it.large,
    r"The gain is unadjusted": lambda it: it.outcome and not it.large,
    r"the tests are rough": lambda it: it.outcome and not it.large,
    r"expected success": lambda it: it.outcome and it.leavers,
    r"share of tasks that were reached": lambda it: it.outcome and it.leavers,
    r"Abandoned tasks as failures": lambda it: it.leavers,
    r"Lee's": lambda it: it.leavers and it.stayers,
    r"Without those who left": lambda it: "completers" in it.analyses,
    r"[Ww]ithout flagged people": lambda it: "without_flagged" in it.analyses,
    r"Among those flagged": lambda it: it.flagged,
    r"may cause bias": lambda it: it.analyses & {"completers", "without_flagged"},
    r"The verdict differs": lambda it: it.disagreeing,
    r"rest on repetition": lambda it: it.outcome == "supported" and it.finer_p >= 0.05,
    r"whichever task they repeat": lambda it: it.outcome == "supported" and it.finer_p >= 0.05,
    r"the prediction is higher": lambda it: "bins" in it.rests_on,
    r"part 1": lambda it: it.crossover,
    r"[Oo]ver both parts": lambda it: it.crossover,
    r"DPM first": lambda it: it.crossover,
    r"starter": lambda it: not it.live,
    r"drawn schedules": lambda it: not it.live,
    r"formed groups of 3": lambda it: it.outcome and it.live,
    r"delete-one-group": lambda it: it.outcome and it.live,
    r"delete-one-participant": lambda it: it.outcome and not it.live,
    r"Tasks are pooled": lambda it: it.outcome and not it.live,
    r"simulated": lambda it: it.bots,
    r"analyst|Shuffled|paid choice|early look|not the planned|audit (failed|is incomplete)|nan|None": lambda _: (
        False
    ),
}
CASES = {  # units, the share who leave, and everyone's success under DPM and under Rotation if it is fixed
    "supported": (24, 0, {"dpm": 1}),
    "refuted": (24, 0.25, {"dpm": 0}),
    "inconclusive": (8, 0, {"dpm": 1, "rotation": 1}),
    None: (8, 1, {}),
}


def study_of(design, outcome):
    units, dropouts, fixed = CASES[outcome]
    study = study_with(**DESIGNS[design], tasks_per_person=16, practice_per_type=2)
    trials, reports = make_exports(units, study, dropouts=dropouts, bots=int(outcome == "refuted"))
    work = trials["stage"] == "work"
    for rule, success in fixed.items():
        trials.loc[work & (trials["treatment"] == rule) & (trials["status"] == "answered"), "success"] = (
            success
        )
    if outcome is None:
        trials.loc[work & (trials["period"] > 8), ["status", "success"]] = "abandoned", 0
    return study, trials, reports


@pytest.mark.parametrize("outcome", CASES)
@pytest.mark.parametrize("design", DESIGNS)
def test_a_report_says_what_holds_and_nothing_else(design, outcome):
    _, trials, reports = study_of(design, outcome)
    result = analyze(trials, reports)
    assert result.outcome == outcome
    deciding = trials[(trials["stage"] == "work") & (trials["group"] > 0) & (trials["part"] != 2)]
    left = (deciding["status"] == "abandoned").groupby([deciding["treatment"], deciding["participant"]]).any()
    facts = SimpleNamespace(
        outcome=outcome,
        live="live" in design,
        crossover="crossover" in design,
        large=CASES[outcome][0] >= 20,
        bots=reports["is_bot"].any(),
        leavers=left.any(),
        stayers=not left.groupby(level=0).all().any(),
        analyses=set(result.tidy()["analysis"]),
        flagged=result.quality.people,
        disagreeing=result.disagreeing,
        rests_on=result.rests_on,
        finer_p=result.sorting_p_value,
    )
    report = build_report(result)
    said = words(report)
    assert [
        claim for claim, holds in CLAIMS.items() if bool(re.search(claim, said)) != bool(holds(facts))
    ] == []
    printed = "\n".join(summary_lines(report.contents)).splitlines()
    assert [line for line in printed if line not in said] == []


@pytest.fixture(scope="module")
def study():
    return study_of("between-earlier", "supported")


def test_the_manuscripts_table_and_paragraph_carry_every_warning(study):
    plan, trials, reports = study
    trials, reports = (
        rows[rows["group"] != 5] for rows in (trials, reports.assign(is_bot=1, prediction="centred"))
    )
    result = analyze(trials, reports, exclude={"p9": "asleep"})
    contents = gather_contents(result, plan)
    table = exhibits(result, plan)["main"]
    for text in (
        table.to_latex(),
        " ".join(table.to_frame()["warnings"]),
        manuscript_text(result, contents.verdict),
    ):
        for warning in ("smaller than planned", "With everyone", "centred", "audit", "bots", "lack 1 group"):
            assert warning in text


@pytest.mark.parametrize(
    ("planned", "at_work", "early"), [(20, 0, "24 of 40"), (12, 0, ""), (12, 1, "23 of 24")]
)
def test_a_sample_short_of_its_plan_is_an_early_look(study, planned, at_work, early):
    """An erasure after the draw does not make it one."""
    plan, trials, reports = study
    trials = trials.assign(status=trials["status"].mask(trials["group"] > 24 - at_work, "pending"))
    reports = reports.assign(excluded=seat(reports).map({7: "erased"}))
    plan = plan.model_copy(update={"planned_groups_per_arm": planned})
    headline = gather_contents(analyze(trials[seat(trials) != 7], reports), plan).verdict.headline
    assert "".join(re.findall(r"early look \((\d+ of \d+)", headline)) == early


@pytest.mark.parametrize("retired", ["plain", "centred"])
@pytest.mark.parametrize("with_plan", [False, True])
def test_a_retired_prediction_gives_way_and_the_departures_say_why(study, retired, with_plan):
    plan, trials, reports = study
    plan = Registration(**plan.model_dump() | {"format": 3, "prediction": retired}) if with_plan else None
    result = analyze(trials, reports.assign(prediction=retired))
    departures = {each.item: each for each in gather_contents(result, plan).check.departures}
    assert result.gain - result.excess == pytest.approx(analyze(trials, reports).prediction)
    assert departures["Prediction"].planned == retired
    assert departures["Prediction"].found.startswith("ranked, because")
    assert ("Test" in departures) == with_plan


def test_the_verdict_names_each_analysis_that_disagrees_and_counts_none(study):
    _, trials, reports = study
    ruined = seat(trials).isin(seat(reports.query("treatment == 'dpm'")).unique()[:8])
    trials = trials.assign(success=trials["success"].mask(ruined & (trials["stage"] == "work"), 0))
    result = analyze(trials, reports, exclude=dict.fromkeys(trials["participant"][ruined], "did badly"))
    everyone = analyze(trials, reports)
    assert result.outcome != everyone.outcome
    assert f"without the analyst's exclusions ({everyone.outcome})" in result.verdict
    assert f"With everyone, the gain is {100 * everyone.gain:.1f}" in result.verdict
    assert not re.search(r"\d+ (other )?analys[ei]s|agree", result.verdict)
