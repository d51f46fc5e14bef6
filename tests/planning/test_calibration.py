"""A small seeded `dpm calibrate`."""

import json

import pandas as pd
import pytest
from scipy.stats import binom

from dpm_engine import DpmError, Study
from dpm_engine.estimation import jackknife
from dpm_engine.planning.calibration import allowed_ranges, calibrate
from dpm_engine.planning.scenarios import WORLDS
from dpm_engine.planning.worlds import World
from dpm_engine.report.planning.checks import calibration_failure
from dpm_engine.simulation.parallel import open_executor
from tests.analysis.commands import run


@pytest.mark.parametrize("design", ['matching = "live"\ngroup_size = 3', 'design = "crossover"'])
def test_the_test_holds_its_level_and_the_intervals_cover(tmp_path, design):
    (tmp_path / "study.toml").write_text(design)
    options = "--study", tmp_path / "study.toml", "--people", 60, "--studies", 100
    rows = pd.DataFrame(json.loads(run("calibrate", *options, "--workers", 1, "--json")))
    assert list(rows.scenario[:3]) == ["as designed", "unequal weights", "10% dropouts"]
    # Three standard errors of 600 studies
    assert rows[["rejected", "refuted"]].mean().tolist() == pytest.approx([0.05] * 2, abs=0.027)
    assert rows.filter(like="_covered").mean().tolist() == pytest.approx([0.95] * 3, abs=0.027)
    assert (rows.supported + rows.refuted + rows.inconclusive).tolist() == pytest.approx([1] * 6)


def test_a_biased_prediction_cannot_be_its_own_truth():
    world = World(Study(prediction="paper"), WORLDS["skills, unequal bins"])
    with open_executor(1) as executor:
        rows = calibrate({"luck": world}, [60], 40, executor=executor)
    assert (rows.tidy().refuted[0] > 0.4, rows[0].passed) == (True, False)
    assert 'prediction = "ranked"' in calibration_failure(rows, "paper")


def test_standard_errors_that_are_too_small_are_caught(monkeypatch):
    honest = jackknife.standard_error
    monkeypatch.setattr(jackknife, "standard_error", lambda *arguments: honest(*arguments) / 4)
    with pytest.raises(DpmError, match="6 of 6 rows are out of range"):
        run("calibrate", "--groups", 15, "--studies", 50, "--workers", 1)


@pytest.mark.parametrize("studies", [1, 10, 50, 500])
def test_a_short_run_seldom_fails_by_chance(studies):
    (_, most), (least_covered, _) = allowed_ranges(studies)
    for limit in (most, 1 - least_covered):
        assert binom.sf(limit * studies + 1e-6, studies, 0.05) <= 0.001


def test_a_full_run_is_held_to_the_stated_ranges():
    assert allowed_ranges(2000) == allowed_ranges(50_000) == ((0.035, 0.065), (0.93, 0.97))
