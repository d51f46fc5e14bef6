"""`dpm replicate`, at a tenth of the paper's sizes."""

import pandas as pd
import pytest
from PIL import Image
from typer.testing import CliRunner

from dpm_engine import InputError
from dpm_engine.cli.main import app
from dpm_engine.simulation.replication import replicate
from dpm_engine.simulation.replication.claims import judge_claims
from dpm_engine.simulation.replication.design import PANELS, Design, Results, bdpm_block
from dpm_engine.simulation.replication.figures import draw_figures

pytestmark = pytest.mark.slow
SCALE = 0.1


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    out = tmp_path_factory.mktemp("replication")
    done = CliRunner().invoke(app, ["replicate", "--scale", str(SCALE), "--workers", "1", "--out", str(out)])
    assert done.exit_code == 0, done.exception
    return out


@pytest.fixture
def rows(folder):
    return pd.read_csv(folder / "sweep.csv")


@pytest.fixture
def plays(folder):
    return pd.read_csv(folder / "strategy.csv")


def verdict(rows, plays, words):
    (claim,) = (each for each in judge_claims(Results(Design(SCALE, 0), rows), plays) if words in each.paper)
    return claim.verdict


def test_every_file_is_written(folder):
    for name in ("gain", "bdpm-imbalance", "bdpm-redirections", "stochastic-weights", "strategy"):
        assert (folder / f"{name}.pdf").read_bytes().startswith(b"%PDF")
        assert b"/Type3" not in (folder / f"{name}.pdf").read_bytes()
        with Image.open(folder / f"{name}.png") as image:
            assert image.convert("L").getextrema() == (0, 255)
    findings = " ".join((folder / "findings.md").read_text(encoding="utf-8").split())
    assert "| common shock certain | 4000 | 0.0000 |" in findings


def test_the_default_sizes_are_the_papers():
    design = Design(1, 0)
    assert {each.markets for panel in PANELS for each in design.expand(panel.block)} == {500}
    assert {
        (each.workers, each.tasks, each.markets, each.bound) for each in design.expand(bdpm_block(1, True))
    } == {(workers, tasks, 250, 3) for workers in (3, 6, 12) for tasks in (100, 500, 1000, 5000, 10_000)}


def test_the_figures_show_the_rows_of_their_scenarios(rows, plays, row):
    figures = draw_figures(Results(Design(SCALE, 0), rows), plays)
    uniform = next(axes for axes in figures["gain"].axes if axes.get_title() == "Uniform noise")
    gain, prediction = (dict(line.get_xydata()) for line in uniform.lines[:2])
    expected = row(noise_kind="uniform", noise=1, markets=50)
    assert (gain[1], prediction[1]) == (expected.gain, expected.prediction)

    expected = row(mechanism="bdpm", capped=True, mean_weight=0.25, tasks=5000, markets=25)
    for name, measure in (("bdpm-imbalance", "imbalance"), ("bdpm-redirections", "redirections")):
        assert dict(figures[name].axes[1].lines[0].get_xydata())[5000] == expected[measure]


def test_the_readings_of_the_weights_get_opposite_verdicts(rows, plays):
    assert verdict(rows, plays, "weights of 1: imbalance stays") == "Differs"
    assert verdict(rows, plays, "sum to 1: imbalance stays") == "Agrees"


@pytest.mark.parametrize(
    ("words", "change", "before", "after"),
    [
        ("20 to 30 points", {"gain": 0.1}, "Partly", "Differs"),
        ("only when all workers", {"excess": 0.1}, "Differs", "Agrees"),
        ("1,150 calls", {"imbalance": 7.0}, "Agrees", "Differs"),
        ("square root", {"effort_imbalance": 2.0}, "Agrees", "Differs"),
        ("do not reverse", {"reversed_outright": 0.1}, "Agrees", "Differs"),
        ("little or not at all", {"reversal_rate_change": 0.0}, "Partly", "Agrees"),
        ("only as far as", {"gain_change": -0.1}, "Partly", "Differs"),
    ],
)
@pytest.mark.filterwarnings("ignore:invalid value")
def test_verdicts_follow_the_rows(rows, plays, words, change, before, after):
    changed = rows.assign(**change), plays.assign(**change)
    assert (verdict(rows, plays, words), verdict(*changed, words)) == (before, after)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"scale": SCALE, "seed": 1}, "other settings"),
        ({"scale": 0}, "scale is 0"),
        ({"scale": float("nan")}, "scale is nan"),
        ({"seed": -1}, "seed is '-1'"),
    ],
)
def test_a_refused_run_changes_no_file(folder, options, message):
    before = {path: path.read_bytes() for path in folder.iterdir()}
    with pytest.raises(InputError, match=message):
        replicate(folder, **options)
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_exaggeration_moves_tasks_between_people_and_best_responses_cost_the_group(folder):
    rows = (
        pd.read_csv(folder / "strategy.csv").set_index(["world", "types", "responding", "play"]).sort_index()
    )
    fixed, responding = (rows.loc["reference design", 4, each] for each in (False, True))
    for play, measure, expected in (
        ("all exaggerate", "gain", 0.075),
        ("all report 100 or 1", "gain", 0.055),
        ("one exaggerates, two honest", "watched_gain", 0.100),
        ("one honest, two exaggerate", "watched_gain", 0.029),
    ):
        assert fixed.loc[play, measure] == pytest.approx(expected, abs=3 * fixed.loc[play, f"{measure}_se"])
    assert (
        responding.loc["all best-respond", "gain_change"]
        < 0
        < responding.loc["one honest, two best-respond", "cost"]
    )
