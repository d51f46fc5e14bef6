"""`dpm package` on a first-release database: whole, anonymous, and never over other files."""

import json
import re
import sqlite3
from base64 import b64decode
from contextlib import closing
from dataclasses import replace
from hashlib import sha256
from html import unescape

import pandas as pd
import pytest

from dpm_engine import InputError, analyze
from dpm_engine.files.reader import read_table
from dpm_engine.publishing.anonymity import Censor
from dpm_engine.publishing.data_files import write_data
from dpm_engine.publishing.stata import variable_names
from dpm_engine.schema import REPORT_COLUMNS
from dpm_engine.storage.folder import DataFolder
from dpm_engine.storage.records import read_folder
from dpm_engine.study.config import Study
from dpm_engine.study.loading import load_study
from dpm_engine.study.text import english
from tests.analysis.commands import run
from tests.analysis.exports import make_exports, pooled, save, study_with
from tests.promises.stored import RELEASES, assert_same_table, rows_of
from tests.publishing.first_release import CODES, IDS, OWN_WORDS, prolific_file, restore
from tests.publishing.test_reproduction import assert_r_agrees, with_shares


@pytest.fixture(autouse=True, scope="module")
def no_other_database():
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("DATABASE_URL", raising=False)
        yield


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    home = tmp_path_factory.mktemp("package")
    secrets = restore(home / "data")
    more = "--plan", RELEASES["1.0"] / "plan.md", "--demographics", prolific_file(home / "prolific.csv")
    (home / "package").mkdir()
    run("package", "--data", home / "data", "--out", home / "package", *more)
    return home / "package", secrets


@pytest.fixture
def without_pictures(monkeypatch):
    """The appendix and the figures are slow to draw."""
    monkeypatch.setattr("dpm_engine.publishing.package.write_appendix", lambda *_: None)
    monkeypatch.setattr("dpm_engine.report.study.document.figure_bytes", lambda *_: b"")


def found_in(folder, secrets):
    """In any file, in either case, and inside the pictures that pages embed."""
    content = b"".join(file.read_bytes() for file in folder.rglob("*") if file.is_file())
    content += b"".join(map(b64decode, re.findall(rb"base64,([\w+/=]+)", content.replace(b"&#x2f;", b"/"))))
    return [each for each in secrets if each.lower().encode() in content.lower()]


def test_it_holds_no_id_code_or_free_text(made):
    package, secrets = made
    secrets = [*secrets, "Zebulon"]
    assert found_in(package.parent / "data", secrets) == secrets
    assert found_in(package, secrets) == []


def test_its_tables_are_the_releases(made):
    data, then = made[0] / "data", RELEASES["1.0"] / "sqlite/stopped"
    assert_same_table(rows_of(then / "reports.csv"), rows_of(data / "reports.csv"), but=["comment"])
    old, new = rows_of(then / "trials.csv"), rows_of(data / "trials.csv")
    changed = [row["answer"] for was, row in zip(old, new, strict=True) if not was.items() <= row.items()]
    assert sorted(changed) == ["text 1", "text 1", "text 2"]


@pytest.mark.parametrize("name", ["trials", "reports", "outcomes", "demographics"])
def test_the_stata_file_is_the_csv_with_labels(made, name):
    stem = made[0] / "data" / name
    with pd.read_stata(stem.with_suffix(".dta"), iterator=True) as reader:
        stata, labels = reader.read(), reader.variable_labels()
    csv = pd.read_csv(stem.with_suffix(".csv"), dtype=str, keep_default_na=False)
    assert list(stata) == list(csv) == [column for column, label in labels.items() if label]
    numeric = list(stata.select_dtypes("number"))
    assert {"trials": "success", "reports": "share", "outcomes": "earnings", "demographics": "age"}[
        name
    ] in numeric
    expected = csv.assign(**{column: csv[column].replace("", "nan").map(float) for column in numeric})
    pd.testing.assert_frame_equal(stata, expected, check_dtype=False, check_exact=True)
    codebook = (made[0] / "data/codebook.md").read_text(encoding="utf-8").partition(f"## {name}.csv")[2]
    assert all(f"| `{column}` " in codebook for column in csv)


