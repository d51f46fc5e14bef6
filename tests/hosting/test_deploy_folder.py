"""What `dpm init --deploy` writes, and what it leaves alone."""

import os
import re
import shutil
import subprocess
import sys
from importlib import metadata
from pathlib import Path
from zipfile import ZipFile

import pytest

from dpm_engine.hosting import wheel
from dpm_engine.study.loading import load_study
from tests.experiment.people import Person
from tests.experiment.real_server import Server, small_study
from tests.hosting.host import push
from tests.promises.stored import RELEASES


@pytest.fixture
def study(tmp_path):
    """It has a task of its own and a word list."""
    return shutil.copytree(RELEASES["1.1"] / "study", tmp_path / "mine") / "study.toml"


def files_of(folder):
    return {
        file.relative_to(folder).as_posix(): file.read_bytes() for file in folder.rglob("*") if file.is_file()
    }


def test_the_folder_holds_the_study_with_its_files_and_nothing_else_of_its_folder(dpm, tmp_path, study):
    (study.parent / "plan.md").write_text("The plan")
    (study.parent / "payments.csv").write_text("private")
    assert "not been run on those platforms" in dpm("init", "--deploy", "--study", study).stdout
    files = files_of(tmp_path / "deploy")
    [program] = [name for name in files if name.endswith(".whl")]
    host = {"Procfile", "render.yaml", "requirements.txt", ".python-version", ".gitignore", ".gitattributes"}
    assert files.keys() == host | {program, "study.toml", "product.py", "words.txt", "plan.md"}
    assert load_study(tmp_path / "deploy" / "study.toml") == load_study(study)
    assert sys.version.startswith(files[".python-version"].decode().strip() + ".")
    assert files["Procfile"].partition(b"web: ")[2] in files["render.yaml"]
    lines = files["requirements.txt"].decode().splitlines()
    wanted = [
        f"{name}=={metadata.version(name)}" for name in ("otree", "numpy", "psycopg2-binary", "starlette")
    ]
    assert {f"./{program}", *wanted} < set(lines)
    assert not any(line.startswith(("pytest", "mpi4py", "dpm")) for line in lines)
    assert b"MIT" in next(
        ZipFile(tmp_path / "deploy" / program).read(name)
        for name in ZipFile(tmp_path / "deploy" / program).namelist()
        if name.endswith("LICENSE")
    )


def test_no_secret_or_data_is_pushed_wherever_it_was_left(dpm, tmp_path, study, monkeypatch):
    secret = "a-secret-of-thirty-characters"
    (checkout := tmp_path / "checkout").mkdir()
    shutil.copy(wheel.project_source() / "settings.py", checkout)
    monkeypatch.setattr(wheel, "project_source", lambda: checkout)
    monkeypatch.setenv("DPM_ADMIN_PASSWORD", secret)
    (lists := study.with_name("lists [2]")).mkdir()
    study.with_name("words.txt").rename(lists / "words.txt")
    study.write_text(study.read_text("utf-8").replace("words.txt", "lists [2]/words.txt"), "utf-8")

    def litter(folder):
        for name in (".env", "data/secrets.json", "backup.sql", "examples/log.csv", "lists [2]/ids.csv"):
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_text(secret)

    litter(checkout)
    litter(study.parent)
    assert dpm("init", "--deploy", "--study", study).returncode == 0
    written = files_of(tmp_path / "deploy")
    litter(tmp_path / "deploy")
    shutil.rmtree(push(tmp_path / "deploy", tmp_path / "pushed") / ".git")
    assert files_of(tmp_path / "pushed") == written
    program = ZipFile(next(tmp_path.glob("pushed/program/*.whl")))
    assert not any(
        secret.encode() in each for each in (*written.values(), *map(program.read, program.namelist()))
    )


def test_the_manual_gives_a_command_that_works_in_place_of_otree_zip(dpm, tmp_path):
    page = (Path(__file__).parents[2] / "docs/how-to/deploy.md").read_text(encoding="utf-8")
    assert "instead of `otree zip`" in page
    dpm("init")
    assert dpm(*re.search(r"(?m)^dpm (init .*)", page)[1].split()).returncode == 0
    listed = re.findall(r"`(.+?)`", "".join(re.findall(r"(?m)^\| (`.+?`) \| ", page.split("## Heroku")[0])))
    assert {name.strip("/") for name in listed} == {each.name for each in (tmp_path / "deploy").iterdir()} - {
        ".gitattributes"
    }


def test_an_update_replaces_the_program_and_loses_no_edit(dpm, tmp_path, monkeypatch):
    assert dpm("init", "--deploy", "--online").returncode == 0
    folder = tmp_path / "deploy"
    copy = folder / "study.toml"
    assert load_study(copy).matching == "earlier"
    copy.write_text(copy.read_text() + "# edited\n")
    (folder / "Procfile").write_text("web: mine\n")
    before = files_of(folder)
    assert (dpm("init", "--deploy").returncode, files_of(folder)) == (0, before)

    # Other code under the same version number must get another name, or a host would keep its cached install.
    program = wheel._program_files()
    monkeypatch.setattr(wheel, "_program_files", lambda: program | {"dpm_engine/new.py": copy})
    dpm("init", "--deploy")
    after = files_of(folder)
    [[old], [new]] = before.keys() - after.keys(), after.keys() - before.keys()
    assert (old in after["requirements.txt"].decode(), new in after["requirements.txt"].decode()) == (
        False,
        True,
    )

    dpm("init")
    assert "Say which to deploy" in dpm("init", "--deploy").stderr
    assert files_of(folder) == after
    dpm("init", "--deploy", "--study", "study.toml")
    assert copy.read_bytes() == (tmp_path / "study.toml").read_bytes()


