"""The report's flow, baseline, loads and survey in each design, against pandas on the raw exports."""

import numpy as np
import pandas as pd
import pytest
from scipy.stats import ttest_ind

from dpm_engine import analyze
from dpm_engine.estimation.joining import join_exports
from dpm_engine.report.study import answers, flow, manuscript
from dpm_engine.report.webpage import Section, WebPage
from dpm_engine.study.draws import draw_group_schedule
from tests.analysis.exports import DESIGNS, make_exports, pooled, study_with
from tests.report.test_study import in_points, parts, row


def seat(rows):
    return rows["participant"].str[1:].astype(int)


@pytest.fixture(scope="module", params=DESIGNS)
def made(request):
    arms = ("dpm", "rotation", *["shuffled"] * (request.param == "between-live"))
    study = study_with((3, 1, 2, 1), **DESIGNS[request.param], arms=arms, tasks_per_person=16)
    trials, reports = make_exports(24, study, dropouts=0.2)
    trials["pastes"] = (seat(trials) % 7 == 0).astype(int)
    return study, trials, reports, analyze(trials, reports), parts(trials, reports)[0]


def test_the_tables_show_the_results_figures(made):
    study, trials, reports, result, tables = made
    assert row(tables["predictions"], "Ranked prediction (decides)") == in_points(result)
    assert row(tables["sensitivity"], "Plain prediction") == in_points(analyze(trials, reports, "plain"))
    assert tables["sorting"].loc["Finer sorting", "p"] == pytest.approx(result.sorting_p_value)
    assert not tables["predictions"].index.str.contains("Plain|Centred").any()
    main = [result.gain, result.prediction, result.excess, result.finer_sorting, result.specialising]
    assert tables["main"]["estimate"][2:7].tolist() == pytest.approx(100 * np.array(main))
    assert ("first part only" in tables["attrition"].index[-1]) == (study.design == "crossover")
    assert tables["attrition"]["estimate"][-2:].tolist() == pytest.approx(
        100 * np.array(result.attrition.lee_bounds)
    )
    assert row(tables["without-flagged"], "Without flagged people") == in_points(
        result.quality.without_flagged
    )
    assert tables["quality"].loc["Any flag", "all"] == result.quality.people > 0
    if "shuffled" in study.arms:
        assert tables["shuffled"]["gain"].iloc[0] == pytest.approx(100 * result.over_shuffled.gain)
    if study.design == "crossover":
        first = tables["first-part"]
        assert row(first, first.index[1]) == in_points(result.crossover.first_part)
        work = trials.query("stage == 'work' and group > 0")
        rates = 100 * work.groupby(["treatment", "part"])["success"].mean()
        assert tables["orders"]["under_dpm"].tolist() == pytest.approx(rates["dpm"].tolist())
        assert tables["orders"]["under_rotation"].tolist() == pytest.approx(rates["rotation"].tolist()[::-1])
    else:
        shown = tables["arms"].loc["Productivity (%)", ["dpm", "rotation"]].tolist()
        assert shown == pytest.approx([100 * result.productivity[rule] for rule in ("dpm", "rotation")])


def test_the_methods_paragraph_is_filled_in_from_the_study(made):
    study, _, _, result, _ = made
    said, live = manuscript.methods_paragraph(result), study.matching == "live"
    freedom = result.evidence.main.excess.degrees_of_freedom
    for fact in (f"{72 if live else 24} participants", "x = addition, zeros", f"5% with {freedom} degrees"):
        assert fact in said
    assert ("groups of 3" in said, "Rotation first" in said) == (live, study.design == "crossover")


def test_the_baseline_is_a_t_test_between_units(made):
    study, trials, _, _, tables = made
    scores = 100 * trials.query("stage == 'practice'").groupby(["treatment", "group"])["success"].mean()
    first, second = (scores[arm] for arm in study.treatments[:2])
    found = tables["baseline"].loc["Practice score (%)"]
    assert found.iloc[:2].tolist() == pytest.approx([first.mean(), second.mean()])
    assert found["p"] == pytest.approx(ttest_ind(first, second).pvalue)