def test_the_readme_and_the_checksums_cover_every_file(made):
    package = made[0]
    files = {file.relative_to(package).as_posix(): file for file in package.rglob("*") if file.is_file()}
    sums = [line.split("  ") for line in files.pop("SHA256SUMS").read_text().splitlines()]
    assert {name: digest for digest, name in sums} == {
        name: sha256(file.read_bytes()).hexdigest() for name, file in files.items()
    }
    readme = files.pop("README.md").read_text(encoding="utf-8")
    described = {file for row in re.findall(r"(?m)^\| `(.*?)`", readme) for file in package.glob(row)}
    assert described >= set(files.values())
    assert set(files) > {"appendix.html", "report.html", "reproduce.R", "tables/flow.tex"}
    assert files["plan.md"].read_bytes() == (RELEASES["1.0"] / "plan.md").read_bytes()
    assert "\notree==6.0.15\n" in files["versions.txt"].read_text()
    study = load_study(files["data/study.json"])
    assert (study.format, study.registered_prediction, study.seats) == (1, "plain", 12)


def test_the_appendix_has_every_page_and_a_puzzle_of_each_type(made):
    html = (made[0] / "appendix.html").read_text(encoding="utf-8")
    steps = ["consent", "practice", "instructions", "report", "lobby", "work", "survey", "end"]
    assert re.findall(r"Page \d+: ([\w ]+)<", html) == steps
    assert re.findall(r'<img src="data:image[^"]{100,}" alt="(.*?)"', html) == ["Adding", "Turned shapes"]
    assert "<b>well" not in html
    assert "We pay <b>well</b>. If the last page fails, type WITHHELD." in unescape(html)


def test_demographics_join_by_id_for_those_who_consented(made):
    table = pd.read_csv(made[0] / "data/demographics.csv")
    assert list(table) == ["session", "participant", "age", "sex", "country_of_residence", "language"]
    people = table.set_index(table["participant"].str.split("-").str[1].astype(int))
    assert people.loc[2, "age":].isna().all()
    assert people["age"].dropna().to_dict() == {seat: 20 + seat for seat in (1, 3, 5, 6, 7, 8, 9, 10)}
    assert people.loc[1, "sex":].tolist() == ["Female", "Korea, South", "Français"]


def test_an_export_joins_them_too_without_tests_or_the_erased(tmp_path):
    restore(tmp_path / "data")
    export, theirs = ("export", "--data", tmp_path / "data", "--out", tmp_path), tmp_path / "demographics.csv"
    original = prolific_file(theirs).read_bytes()
    with pytest.raises(InputError, match="would overwrite the input"):
        run(*export, "--demographics", theirs)
    assert "was not renewed" in run(*export)
    assert theirs.read_bytes() == original

    with closing(sqlite3.connect(tmp_path / "data/db.sqlite3")) as database, database:
        database.execute("UPDATE dpm_experiment_player SET excluded = 'test' WHERE seat = 3")
    run(*export, "--demographics", prolific_file(tmp_path / "prolific.csv"))
    assert pd.read_csv(theirs)["age"].dropna().tolist() == [21, *range(25, 31)]
    for content, message in [
        ("Name,Age\nx,30\n", "no column 'Participant id'"),
        (f"Participant id,Age\n{'7' * 24},30\n", "Nobody in"),
        (f"Participant id,Status,Other\n{IDS[0]},APPROVED,{IDS[1]}\n", "holds no demographics"),
    ]:
        (tmp_path / "wrong.csv").write_text(content)
        with pytest.raises(InputError, match=message):
            run(*export, "--demographics", tmp_path / "wrong.csv")


@pytest.mark.usefixtures("without_pictures")
@pytest.mark.parametrize("given", ["submissions", "demographics", "neither"])
def test_someone_who_withdrew_is_left_out_as_the_study_promised(tmp_path, given):
    """Seat 2 revoked their consent."""
    restore(tmp_path / "data")
    [session] = read_folder(DataFolder(tmp_path / "data"))
    study = session.study.model_dump(mode="json") | {"format": 3, "returned": "exclude"}
    with closing(sqlite3.connect(tmp_path / "data/db.sqlite3")) as database, database:
        database.execute("UPDATE dpm_experiment_setup SET study = ?", [json.dumps(study)])
    file = [] if given == "neither" else [f"--{given}", prolific_file(tmp_path / "prolific.csv")]
    printed = run("package", "--data", tmp_path / "data", "--out", tmp_path / "out", *file)
    published = f"{session.code}-2" in set(read_table(tmp_path / "out/data/trials.csv")["participant"])
    assert published == ("WARNING: Session" in printed) == (given == "neither")


