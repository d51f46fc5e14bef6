"""The scenarios behind each figure. Numbers of markets are the paper's; it does not state the first figure's axes."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product

import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.simulation.grid import Settings, expand_grid
from dpm_engine.simulation.scenario import Scenario

MAX_SCALE = 100


@dataclass(frozen=True)
class Panel:
    """One setting varied, with the rest at the paper's defaults or as in `fixed`."""

    title: str
    label: str
    setting: str
    values: Sequence[float]
    fixed: Settings = field(default_factory=dict)

    @property
    def block(self) -> Settings:
        return {**self.fixed, self.setting: self.values, "markets": 500}


_NOISES = (0, 0.25, 0.5, 1, 1.5, 2)
_CHANCES = (0, 0.25, 0.5, 0.75, 1)
_RATIOS = (1, 2, 3, 5, 10)
_SPREAD = "Standard deviation of the noise"
_WEIGHT = "Weight of bin x ÷ bin y"

PANELS = (
    Panel("Workers", "Number of workers", "workers", (3, 6, 9, 12, 20, 30)),
    Panel("Task types", "Number of task types", "types", (2, 4, 6, 8, 12, 16)),
    Panel("Normal noise", _SPREAD, "noise", _NOISES),
    Panel("Uniform noise", _SPREAD, "noise", _NOISES, {"noise_kind": "uniform"}),
    Panel("Reversal noise", "Chance that a report is flipped", "noise", _CHANCES, {"noise_kind": "reversal"}),
    Panel("Normal outcomes", _SPREAD, "noise", _NOISES, {"outcomes": "normal"}),
    Panel("Weights", _WEIGHT, "weight_ratio", _RATIOS),
    Panel("Arrivals", "Arrivals of bin x ÷ bin y", "arrival_ratio", _RATIOS),
    Panel(
        "Weights, with bin x a third as frequent", _WEIGHT, "weight_ratio", _RATIOS, {"arrival_ratio": 1 / 3}
    ),
    Panel("Within-worker correlation", "Correlation between types", "correlation", (-0.25, *_CHANCES)),
    Panel("Between-worker correlation", "Chance of a common shock", "common_shock", _CHANCES),
    Panel("Time-varying arrivals", "Seasonal swing", "arrival_swing", _CHANCES, {"tasks": 1000}),
)

# The paper quotes sizes of gains, which its 500 markets fix only to ±0.01. These rows use many more.
_SHARP: dict[str, object] = {"markets": 40_000}
HEADLINES: dict[str, Settings] = {
    "default": _SHARP,
    "no common shock": _SHARP | {"common_shock": 0},
    "12 workers": _SHARP | {"workers": 12},
    "8 types": _SHARP | {"types": 8},
    "noise 0.5": _SHARP | {"noise": 0.5},
    "noise 1": _SHARP | {"noise": 1},
    "noise 2": _SHARP | {"noise": 2},
    "common shock 0.75": _SHARP | {"common_shock": 0.75},
    "noise 2 and common shock 0.75": _SHARP | {"noise": 2, "common_shock": 0.75},
    "common shock certain": _SHARP | {"common_shock": 1},
    "common shock certain, no noise": _SHARP | {"common_shock": 1, "noise": 0},
    "reversal noise 0.5": _SHARP | {"noise_kind": "reversal", "noise": 0.5},
}

BOUND = 3
HORIZONS = (100, 500, 1000, 5000, 10_000)
TEAMS = (3, 6, 12)
# The paper's text says that weights are 1, and its results come closer with four weights that sum to 1.
READINGS = {"Weights of 1": 1.0, "Weights that sum to 1": 0.25}

EFFORT_NOISES = (0, 0.1, 0.25, 0.5, 1, 1.5, 2)
EFFORT_MECHANISMS = ("rotation", "dpm")

CALL_CENTRE: Settings = {"workers": 30, "tasks": 1150, "markets": 250}


def bdpm_block(weight: float, capped: bool) -> Settings:
    mechanism = {"mechanism": "bdpm", "bound": BOUND, "capped": capped, "mean_weight": weight}
    return mechanism | {"workers": TEAMS, "tasks": HORIZONS, "markets": 250}


def effort_block(mechanism: str) -> Settings:
    return {
        "mechanism": mechanism,
        "workers": 6,
        "effort_noise": EFFORT_NOISES,
        "tasks": HORIZONS,
        "markets": 250,
    }


@dataclass(frozen=True)
class Design:
    """Every block of scenarios, with `scale` times its markets."""

    scale: float
    seed: int

    def __post_init__(self) -> None:
        if not 0 < self.scale <= MAX_SCALE:
            raise InputError(f"The scale is {self.scale:g}. Give a number above 0, up to {MAX_SCALE}.")

    def scenarios(self) -> list[Scenario]:
        blocks = [
            *(panel.block for panel in PANELS),
            *HEADLINES.values(),
            *(bdpm_block(*reading) for reading in product(READINGS.values(), (True, False))),
            *map(effort_block, EFFORT_MECHANISMS),
            CALL_CENTRE,
        ]
        return list(dict.fromkeys(scenario for block in blocks for scenario in self.expand(block)))

    def expand(self, block: Settings) -> list[Scenario]:
        markets = self.scaled(Scenario(markets=block["markets"]).markets)
        return expand_grid({**block, "markets": markets, "seed": self.seed})

    def scaled(self, markets: int) -> int:
        return max(round(markets * self.scale), 2)


class Results:
    """The rows of a design's sweep, looked up by block."""

    def __init__(self, design: Design, rows: pd.DataFrame) -> None:
        self._design, self._rows = design, rows
        self._places = {scenario: place for place, scenario in enumerate(design.scenarios())}

    def __getitem__(self, block: Settings) -> pd.DataFrame:
        return self._rows.iloc[[self._places[scenario] for scenario in self._design.expand(block)]]

    @property
    def headlines(self) -> pd.DataFrame:
        return pd.concat([self[block] for block in HEADLINES.values()]).set_axis(list(HEADLINES))

    def effort_imbalances(self, mechanism: str) -> pd.DataFrame:
        """Tabulate the imbalance in real effort, tasks × noise."""
        rows = self[effort_block(mechanism)]
        return rows.pivot(index="tasks", columns="effort_noise", values="effort_imbalance")
