"""Each result that the paper states, beside ours. The verdicts are computed from the rows.

In claims.toml, a claim's first paragraph is the paper's and the second is ours.
"""

import textwrap
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from dpm_engine.prose import Prose
from dpm_engine.simulation.replication import design, strategy
from dpm_engine.simulation.replication.design import BOUND, Results
from dpm_engine.text import markdown_table, number, with_and

_CLEAR = 3  # standard errors; there are many scenarios, so two would find exceptions by chance
_BALANCE = ["imbalance", "overload"]  # the paper does not say which of the two its figure shows
_LITTLE = 0.02  # our reading of "little to no increase" in the reversal rate
say = Prose(__file__)


class Claim(NamedTuple):
    paper: str
    ours: str
    verdict: str  # Agrees, Partly or Differs

    def __str__(self) -> str:
        lines = (f"{self.verdict + ':':9}{self.paper}", f"{'  Ours:':9}{self.ours}")
        return "\n".join(textwrap.fill(line, 100, subsequent_indent=" " * 9) for line in lines)


def judge_claims(results: Results, plays: pd.DataFrame) -> list[Claim]:
    bdpm = (each for reading in design.READINGS for each in _on_bdpm(results, reading))
    return [*_on_gains(results), *_on_prediction(results), *bdpm, *_on_balance(results), *_on_strategy(plays)]


def as_markdown(claims: list[Claim], results: Results, plays: pd.DataFrame) -> str:
    gains = results.headlines.reset_index(names="scenario")
    naive = plays[plays["play"] == strategy.ONE_HONEST]
    paragraphs = [
        say("title"),
        markdown_table(["The paper", "Ours", "Verdict"], claims),
        say("gains_table"),
        _table(gains[["scenario", "markets", "gain", "gain_se", "prediction"]]),
        say("plays_table", workers=strategy.WORKERS),
        _table(
            plays.filter(regex="^(world|types|play|markets|settled|rounds|reversal_rate|(watched_)?gain)$")
        ),
        say("costs_table"),
        _table(naive.filter(regex="^(world|types|cost)")),
    ]
    return "\n\n".join(paragraphs) + "\n"


def _table(rows: pd.DataFrame) -> str:
    cells = rows.astype(object).map(lambda cell: number(cell, 4) if isinstance(cell, float) else str(cell))
    return markdown_table(list(rows.columns), cells.to_numpy())


def _judge(name: str, checks: Iterable[object], **facts: object) -> Claim:
    paper, ours = say(name, listed=_listed, bound=BOUND, **facts).split("\n\n")
    held = [bool(check) for check in checks]
    return Claim(paper, ours, "Differs" if not any(held) else "Agrees" if all(held) else "Partly")


def _listed(figures: Iterable[float], decimals: int = 1, scale: int = 1, unit: str = "") -> str:
    return with_and(number(scale * each, decimals) + unit for each in figures) or "none"


def _on_gains(results: Results) -> Iterator[Claim]:
    for name, least, most, scenarios in (
        ("low_noise", 20, 30, ["default", "no common shock", "12 workers", "8 types"]),
        ("high_noise", 5, 10, ["noise 1", "noise 2", "common shock 0.75", "noise 2 and common shock 0.75"]),
    ):
        gains = results.headlines["gain"][scenarios]
        held = (100 * gains).round().between(least, most)
        yield _judge(name, held, least=least, most=most, gains=list(gains.items()))


def _on_prediction(results: Results) -> Iterator[Claim]:
    panels = {panel.title: results[panel.block] for panel in design.PANELS}
    rows = pd.concat(panels.values())
    rows = rows[~rows.index.duplicated()]
    positive = rows[rows["prediction"] > 0]
    factor = (positive["gain"] / positive["prediction"]).median()
    tracking = rows["gain"].corr(rows["prediction"])
    yield _judge("tracks", [tracking > 0.5, factor >= 2], n=len(rows), tracking=tracking, factor=factor)

    exceptions = [
        (panel.title, f"{row[panel.setting]:g}", row)
        for panel in design.PANELS
        for _, row in panels[panel.title].iterrows()
        if row.excess < -_CLEAR * row.excess_se and row.common_shock < 1
    ]
    yield _judge("lower_bound", [not exceptions], exceptions=exceptions)

    alike = results.headlines.loc[["common shock certain", "common shock certain, no noise"]]
    yield _judge("alike", (alike["excess"] + 0.02).abs() <= 0.01, noisy=alike.iloc[0], tied=alike.iloc[1])

    flipped = panels["Reversal noise"].query("reversal_rate > 0.5")
    yield _judge("flipped", flipped["gain"] < 0, rows=flipped)

    seasons = panels["Time-varying arrivals"][["gain", "prediction"]]
    moves = seasons.max() - seasons.min()
    yield _judge("seasons", moves < 0.01, moves=moves)