@pytest.mark.slow
@pytest.mark.usefixtures("without_pictures")
def test_someone_in_no_file_is_published_only_as_far_as_the_audit_needs(tmp_path):
    """Seat 1 has a made-up ID. The second file is older, and has everyone as rejected."""
    restore(tmp_path / "data")
    newer, older = prolific_file(tmp_path / "newer.csv"), tmp_path / "older.csv"
    text = newer.read_text(encoding="utf-8").replace("2025-", "2024-").replace("APPROVED", "REJECTED")
    older.write_text(text, encoding="utf-8")
    with closing(sqlite3.connect(tmp_path / "data/db.sqlite3")) as database, database:
        database.execute("UPDATE otree_participant SET label = ? WHERE label = ?", ["7" * 24, IDS[0]])
    given = ["--data", tmp_path / "data", "--submissions", newer, "--submissions", older]
    for command, folder in (("export", "export"), ("package", "package/data")):
        assert "unverified" in run(command, *given, "--out", tmp_path / command)
        reports = read_table(tmp_path / folder / "reports.csv")
        made_up = reports[reports["participant"].str.endswith("-1")]
        assert set(reports["prolific_status"]) == {"approved", ""}
        assert set(made_up["excluded"]) == {"unverified"}
        assert all(made_up["value"])
        assert all(made_up["fairness"]) == (command == "export")


def test_free_text_comes_on_request_and_still_without_ids(made, tmp_path):
    data = made[0].parent / "data"
    run("export", "--data", data, "--out", tmp_path / "export")
    [session] = read_folder(DataFolder(data))
    write_data(tmp_path / "export", [session.code], Censor([session], True), None, tmp_path / "out")
    comment = f"{OWN_WORDS}. My IWITHHELD, codeWITHHELD"
    assert set(read_table(tmp_path / "out/reports.csv")["comment"]) == {"", comment}
    assert set(pd.read_stata(tmp_path / "out/reports.dta")["comment"]) == {"", comment}
    assert found_in(tmp_path / "out", [*made[1], "zebulon"]) == ["zebulon"]


def test_the_ids_in_prolifics_link_are_withheld_whatever_their_form(made):
    [session] = read_folder(DataFolder(made[0].parent / "data"))
    first = session.people[0]
    first = replace(first, row=replace(first.row, prolific_study="st4zy7k2", prolific_session="0o5k3x9w2bq"))
    censor = Censor([replace(session, people=[first])], keep_free_text=True)
    typed = pd.DataFrame({"comment": ["STUDY_ID=st4zy7k2&SESSION_ID=0O5K3X9W2BQ"]})
    assert censor.reports(typed, [session.study])["comment"][0] == "STUDY_ID=WITHHELD&SESSION_ID=WITHHELD"


def test_it_does_not_show_who_used_an_aid():
    trials = pd.DataFrame({"input": ["direct", "assisted", "scripted", ""], "success": "1", "answer": "7"})
    assert Censor([], True).trials(trials)["input"].tolist() == ["direct", "direct", "scripted", ""]


def test_seat_labels_and_a_studys_own_free_text_are_withheld():
    labels = ("Ann_Lee", "Bo_Chen", "Cy_Diaz")
    survey = [{"name": "job", "question": "Job?", "kind": "text"}]
    study = Study(seats=3, seat_labels=labels, secret_links=True, survey=survey, codes=CODES)
    censor = Censor([], keep_free_text=False)
    assert not any(each in censor.study(study).model_dump_json() for each in (*labels, *CODES.values()))
    reports = pd.DataFrame({"survey_job": ["Mayor of Ely"], "bin": ["x"]})
    assert censor.reports(reports, [study]).values.tolist() == [["", "x"]]


@pytest.mark.parametrize("nested", [True, False])
def test_a_code_in_a_conditions_own_text_is_withheld(nested):
    key, said = next(key for key, text in english().items() if "{" not in text), "See x.org?cc=C0DE4711"
    own = {"text": {key: said}} if nested else {f"text.{key}": said}
    study = Study(conditions=[{"name": "plain"}, {"name": "own", **own}])
    assert study.by_condition["own"].text[key] == said
    assert "C0DE4711" not in Censor([], False).study(study).model_dump_json()


def test_each_chosen_session_keeps_its_own_settings_and_columns(tmp_path):
    own = Study(survey=[{"name": "job", "question": "Job?", "kind": "text"}])
    save(tmp_path, *pooled(*(make_exports(1, session=code) for code in "ab")))
    for name, added in {
        "trials": {"answer": "7"},
        "reports": {"survey_job": "Mayor", "by_hand": "Ann"},
    }.items():
        pd.read_csv(tmp_path / f"{name}.csv").assign(**added).to_csv(tmp_path / f"{name}.csv", index=False)
    (tmp_path / "study-a.json").write_text(own.model_dump_json())
    (tmp_path / "study.json").write_text(Study().model_dump_json())
    for codes, expected in {"ab": {"study-a": own, "study": Study()}, "b": {"study": Study()}}.items():
        assert write_data(tmp_path, list(codes), Censor([], False), None, tmp_path / codes) == expected
        assert set(pd.read_csv(tmp_path / codes / "trials.csv")["session"]) == set(codes)
        assert found_in(tmp_path / codes, ["Mayor", "by_hand", "survey_job"]) == ["survey_job"] * (
            "a" in codes
        )


