"""A package of an online study: what it says that participants saw, and how it is reproduced."""

import re
import shutil
from html import unescape

import pytest

from dpm_engine.hosting.demo import play_demo
from dpm_engine.publishing.export import write_export
from dpm_engine.study.config import Study
from dpm_engine.study.text import english
from tests.analysis.commands import run
from tests.publishing.test_reproduction import assert_r_agrees

pytestmark = pytest.mark.slow


def test_the_appendix_and_the_readme_have_every_step_of_an_online_study(online_package):
    html, readme = (
        unescape((online_package / name).read_text(encoding="utf-8"))
        for name in ("appendix.html", "README.md")
    )
    steps = (
        "consent, instructions, practice, report, work, first rating, interval, second part, second rating, "
        "survey, choice, draw, chosen, end"
    )
    assert ", ".join(re.findall(r"Page \d+: ([\w ]+)<", html)) == steps
    pages, _, rest = html.partition('id="texts"')
    seen = re.sub(r"<[^>]*>", "", pages.partition("<main>")[2])
    assert "{" not in seen
    assert all(words in seen for words in ("£0.15 for Scrambled words", "plus £0.30", "About part 2"))
    assert all(f">{key}<" in rest for key in english())
    assert "function fill(" in rest
    assert all(words in readme for words in (steps, "0.15 for words", "After each part", "`wtp_low`"))


def test_a_package_has_the_pages_and_the_rates_of_each_condition(tmp_path):
    rates = {"low": "0.02", "high": "0.17"}
    conditions = [{"name": name, "pay": {"per_success": rate}} for name, rate in rates.items()]
    conditions[1]["practice_feedback"] = False
    study = Study(
        matching="live", group_size=2, tasks_per_person=2, practice_per_type=1, conditions=conditions
    )
    write_export(play_demo(study, 8, 0, None, lambda *_: None), tmp_path / "export")
    assert "audit failed" not in run(
        "package", "--data", tmp_path / "export", "--out", out := tmp_path / "out"
    )
    readme = (out / "README.md").read_text(encoding="utf-8")
    for name, rate in rates.items():
        html = (out / f"appendix.{name}.html").read_text(encoding="utf-8")
        assert set(re.findall(r"£([\d.]+) more", html)) == {rate}
        assert ("In practice: " in html.partition('id="texts"')[0]) == (name == "low")
        assert re.search(f"`{name}`.*{rate}", readme)


def test_the_readmes_commands_give_the_same_results(bot_export, online_package, tmp_path, monkeypatch):
    export = bot_export("crossover-earlier")
    monkeypatch.chdir(package := shutil.copytree(online_package, tmp_path / "package"))
    readme = (package / "README.md").read_text(encoding="utf-8")
    assert "**Simulated.**" in readme
    assert "Not a registered plan" in (package / "plan.md").read_text(encoding="utf-8")
    assert_r_agrees(package / "data")

    printed = run(*re.search(r"(?m)^    dpm (.*)", readme)[1].split(), "--json")
    assert printed == run("analyze", export / "trials.csv", export / "reports.csv", "--json")
    again = [file.relative_to(package / "again") for file in package.glob("again/**/*.*")]
    assert {file.as_posix() for file in again if file.suffix != ".tex"} == {
        "report.html",
        *re.findall(r"\| `((?:tables|figures)/[\w.-]+)`", readme),
    }
    assert [file for file in again if (package / "again" / file).read_bytes() != file.read_bytes()] == []
    assert re.search(r"\| Table 1 .*`tables/main.csv`", readme)