def _on_bdpm(results: Results, reading: str) -> Iterator[Claim]:
    rows = results[design.bdpm_block(design.READINGS[reading], capped=True)]

    worst = rows.query("tasks <= 5000").groupby("workers", as_index=False)[_BALANCE].max()
    yield _judge("stays", (worst[_BALANCE] < BOUND).to_numpy().ravel(), reading=reading, rows=worst)

    few = rows.query("tasks == 10000 and workers < 12")
    already = bool((worst.query("workers < 12")[_BALANCE] > BOUND).any(axis=None))
    broken = (few[_BALANCE] > BOUND).any(axis=1) & (not already)
    yield _judge("breaks", broken, reading=reading, rows=few, already=already)

    many = rows.query("tasks >= 1000 and workers == 12")
    yield _judge("flat", [((many[_BALANCE] - 2.5).abs() < 0.25).all().any()], reading=reading, rows=many)

    early, late = (rows.query(where)["cap_reached"].max() for where in ("tasks < 5000", "workers == 12"))
    yield _judge("cap", [early <= 0.05, late <= 0.05], reading=reading, early=early, late=late)

    plain = results[design.effort_block("dpm")].query("effort_noise == 0")
    both = rows.merge(plain, on=["workers", "tasks"], suffixes=("", "_dpm"))
    kept = (both["value_gain"] / both["value_gain_dpm"]).tolist()
    yield _judge("efficient", [kept[-1] >= 0.95], reading=reading, kept=kept)


def _on_balance(results: Results) -> Iterator[Claim]:
    centre = results[design.CALL_CENTRE].iloc[0]
    yield _judge("call_centre", [centre.imbalance <= centre.imbalance_bound], centre=centre)

    rotation, dpm = map(results.effort_imbalances, ("rotation", "dpm"))
    powers = [np.polyfit(np.log(each.index), np.log(each[1]), 1)[0] for each in (rotation, dpm)]
    yield _judge("square_root", [abs(power - 0.5) < 0.05 for power in powers], powers=powers)

    ratios = (dpm / rotation).iloc[-1].loc[[0.25, 1, 2]].tolist()
    yield _judge("collapses", [ratios[-1] < 1.25], ratios=ratios)


def _on_strategy(plays: pd.DataFrame) -> Iterator[Claim]:
    by_play = plays[plays["responding"]].set_index(["play", "world", "types"])
    names = strategy.HONEST, strategy.ALL_RESPOND, strategy.ONE_RESPONDS, strategy.ONE_HONEST
    honest, played, gamer, naive = map(by_play.xs, names)
    pays = gamer["watched_gain_change"] > _CLEAR * gamer["watched_gain_change_se"]
    yield _judge("margin", pays, gamer=gamer, honest=honest)
    yield _judge("sophisticated", naive["cost"] > _CLEAR * naive["cost_se"], naive=naive)
    two, four = (played.xs(types, level="types") for types in strategy.TYPES)
    yield _judge("exaggerate", (two["reversed_outright"] == 0) & (two["settled"] == 1), two=two)
    yield _judge("little", four["reversal_rate_change"] < _LITTLE, four=four, little=_LITTLE)
    unharmed = two["gain_change"] >= -_CLEAR * two["gain_change_se"] - 1e-9
    explained = unharmed | (two["reversal_rate_change"] >= _LITTLE)
    yield _judge("harms", explained, two=two, honest=honest.xs(2, level="types"))