@pytest.mark.usefixtures("without_pictures")
def test_every_file_applies_the_analysts_exclusions_and_partners_stay(tmp_path):
    """Session b borrowed its first partners from session a, which is not published."""
    study = study_with(matching="earlier", tasks_per_person=12, practice_per_type=1)
    trials, reports = (
        rows.replace(r"\bp([12])\b", r"a-\1", regex=True).replace(r"\bp(\d+)\b", r"b-\1", regex=True)
        for rows in with_shares(*make_exports(16, study))
    )
    trials, reports = (rows.assign(session=rows["participant"].str[0]) for rows in (trials, reports))
    save(tmp_path, trials, reports)
    (tmp_path / "study.json").write_text(study.model_dump_json())
    reasons = {"b-4": f"=1+1 é, told us as {IDS[0]}", "b-7": "test", "b-9": "NA", "a-1": "not published"}
    pd.Series(reasons, name="reason").rename_axis("participant").to_csv(tmp_path / "exclude.csv")
    out = tmp_path / "out"
    run("package", "--data", tmp_path, "--out", out, "--session", "b", "--exclude", tmp_path / "exclude.csv")

    result, expected = assert_r_agrees(out / "data"), analyze(trials, reports, exclude=reasons)
    assert (result.gain, result.prediction) == pytest.approx((expected.gain, expected.prediction))
    assert result.analyses["everyone"].excess == pytest.approx(analyze(trials, reports).excess)
    assert result.audit.status == "passed"
    marks = pd.read_stata(out / "data/reports.dta").query("excluded != ''").groupby("participant")["excluded"]
    assert marks.first().to_dict() == {
        **dict.fromkeys(["a-1", "a-2"], "partner"),
        **{"b-4": "=1+1 é, told us as WITHHELD", "b-7": "test (analyst)", "b-9": "NA (analyst)"},
    }
    assert len(outcomes := pd.read_stata(out / "data/outcomes.dta")) == 13
    assert not outcomes["participant"].isin(list(reasons)).any()
    assert all(
        "told us as" in (out / f"tables/{name}.csv").read_text("utf-8") for name in ("flow", "departures")
    )
    assert found_in(out, [IDS[0], "not published"]) == []


def test_an_export_with_no_answers_is_published():
    trials = pd.DataFrame({"success": ["0", "1"]})
    assert Censor([], False).trials(trials).equals(trials)


def test_tables_without_their_settings_are_refused_with_the_remedy(made, tmp_path):
    for name in ("trials.csv", "reports.csv"):
        (tmp_path / name).write_bytes((made[0] / "data" / name).read_bytes())
    with pytest.raises(InputError, match="has no study.json.*simulate_study"):
        run("package", "--data", tmp_path, "--out", tmp_path / "out")


def test_it_writes_over_nothing_and_leaves_nothing_when_it_fails(made, tmp_path):
    data, out = made[0].parent / "data", tmp_path / "out"
    (tmp_path / "notes.txt").write_text("mine")
    for options, message in [
        (["--data", data, "--out", tmp_path], "not an empty folder"),
        (["--data", data, "--out", tmp_path / "notes.txt"], "not an empty folder"),
        (["--data", data, "--out", tmp_path / "notes.txt/out"], "could not be written"),
        (["--data", tmp_path / "none", "--out", out], "no study in"),
        (["--data", data, "--out", out, "--session", "a6vgf3i"], "Did you mean 'a6vgf3i8'"),
        (["--data", data, "--out", out, "--plan", tmp_path / "notes.txt"], "no registered settings"),
        (["--data", made[0] / "data", "--out", out, "--demographics", "any.csv"], "no Prolific IDs"),
    ]:
        with pytest.raises(InputError, match=message):
            run("package", *options)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("notes.txt", "mine")]


def test_stata_gets_names_that_it_accepts():
    long = "survey_" + "x" * 29
    names = variable_names([*REPORT_COLUMNS, f"{long}a", f"{long}b", "in", "2nd_language", "país"])
    assert all(names[column] == column for column in REPORT_COLUMNS)
    assert list(names.values())[-5:] == [long[:32], f"{long[:30]}_2", "v_in", "v_2nd_language", "pa_s"]
