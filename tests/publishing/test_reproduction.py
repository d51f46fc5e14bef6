"""The R script, which shares no code with the analysis, gives the same results."""

import shutil
import subprocess
from io import StringIO
from itertools import product

import numpy as np
import pandas as pd
import pytest

from dpm_engine import analyze
from dpm_engine.estimation.joining import join_exports
from dpm_engine.files import read_exports
from dpm_engine.publishing.package import R_SCRIPT
from tests.analysis.exports import (
    DESIGNS,
    in_conditions,
    make_exports,
    pooled,
    reference_people,
    save,
    study_with,
)
from tests.promises.stored import RELEASES


def run_r(folder, prediction=None):
    if not shutil.which("Rscript"):
        pytest.skip("R is not installed")
    command = ["Rscript", "--vanilla", R_SCRIPT, folder, *filter(None, [prediction])]
    return subprocess.run(command, capture_output=True, text=True, timeout=60)


def assert_r_agrees(folder, prediction=None):
    """On every estimate, error, interval and p-value that it prints, and on the outcome."""
    done = run_r(folder, prediction)
    assert done.returncode == 0, done.stderr
    found = pd.read_csv(StringIO(done.stdout), index_col="quantity")
    result = analyze(*read_exports(folder / "trials.csv", folder / "reports.csv"), prediction)
    estimates = {term: result.main[term] for term in ("gain", "sorting", "finer_sorting", "specialising")}
    for kind, term in product(("ranked", "paper"), ("prediction", "excess")):
        estimates[f"{term}_{kind}"] = result.predictions[kind][term]
    rows = [(each.value, each.se, *each.interval, each.p_value) for each in estimates.values()]
    expected = pd.DataFrame(np.array(rows, float), pd.Index(estimates, name="quantity"), found.columns)
    pd.testing.assert_frame_equal(found, expected, rtol=0, atol=1e-8, check_dtype=False)
    assert f"{result.outcome.capitalize()}, under the {result.prediction_kind} prediction" in done.stderr
    return result


def with_shares(trials, reports):
    """Add the column `share`, which R takes on trust."""
    exports = join_exports(trials, reports)
    people = pd.MultiIndex.from_frame(exports.members[["session", "participant"]])
    shares = pd.DataFrame(exports.sample.shares, people, exports.types).rename_axis(columns="task_type")
    return trials, reports.join(shares.stack().rename("share"), ["session", "participant", "task_type"])


def round_reporters(rng, shape, practice):
    """Their reports often tie."""
    chances, solved, reports = reference_people(rng, shape, practice)
    return chances, solved, 25 * np.ceil(reports / 25)


def untidy_study(design):
    """Three sessions that differ in weights, size and length, with ties, time-outs, dropouts and exclusions."""
    settings = DESIGNS[design] | {"practice_per_type": 2}
    arms = ("dpm", "rotation", "shuffled") if "between" in design else ("dpm", "rotation")
    units = 1 if "live" in design else 2
    sessions = {
        "a": (10 * units, study_with((2, 1, 1, 0.7), (1, 2, 1, 1), tasks_per_person=16, **settings)),
        "b": (2, study_with(tasks_per_person=6, **settings)),
        "c": (
            9 * units,
            study_with((1, 1, 1, 1.5), group_size=4, tasks_per_person=10, arms=arms, **settings),
        ),
    }
    made = [
        make_exports(*session, round_reporters, session=code, seed=seed, dropouts=0.2)
        for seed, (code, session) in enumerate(sessions.items())
    ]
    trials, reports = with_shares(*pooled(*made))
    rng, work = np.random.default_rng(0), trials["stage"] == "work"
    about_to_leave = trials["status"].shift(-1) == "abandoned"
    late = work & (trials["status"] == "answered") & (about_to_leave | (rng.random(len(trials)) < 0.2))
    trials.loc[late, ["status", "success"]] = "timed_out", 0
    unreached = work & (trials["session"] == "b") & (trials["task_type"] == "zeros")
    trials.loc[unreached, ["status", "success"]] = "abandoned", 0

    def of(rows, session, *seats):
        return (rows["session"] == session) & rows["participant"].isin([f"p{seat}" for seat in seats])

    trials.loc[of(trials, "a", 20) & work, "status"] = "pending"
    reports.loc[(reports["session"] == "c") & (reports["ending"] == "idle"), "ending"] = "left"
    reports["excluded"] = ""
    reports.loc[of(reports, "a", 5), ["excluded", "value", "share"]] = "erased", None, None
    reports.loc[of(reports, "a", 11), "excluded"] = "unverified"
    reports.loc[of(reports, "c", 6, 14), "excluded"] = 'failed "our" item, twice'
    unpractised = of(trials, "c", 8, 9) & ~work
    return trials[~of(trials, "a", 5) & ~unpractised], reports


@pytest.mark.parametrize("design", DESIGNS)
def test_r_agrees_on_an_untidy_study(design, tmp_path):
    trials, reports = untidy_study(design)
    save(tmp_path, trials, reports)
    result = assert_r_agrees(tmp_path, "paper" if design == "crossover-live" else None)
    assert result.adjusted
    assert "everyone" in result.analyses
    as_if_not_idle = analyze(trials, reports.assign(ending="left"))
    assert as_if_not_idle.gain != pytest.approx(result.gain, abs=1e-6)


@pytest.mark.parametrize("design", ["between-live", "between-earlier"])
def test_r_agrees_on_conditions(design, tmp_path):
    studies = {
        name: study_with(tasks_per_person=tasks, **DESIGNS[design]) for name, tasks in (("a", 8), ("b", 20))
    }
    made = {name: make_exports(10, study, seed=ord(name), dropouts=0.2) for name, study in studies.items()}
    save(tmp_path, *with_shares(*in_conditions(**made)))
    assert assert_r_agrees(tmp_path).main["gain"].freedom == 20 - 5


@pytest.mark.parametrize(("under_dpm", "outcome"), [(0, "refuted"), (1, "supported")])
def test_r_reaches_the_same_outcome_without_adjusting(under_dpm, outcome, tmp_path):
    trials, reports = make_exports(8, study_with(tasks_per_person=12, practice_per_type=1))
    trials.loc[(trials["stage"] == "work") & (trials["treatment"] == "dpm"), "success"] = under_dpm
    save(tmp_path, *with_shares(trials, reports))
    result = assert_r_agrees(tmp_path)
    assert (result.outcome, result.adjusted) == (outcome, False)


def test_r_gives_no_verdict_where_too_much_was_abandoned(tmp_path):
    trials, reports = with_shares(*make_exports(8, study_with(tasks_per_person=12), dropouts=1))
    save(tmp_path, trials, reports)
    assert analyze(trials, reports).obstacle == "abandoned"
    assert "abandoned" in run_r(tmp_path).stderr


@pytest.mark.parametrize(
    ("release", "name"),
    [("1.0", "demo"), ("1.1", "live-crossover"), ("1.1", "earlier-between")],
)
def test_r_agrees_on_exports_that_the_app_wrote(release, name):
    assert assert_r_agrees(RELEASES[release] / name).prediction_kind == "ranked"
