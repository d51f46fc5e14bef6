"""The report's tables against pandas on the raw exports, and its files."""

import json
import re
from html import unescape

import numpy as np
import pandas as pd
import pytest
from scipy.stats import ttest_ind

from dpm_engine import InputError, analyze
from dpm_engine.analysis import write_report
from dpm_engine.report.exhibits import PValue, ReportTable, Rounded, WithInterval
from dpm_engine.report.study.document import build_report
from dpm_engine.study.draws import draw_group_schedule
from tests.analysis.choices import AMOUNTS, with_choice
from tests.analysis.commands import run
from tests.analysis.exports import BOLD_REPORTS, BOLD_TRIALS, DESIGNS, make_exports, pooled, save, study_with
from tests.report.reading import exhibits, frames, seat, tables_of, words


@pytest.fixture(scope="module", params=DESIGNS)
def made(request):
    arms = ("dpm", "rotation", "shuffled") if request.param == "between-live" else ("dpm", "rotation")
    study = study_with((3, 1, 2, 1), **DESIGNS[request.param], arms=arms, tasks_per_person=16)
    trials, reports = make_exports(24, study, dropouts=0.2)
    trials["pastes"] = (seat(trials) % 7 == 0).astype(int)
    result = analyze(trials, reports.assign(survey_age=seat(reports)), by="age")
    return study, trials, reports, result, frames(result)


def test_each_row_shows_the_analysis_that_it_names(made):
    study, trials, reports, result, tables = made
    main = [result.gain, result.prediction, result.excess, result.finer_sorting, result.specialising]
    assert tables["main"]["estimate"][2:7].tolist() == pytest.approx(100 * np.array(main))
    bins = np.where(reports["task_type"].isin(result.other_bin_x), "x", "y")
    for label, other in {
        "Main analysis": result,
        "Against the paper's prediction": analyze(trials, reports, "paper"),
        "With other bins": analyze(trials, reports.assign(bin=bins)),
    }.items():
        row = tables["sensitivity"].loc[label]
        assert row["verdict"] == other.outcome.capitalize()
        expected = [100 * other.gain, 100 * other.prediction, 100 * other.excess, other.p_value]
        assert row[["gain", "prediction", "excess", "p"]].tolist() == pytest.approx(expected)
    assert tables["flow"].loc["Of whom flagged for data quality", "all"] == result.quality.people > 0
    if "shuffled" in study.arms:
        shown = -tables["further-arms"].loc["Shuffled over DPM", "gain"]
        assert shown == pytest.approx(100 * result.over_shuffled.gain)


def test_every_figure_in_a_table_is_in_tidy(made):
    tidy = made[3].tidy()

    def is_there(columns, figures):
        return np.isclose(tidy[columns], figures, rtol=1e-12, atol=0, equal_nan=True).all(axis=1).any()

    tables = exhibits(made[3])
    assert {"main", "sensitivity", "outcomes", "subgroups", "baseline", "arms"} <= set(tables)
    for name, cell in (
        (each.name, cell) for each in tables.values() for row in each.rows for cell in row.values()
    ):
        if isinstance(cell, WithInterval):
            assert is_there(["estimate", "ci_low", "ci_high", "se"], np.divide(cell.figures, cell.scale)), (
                name
            )
        elif isinstance(cell, PValue):
            assert is_there(["p_value"], cell.value), name
        elif isinstance(cell, Rounded):
            assert any(is_there(["estimate"], cell.value / scale) for scale in (1, 100)), name


def test_the_arms_are_compared_by_their_units(made):
    study, trials, reports, _, tables = made
    practice = trials.query("stage == 'practice' and task_type in ('addition', 'zeros')")
    scores = 100 * practice.groupby(["treatment", "group"])["success"].mean()
    first, second = (scores[arm] for arm in study.treatments[:2])
    found = tables["baseline"].loc["Practice score, bin x (%)"]
    assert found.iloc[:2].tolist() == pytest.approx([first.mean(), second.mean()])
    assert found["p"] == pytest.approx(ttest_ind(first, second).pvalue)

    left = trials.loc[(trials["status"] == "abandoned") & (trials["part"] != 2), "participant"]
    shares = 100 * reports["participant"].isin(left).groupby(reports["treatment"]).mean()
    found = tables["arms"].loc["Left during the tested work (%)"]
    assert found.iloc[:2].tolist() == pytest.approx(shares[list(study.treatments[:2])].tolist())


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
    assert tables["balance"].loc["Rotation", "found"] <= tables["balance"].loc["Rotation", "bound"] == 3


