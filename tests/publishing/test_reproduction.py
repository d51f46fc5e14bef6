"""The R script and the README's command give a package's results again."""

import math
import re
import shutil
import subprocess
from html import unescape
from io import StringIO
from itertools import product

import numpy as np
import pandas as pd
import pytest

from dpm_engine import analyze
from dpm_engine.estimation.joining import join_exports
from dpm_engine.files import read_exports
from dpm_engine.publishing.package import R_SCRIPT
from tests.analysis.commands import run
from tests.analysis.exports import DESIGNS, make_exports, pooled, reference_people, save, study_with
from tests.promises.stored import RELEASES, stored_json
from tests.publishing.conftest import STUDIES


def assert_r_agrees(folder, prediction=None):
    """On every estimate, error, interval and p-value that it prints, and on the outcome."""
    if not shutil.which("Rscript"):
        pytest.skip("R is not installed")
    command = ["Rscript", "--vanilla", R_SCRIPT, folder, *filter(None, [prediction])]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    found = pd.read_csv(StringIO(done.stdout), index_col="quantity")
    result = analyze(*read_exports(folder / "trials.csv", folder / "reports.csv"), prediction)
    ours = result.tidy().set_index(["analysis", "term"]).sort_index()
    places = {term: ("main", term) for term in ("gain", "sorting", "finer_sorting", "specialising")}
    for kind, term in product(("ranked", "paper", "centred", "plain"), ("prediction", "excess")):
        places[f"{term}_{kind}"] = "main" if kind == result.prediction_kind else kind, term
    assert list(found.index) == list(places)
    expected = ours.reindex(places.values())[["estimate", "se", "ci_low", "ci_high", "p_value"]]
    expected = expected.set_axis(found.index).set_axis(found.columns, axis=1)
    pd.testing.assert_frame_equal(found, expected, rtol=0, atol=1e-8)
    released = result.prediction_kind in ("centred", "plain")
    outcome = "Not shown" if released and not result.supported else result.outcome.capitalize()
    assert f"{outcome}, under the {result.prediction_kind} prediction" in done.stderr
    return result


def made_up(folder, *sessions):
    """Pooled exports with the column `share`, which R takes on trust."""
    trials, reports = pooled(*sessions)
    exports = join_exports(trials, reports, "plain")  # which leaves no session out
    people = pd.MultiIndex.from_frame(exports.members[["session", "participant"]])
    shares = (
        pd.DataFrame(exports.sample.shares, people, exports.types).rename_axis(columns="task_type").stack()
    )
    save(folder, trials, reports.join(shares.rename("share"), ["session", "participant", "task_type"]))
    return folder


@pytest.mark.parametrize("design", DESIGNS)
def test_r_agrees_on_pooled_sessions_with_unequal_weights(design, tmp_path):
    """Session b is too small to rank in and joins a; c has its own market; d has too, and is left out."""
    settings = DESIGNS[design] | {"tasks_per_person": 16, "practice_per_type": 1, "prediction": "ranked"}
    usual = study_with((2, 1, 1, 0.7), (1, 2, 1, 1), **settings)
    larger = study_with((1, 1, 1, 1.5), group_size=4, **settings)
    units = 1 if usual.matching == "live" else 3
    sessions = {
        "a": (10 * units, usual),
        "b": (2, usual),
        "c": (8 * units, larger),
        "d": (1, study_with(**settings)),
    }
    made_up(
        tmp_path,
        *(
            make_exports(*session, round_reporters, session=code, seed=seed, dropouts=0.1)
            for seed, (code, session) in enumerate(sessions.items())
        ),
    )
    result = assert_r_agrees(tmp_path)
    assert sum(result.groups.values()) == 18 * units + 2
    assert not math.isnan(result.predictions["paper"].prediction)
    assert_r_agrees(tmp_path, "paper")


def round_reporters(rng, shape, practice):
    """Their reports often tie."""
    chances, solved, reports = reference_people(rng, shape, practice)
    return chances, solved, 25 * np.ceil(reports / 25)


