import json

import pytest

from dpm_engine import InputError, analyze
from tests.analysis.commands import run
from tests.analysis.exports import make_exports, pooled, save, study_with, with_ungrouped


def strict_json(text):
    return json.loads(text, parse_constant=pytest.fail)


def test_writes_the_report_tables_and_figures(exports, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outputs = "--report", "out/report.html", "--tables", "out/tables", "--figures", "out/figures"
    printed = run("analyze", *save(tmp_path, *exports), *outputs, "--json")
    result, out = analyze(*exports), tmp_path / "out"
    assert strict_json(printed)["excess_ci"] == pytest.approx(result.excess_ci)
    assert (
        (out / "report.html").read_text(encoding="utf-8").count("<img")
        == len(list(out.glob("figures/*.pdf")))
        > 0
    )
    assert {path.read_bytes()[:4] for path in out.glob("figures/*.pdf")} == {b"%PDF"}
    assert {path.stem for path in out.glob("tables/*.tex")} == {
        path.stem for path in out.glob("tables/*.csv")
    }


def test_otrees_wide_export_is_explained(dpm, tmp_path):
    (tmp_path / "wide.csv").write_text("participant.id_in_session,participant.code,session.code\n1,a,b\n")
    done = dpm("analyze", "wide.csv", "wide.csv")
    assert done.returncode == 2
    assert "trials.csv and reports.csv" in done.stderr


def test_folders_pool_like_joined_tables(tmp_path):
    first = make_exports(8, session="a", seed=1)
    second = make_exports(9, study_with(group_size=5, arms=("dpm", "rotation", "guided")), session="b")
    files = save(tmp_path / "a", *first)
    save(tmp_path / "b", *second)
    result, printed = analyze(*pooled(first, second)), run("analyze", *files, "--add", tmp_path / "b")
    assert printed.startswith(result.verdict)
    with pytest.raises(InputError, match="'a' is in both"):
        run("analyze", *files, "--add", tmp_path / "a")
    with pytest.raises(InputError, match="not a folder with trials.csv"):
        run("analyze", *files, "--add", tmp_path)


@pytest.mark.parametrize(
    "options", [{"sep": ";", "decimal": ",", "encoding": "utf-8-sig"}, {"na_rep": "NA"}], ids=["Excel", "R"]
)
def test_exports_saved_by_other_programs_give_the_same_result(exports, tmp_path, options):
    tables = with_ungrouped(*exports)
    files = save(tmp_path, *tables)
    clean = run("analyze", *files)
    for table, path in zip(tables, files, strict=True):
        table.to_csv(path, index=False, **options)
    assert run("analyze", *files) == clean
    assert "The audit passed" in clean


def test_one_arm_gives_null_and_the_reason(exports, tmp_path):
    files = save(tmp_path, *(rows.query("treatment == 'dpm'") for rows in exports))
    found = strict_json(run("analyze", *files, "--json"))
    assert (found["gain"], found["p_value"], found["groups"]) == (None, None, {"dpm": 10})
    assert found["obstacle"] == "missing_arm"


def test_a_failed_audit_is_printed_with_its_fault(exports, tmp_path):
    trials, reports = exports
    trials.loc[0, "participant"] = "p2"
    printed = run("analyze", *save(tmp_path, trials, reports))
    assert analyze(trials, reports).audit.mismatches[0].problem in printed


def test_mistakes_name_the_file_and_lose_nothing(exports, tmp_path):
    trials, reports = save(tmp_path, exports[0].assign(stage="main"), exports[1])
    before = trials.read_bytes()
    for options, message in [
        ([], "trials.csv: .*'main'"),
        (["--report", trials], "overwrite"),
        (["--tables", trials], "name of a folder"),
        (["--plan", "plan.md", "--study", "study.toml"], "either"),
    ]:
        with pytest.raises(InputError, match=message):
            run("analyze", trials, reports, *options)
    assert trials.read_bytes() == before


def test_one_design_can_be_chosen_from_several_and_so_can_the_prediction(exports, tmp_path):
    study = study_with(design="crossover", matching="earlier", tasks_per_person=10)
    online = make_exports(12, study, session="online", dropouts=0.3)
    files = save(tmp_path, *pooled(exports, online))
    with pytest.raises(InputError, match="Did you mean 'online'"):
        run("analyze", *files, "--session", "onlin")
    printed = run("analyze", *files, "--session", "online", "--prediction", "paper")
    assert printed.startswith(analyze(*online, "paper").verdict)