@pytest.mark.parametrize("place", ["../words.txt", "{home}/words.txt", "{home}/mine/words.txt"])
def test_a_file_that_the_host_would_not_find_is_refused(dpm, tmp_path, study, place):
    shutil.copy(study.with_name("words.txt"), tmp_path)
    text = study.read_text("utf-8").replace("words.txt", place.format(home=tmp_path.as_posix()))
    study.write_text(text, "utf-8")
    assert "the host would not find" in dpm("init", "--deploy", "--study", study).stderr
    assert not (tmp_path / "deploy").exists()


def test_a_folder_or_file_of_something_else_is_left_alone(dpm, study):
    before = files_of(study.parent)
    assert "holds other files" in dpm("init", "--deploy", study.parent).stderr
    assert "with --study" in dpm("init", "--deploy", study).stderr
    assert files_of(study.parent) == before


def test_the_examples_are_written_once(dpm, tmp_path):
    dpm("init", "--examples")
    assert {"log.csv", "tasks.csv", "values.csv"} <= files_of(tmp_path / "examples").keys()
    (tmp_path / "examples" / "values.csv").write_text("mine")
    assert "exists already" in dpm("init", "--examples").stderr
    assert (tmp_path / "examples" / "values.csv").read_text() == "mine"


def regions(folder):
    return re.findall(r"(?m)^    region: (\S+)", (folder / "render.yaml").read_text())


def test_no_data_goes_to_a_region_that_nobody_named_and_the_database_is_private(dpm, tmp_path):
    folder = tmp_path / "deploy"
    assert "heroku create" not in dpm("init", "--deploy").stdout
    assert regions(folder) == ["NOT-NAMED"] * 2  # Render refuses it, and takes Oregon if there is no line
    assert "    ipAllowList: []\n" in (folder / "render.yaml").read_text().partition("databases:")[2]
    assert "--region eu" in dpm("init", "--deploy", "--region", "eu").stdout
    assert (dpm("init", "--deploy").returncode, regions(folder)) == (0, ["frankfurt"] * 2)
    assert (dpm("init", "--deploy", "--region", "us").returncode, regions(folder)) == (2, ["frankfurt"] * 2)


def test_herokus_log_loses_its_ids_before_the_first_push(dpm):
    steps = dpm("init", "--deploy", "--region", "us").stdout.partition("git push")[0]
    assert ("features:enable http-router-no-log-query" in steps, "DPM_ADMIN_PASSWORD" in steps) == (
        True,
        True,
    )


def test_an_update_adds_the_safeguards_that_a_folder_lacks_and_does_not_move_it(dpm, tmp_path):
    dpm("init", "--deploy")
    files = [tmp_path / "deploy" / name for name in ("Procfile", "render.yaml")]
    whole = [re.sub(r".*region:.*\n", "", file.read_text()) for file in files]
    for file, text in zip(files, whole, strict=True):
        file.write_text(re.sub(r".*(release|ipAllowList):.*\n", "", text))
    assert [file.read_text() for file in files] != whole
    dpm("init", "--deploy")
    assert [file.read_text() for file in files] == whole


def test_what_an_own_task_imports_is_installed_and_a_line_added_by_hand_stays(dpm, tmp_path, study):
    task, needs = study.with_name("product.py"), tmp_path / "deploy" / "requirements.txt"
    task.write_text(
        task.read_text() + "\n\ndef later():\n    import os, _pytest.config\n    from honcho import compat\n"
    )
    dpm("init", "--deploy", "--study", study)
    needs.write_text("by-hand==1.0\n" + needs.read_text())
    dpm("init", "--deploy", "--study", study)
    lines = needs.read_text().splitlines()
    wanted = {f"{name}=={metadata.version(name)}" for name in ("pytest", "pluggy", "honcho")}
    assert wanted | {"by-hand==1.0"} <= set(lines)
    assert len(lines) == len(set(lines))


@pytest.mark.slow
def test_herokus_release_line_stops_a_faulty_update_and_leaves_the_running_study_alone(
    dpm, tmp_path, study, postgres_url
):
    dpm("init", "--deploy", "--study", study)
    [line] = re.findall(r"(?m)^release: (.*)", (tmp_path / "deploy" / "Procfile").read_text())
    host = {"DYNO": "release.1", "DATABASE_URL": postgres_url, "DPM_ADMIN_PASSWORD": "x" * 12}
    host |= {"DPM_HOST": "127.0.0.1", "PATH": f"{Path(sys.executable).parent}:{os.defpath}"}

    def release():
        return subprocess.run(line, shell=True, cwd=tmp_path / "deploy", env=host, timeout=200).returncode

    with Server(tmp_path, small_study(), postgres_url) as server:
        person = Person(server, "a").go_to("practice")
        assert release() == 0
        (tmp_path / "deploy" / "product.py").write_text("import not_installed")
        assert release() == 2
        assert (person.do_task()["result"]["kind"], server.latest_session()) == ("right", server.session)