@pytest.mark.parametrize(("under_dpm", "outcome"), [(0, "refuted"), (1, "supported")])
def test_r_reaches_the_same_outcome(under_dpm, outcome, tmp_path):
    trials, reports = make_exports(
        8, study_with(tasks_per_person=12, practice_per_type=1, prediction="ranked")
    )
    trials.loc[(trials["stage"] == "work") & (trials["treatment"] == "dpm"), "success"] = under_dpm
    assert assert_r_agrees(made_up(tmp_path, (trials, reports))).outcome == outcome


@pytest.mark.parametrize("name", STUDIES)
def test_r_agrees_on_a_bot_study(bot_export, name):
    result = assert_r_agrees(bot_export(name))
    assert f"{result.design}-{result.matching}" == name
    assert (result.adjustment == "none") == (result.design == "crossover")


@pytest.mark.parametrize("name", ["live-crossover", "earlier-between"])
def test_r_gives_the_numbers_that_the_second_release_printed(name):
    then, now = stored_json("1.1", f"printed/analyze-{name}.json"), assert_r_agrees(RELEASES["1.1"] / name)
    for figure in ("gain", "prediction", "excess", "p_value", "gain_ci", "prediction_ci", "excess_ci"):
        assert getattr(now, figure) == pytest.approx(then[figure], abs=1e-10)


def test_r_agrees_on_the_first_releases_export():
    then, now = stored_json("1.0", "printed/analyze.json"), assert_r_agrees(RELEASES["1.0"] / "demo")
    assert (now.gain, *now.gain_ci) == pytest.approx((then["gain"], *then["gain_ci"]), abs=1e-10)


@pytest.mark.parametrize(("name", "groups"), [("between-live", 9), ("crossover-earlier", 10)])
def test_r_leaves_out_the_same_people(bot_export, tmp_path, name, groups):
    """One group is still at work, and someone in another was erased. With earlier partners, others met them."""
    trials, reports = (
        pd.read_csv(bot_export(name) / file, dtype=str) for file in ("trials.csv", "reports.csv")
    )
    trials.loc[trials.query("group == '1' and stage == 'work'").index[-1], "status"] = "pending"
    trials.loc[trials["stage"] == "chosen", ["status", "success"]] = "pending", "0"  # which holds nobody back
    erased = reports.loc[reports["group"] == "4", "participant"].iloc[0]
    reports.loc[reports["participant"] == erased, ["excluded", "value", "share"]] = "erased", None, None
    save(tmp_path, trials[trials["participant"] != erased], reports)
    assert sum(assert_r_agrees(tmp_path).groups.values()) == groups


def test_the_readmes_command_writes_the_same_files(bot_export, online_package, tmp_path, monkeypatch):
    export = bot_export("crossover-earlier")
    monkeypatch.chdir(package := shutil.copytree(online_package, tmp_path / "package"))
    readme = (package / "README.md").read_text(encoding="utf-8")
    assert "**Simulated.**" in readme
    assert "Not a registered plan" in (package / "plan.md").read_text(encoding="utf-8")

    printed = run(*re.search(r"(?m)^    dpm (.*)", readme)[1].split(), "--json")
    assert printed == run("analyze", export / "trials.csv", export / "reports.csv", "--json")
    again = [file.relative_to(package / "again") for file in package.glob("again/**/*.*")]
    assert {file.as_posix() for file in again if file.suffix != ".tex"} == {
        "report.html",
        *re.findall(r"\| `((?:tables|figures)/[\w.-]+)`", readme),
    }
    assert [file for file in again if (package / "again" / file).read_bytes() != file.read_bytes()] == []
    html = unescape((package / "report.html").read_text(encoding="utf-8"))
    main, predictions = re.search(r"Compare them with (Table \w+) and (Table \w+)", readme).groups()
    assert f"<b>{main}.</b> DPM's gain in productivity" in html
    assert f"<b>{predictions}.</b> The test against each prediction" in html
