import numpy as np
import pytest

from dpm_engine import InputError
from dpm_engine.simulation.grid import expand_grid, load_grid
from dpm_engine.simulation.scenario import Scenario

GRID = """\
# Équipe
markets = 50
workers = [3, 6]

[[block]]
noise = [0.25, 1]

[[block]]
noise = 1
outcomes = ["binary", "normal"]
"""


def saved(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "grid.toml"
    path.write_bytes(text.encode(encoding))
    return path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_blocks_expand_in_order_without_repeats_however_the_file_is_saved(tmp_path, encoding, line_end):
    scenarios = load_grid(saved(tmp_path, GRID.replace("\n", line_end), encoding))
    binary = [(workers, noise, "binary") for workers in (3, 6) for noise in (0.25, 1)]
    found = [(each.workers, each.noise, each.outcomes) for each in scenarios]
    assert found == [*binary, (3, 1, "normal"), (6, 1, "normal")]
    assert {each.markets for each in scenarios} == {50}


def test_a_no_break_space_is_a_space(tmp_path):
    assert load_grid(saved(tmp_path, "workers\xa0=\xa06")) == [Scenario(workers=6)]
    pasted = load_grid(saved(tmp_path, '# it\'s\n\xa0\nmechanism = ["dpm",\xa0"rotation"]\xa0\ntasks = 9'))
    assert [each.mechanism for each in pasted] == ["dpm", "rotation"]


def test_options_override_the_file(tmp_path):
    scenarios = load_grid(saved(tmp_path, GRID), ["Noise = 2", "outcomes=Normal"], markets=9, seed=None)
    assert scenarios == [Scenario(workers=each, noise=2, outcomes="normal", markets=9) for each in (3, 6)]


def test_arrays_and_ranges_are_lists():
    plain = expand_grid({"workers": [2, 3], "noise": [0, 0.5, 1], "seed": [0, 1]})
    assert expand_grid({"workers": np.arange(2, 4), "noise": np.linspace(0, 1, 3), "seed": range(2)}) == plain


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("wrokers = 3", "Did you mean 'workers'"),
        ("self = 3", "no setting called 'self'"),
        ("workers = 1", "workers is '1'.*greater than or equal to 2"),
        ("workers = 2.5", "workers is '2.5'"),
        ("workers = []", "empty list"),
        ("workers = [[3]]", "workers is"),
        ("workers = {a = 3}", "workers is"),
        ("seed = true", "seed is 'True'"),
        ("noise = nan", "noise is 'nan'"),
        ("noise = 0,5", "cannot be read.*line 1"),
        ("types = 3", "even number"),
        ("correlation = -0.5", "at least -1/3"),
        ('noise_kind = "reversal"\nnoise = 2', "is a chance"),
        ('mechanism = "bdpm"', "Set tasks"),
        ('mechanism = "rotaton"', "Did you mean 'rotation'"),
        ("bound = 2", "bound would do nothing"),
        ("workers = 400000", "over the limit"),
        ("[block]\nworkers = 3", "double brackets"),
        ("# nothing", "no settings"),
        pytest.param("#" * 2_000_001, "the limit", id="huge file"),
        pytest.param(f"seed = {[*range(999)]}\nnoise = {[*range(999)]}", "100,000 scenarios", id="huge grid"),
    ],
)
def test_a_mistake_in_the_file_is_named(tmp_path, text, message):
    with pytest.raises(InputError, match=f"grid.toml.*{message}"):
        load_grid(saved(tmp_path, text))


@pytest.mark.parametrize(
    ("assignments", "message"),
    [
        (["workers"], "has no '='"),
        (["workers=3", "workers=6"], "twice"),
        (["workers=3,"], "workers is ''"),
        (["tasks=10,000"], "comma inside a number"),
        (["seed=2"], "both by --seed and by --set"),
    ],
)
def test_a_mistake_in_the_options_is_named(assignments, message):
    with pytest.raises(InputError, match=message):
        load_grid(None, assignments, seed=1)


def test_an_endless_range_is_refused():
    with pytest.raises(InputError, match="100,000 scenarios"):
        expand_grid({"seed": range(10**14)})