def test_balance_is_that_of_each_parts_whole_schedule(made):
    study, _, reports, _, tables = made
    values = reports.pivot(index="participant", columns="type_order", values="value")
    imbalances = []
    for _, group in reports[reports["treatment"].str.contains("dpm", na=False)].groupby("group"):
        about = group.iloc[0]
        partners = about["partners"].split("|") if study.matching == "earlier" else []
        market = values.loc[[*partners, *group["participant"].unique()]].to_numpy()
        drawn = draw_group_schedule(study, market, about["treatment"], int(about["schedule_seed"]))
        held = drawn.parts == 1 + about["treatment"].split("|").index("dpm")
        loads = np.bincount(drawn.workers[held], np.array(study.weights)[drawn.tasks[held]], 3)
        imbalances.append(np.abs(loads - loads.mean()).mean())
    assert tables["balance"].loc["DPM", "imbalance"] == pytest.approx(np.mean(imbalances))
    assert tables["balance"].loc["Rotation", "found"] <= 3


@pytest.mark.parametrize("rules_first", [0, 1])
def test_the_flow_accounts_for_everyone_once(rules_first):
    trials, reports = make_exports(12, study_with(**DESIGNS["crossover-earlier"], tasks_per_person=12))
    seats, number, work = seat(reports), seat(trials), trials["stage"] == "work"
    reports = reports.assign(excluded=seats.map({3: "test", 4: "erased"}), rules_first=rules_first)
    reports["paused_seconds"] = seats.map({5: 40, 6: 90, 7: 0})
    trials.loc[work & (number == 8), "status"] = "pending"
    trials.loc[work & ((number == 9) | (number.isin([10, 11]) & (trials["part"] == 2))), "status"] = (
        "abandoned"
    )
    early = {"a": ("idle", "report"), "b": ("idle", "practice"), "c": ("failed_check", "instructions")}
    others = [
        reports[seats == 1].assign(participant=name, ending=ending, last_step=step)
        for name, (ending, step) in early.items()
    ]
    exports = join_exports(*pooled((trials[~number.isin([3, 4])], pd.concat([reports, *others]))))
    table = flow.flow_table(flow.trace_flow(exports), exports)
    first_steps = [("Not drawn: went idle at the practice step", 1), ("Not drawn: failed the check", 1)]
    assert [(each["Stage"], each["All"]) for each in table.rows] == [
        ("Arrived", 17),
        *(first_steps[::-1] if rules_first else first_steps),
        ("Not drawn: went idle at the report step", 1),
        ("Not drawn: starter, with too few earlier partners", 2),
        ("Drawn into a treatment", 12),
        ("Left out: marked as a test", 1),
        ("Left out: data erased", 1),
        ("Left out: work not over at export", 1),
        ("Analysed", 9),
        ("Of whom stayed to the end of the work", 6),
        ("Of whom left during part 1", 1),
        ("Of whom left after part 1", 2),
    ]
    assert all(each["DPM first"] + each["Rotation first"] == each["All"] for each in table.rows[5:])
    assert "paused for 2 analysed participants, for at most 90 seconds" in table.note


def test_survey_answers_are_shown_and_stay_text(tmp_path):
    own = [
        {"name": "years", "question": "Years <i>worked</i>?", "kind": "number", "min": 0, "max": 60},
        {"name": "floor", "question": "Floor?", "kind": "choice", "options": ["007", "2", "3"]},
        {"name": "job", "question": "Job?", "kind": "text"},
    ]
    study = study_with(design="crossover", survey=own, tasks_per_person=4)
    trials, reports = make_exports(8, study)
    seats, dpm_first = seat(reports), reports["treatment"] == "dpm|rotation"
    reports = reports.assign(
        survey_years=seats,
        survey_floor=np.where(seats <= 5, "007", "2"),
        survey_job=seats.map({1: "<script>é", 2: "=1+1", 3: "=1+1"}),
        preferred_part=np.where(dpm_first, 1, np.where(seats % 3, 2, 1)),
    )
    result = analyze(trials, reports)
    years, floor, job = answers.own_questions(result, [study])
    assert years.rows[0]["DPM first"].value == pytest.approx(seats[dpm_first].mean())
    assert [(each["Answer"], each["All"]) for each in floor.rows] == [("007", 5), ("2", 19), ("3", 0)]
    preferred = answers.preference_table(result)
    assert [list(each.values()) for each in preferred.rows[:2]] == [["DPM", 12, 8, 20], ["Rotation", 0, 4, 4]]
    assert "is 66.7 points" in preferred.note

    page = WebPage(title="", kicker="", scope="", sections=[Section("Survey", [years, job])])
    page.write_html(tmp_path / "page.html")
    page.write_tables(tmp_path)
    html = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert "&lt;script&gt;é" in html
    assert "<i>" not in html
    assert "\n'=1+1," in (tmp_path / f"{job.name}.csv").read_text(encoding="utf-8")