def test_data_that_follow_their_plan_show_no_departure(made):
    study, _, _, result, _ = made
    plan = study.model_copy(update={"planned_groups_per_arm": 24 // len(study.treatments)})
    assert "departures" not in exhibits(result, plan)
    other = plan.model_copy(update={"tasks_per_person": 18, "group_size": 4})
    assert frames(result, other)["departures"]["found"].to_dict() == {
        "Group size": "3",
        "Work tasks per person": "16",
    }


@pytest.mark.parametrize("rules_first", [0, 1])
def test_the_flow_accounts_for_everyone_once(rules_first):
    trials, reports = make_exports(12, study_with(**DESIGNS["crossover-earlier"], tasks_per_person=12))
    seats, number, work = seat(reports), seat(trials), trials["stage"] == "work"
    reports = reports.assign(
        excluded=seats.map({3: "test", 4: "erased", 12: "unverified"}), rules_first=rules_first
    )
    reports["paused_seconds"] = seats.map({5: 40, 6: 90, 7: 0})
    trials.loc[work & (number == 8), "status"] = "pending"
    trials.loc[work & ((number == 9) | (number.isin([10, 11]) & (trials["part"] == 2))), "status"] = (
        "abandoned"
    )
    early = {"a": ("idle", "report"), "b": ("idle", "practice"), "c": ("failed_check", "instructions")}
    first = reports[seats == 1]
    others = [
        first.assign(participant=name, ending=end, last_step=step) for name, (end, step) in early.items()
    ]
    borrowed = [
        first.assign(session="s0", participant=mark, excluded=mark, ending="", settings="s1")
        for mark in ("partner", "erased")
    ]
    exports = pooled((trials[~number.isin([3, 4])], pd.concat([reports, *others, *borrowed])))
    table = exhibits(analyze(*exports, exclude={"p13": "knew the paper"}))["flow"]
    first_steps = [("Not drawn: went idle at the practice step", 1), ("Not drawn: failed the check", 1)]
    assert [(each["Stage"], each["All"]) for each in table.rows if "flagged" not in each["Stage"]] == [
        ("Took a seat", 17),
        *(first_steps[::-1] if rules_first else first_steps),
        ("Not drawn: went idle at the report step", 1),
        ("Not drawn: starter, with too few earlier partners", 2),
        ("Drawn into a treatment", 12),
        ("Left out: marked as a test", 1),
        ("Left out: unverified, in no file from Prolific", 1),
        ("Left out: data erased", 1),
        ("Left out: excluded by the analyst, “knew the paper”", 1),
        ("Left out: work not over at export", 1),
        ("Analysed", 7),
        ("Of whom left during part 1", 1),
        ("Of whom left after part 1", 2),
    ]
    assert all(each["DPM first"] + each["Rotation first"] == each["All"] for each in table.rows[5:])
    assert "paused for 2 analysed participants, for at most 90 seconds" in table.note


def test_own_questions_and_the_paid_choice_are_shown_and_free_text_is_not():
    own = [
        {"name": "years", "question": "Years worked?", "kind": "number", "min": 0, "max": 60},
        {"name": "floor", "question": "Floor?", "kind": "choice", "options": ["ground", "2", "3"]},
        {"name": "job", "question": "Job?", "kind": "text"},
    ]
    study = study_with(design="crossover", survey=own, tasks_per_person=4)
    worth = {f"p{number}": number / 100 - 0.035 for number in range(1, 25)}
    trials, reports = with_choice(*make_exports(8, study), study, worth)
    seats, dpm_first = seat(reports), reports["treatment"] == "dpm|rotation"
    reports = reports.assign(
        survey_years=seats,
        survey_floor=np.where(seats <= 5, "ground", "2"),
        survey_job="Mayor of Ely",
        preferred_part=np.where(dpm_first, 1, np.where(seats % 3, 2, 1)),
    )
    result = analyze(trials, reports)
    tables = frames(result, None, [study])
    assert tables["arms"].loc["Years worked?", "dpm_first"] == pytest.approx(seats[dpm_first].mean())
    assert tables["arms"].loc["Preferred the part under DPM (%)"].iloc[:2].tolist() == pytest.approx(
        [100, 200 / 3]
    )
    assert tables["survey"].set_index("answer").sum(axis=1).to_dict() == {"ground": 5, "2": 19, "3": 0}
    shares = [100 * np.mean(np.array(list(worth.values())) > amount) for amount in AMOUNTS]
    assert tables["choice"]["chose_dpm"].tolist() == pytest.approx(shares)
    said = words(build_report(result, ran=[study]))
    assert "DPM is between 0.05 and 0.10" in said
    assert "Ely" not in said


def test_the_page_needs_no_other_file_and_keeps_text_as_text(exports, tmp_path):
    name = "<b>$x^$ & é {{ 1 }}</b>"
    trials, reports = (rows.replace({"task_type": {"words": name}}) for rows in exports)
    path, study = tmp_path / "report.html", study_with(title=name)
    result = write_report(trials, reports.assign(is_bot=1), path, study, exclude={"p1": name})
    page = path.read_text(encoding="utf-8")
    assert name not in page
    assert f"<h1>{name}</h1>" in unescape(page)
    assert f"(p1): {name}" in unescape(page)
    assert all(line.removeprefix("- ") in unescape(page) for line in result.verdict.splitlines()[1:])
    assert "(simulated)" in page
    assert {link[:5] for link in re.findall(r'(?:src|href)="([^#].*?)"', page)} == {"data:"}


def test_the_command_takes_exclusions_in_any_encoding_and_one_column(exports, tmp_path):
    files, reasons = save(tmp_path, *exports), tmp_path / "exclude.csv"
    reasons.write_bytes("Participant;Reason\np1;=žádná pozornost\np5;=žádná pozornost\n".encode("cp1250"))
    options = "--exclude", reasons, "--encoding", "cp1250"
    printed = json.loads(run("analyze", *files, *options, "--json", "--tables", tmp_path))
    assert printed["gain"] == analyze(*exports, exclude={"p1": "a", "p5": "b"}).gain != analyze(*exports).gain
    assert printed["audit"]["status"] == "passed"
    assert [each["found"] for each in printed["departures"]] == ["2 participants (p1, p5): =žádná pozornost"]
    assert "“=žádná pozornost”,2," in (tmp_path / "flow.csv").read_text(encoding="utf-8").replace('"', "")
    assert "With everyone" in (tmp_path / "methods.txt").read_text(encoding="utf-8")
    with pytest.raises(InputError, match="--by is given twice"):
        run("analyze", *files, "--by", "fairness", "--by", "strategic")
    with pytest.raises(InputError, match="overwrite"):
        run("analyze", *files, *options, "--report", reasons)


@pytest.mark.parametrize(
    ("change", "present", "absent"),
    [
        (lambda t, r: (t.query("stage == 'work'")[BOLD_TRIALS], r[BOLD_REPORTS]), "sensitivity", "arms"),
        (lambda t, r: (t.query("treatment == 'dpm'"), r.query("treatment == 'dpm'")), "balance", "main"),
        (lambda t, r: (t.query("group < 3"), r.query("group < 3")), "arms", "main"),
        (lambda t, r: pooled((t, r), make_exports(2, session="b", bots=1)), "flow", "outcomes"),
        (lambda t, r: (t.assign(status="pending"), r), "flow", "arms"),
        (lambda t, r: (t[1:], r), "audit", "further-arms"),
    ],
    ids=["required columns", "one arm", "two groups", "bots and people", "all at work", "failed audit"],
)
@pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning", "error::FutureWarning")
def test_partial_exports_get_what_makes_sense(exports, change, present, absent):
    tables = tables_of(*change(*exports), study_with())
    assert present in tables
    assert absent not in tables


def test_latex_escapes_text():
    table = ReportTable("t", "50% & more", [{"Name": "[a_b] \\input{x} ~#", "Figure": Rounded(-1.25, 2)}])
    latex = " ".join(table.to_latex().split())
    assert r"\caption{50\% \& more}" in latex
    assert r"{[}a\_b{]} \textbackslash{}input\{x\} \textasciitilde{}\# & $-$1.25 \\" in latex
