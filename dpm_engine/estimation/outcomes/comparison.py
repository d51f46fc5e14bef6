"""DPM against Rotation on what workers get. These tests are secondary, and adjusted as one family."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from dpm_engine.estimation import jackknife
from dpm_engine.estimation.estimators import MIN_GROUPS, Contrast
from dpm_engine.estimation.jackknife import Estimate, Term, Terms
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.outcomes.by_rule import outcomes_by_rule
from dpm_engine.estimation.outcomes.means import share_of
from dpm_engine.estimation.outcomes.willingness import Willingness, measure_willingness
from dpm_engine.estimation.sample import Sample, ratio
from dpm_engine.estimation.scores import score_groups
from dpm_engine.market import Floats
from dpm_engine.study.design import COMPARED, design_of

OUTCOMES = ("earnings", "seconds", "load", "value", "satisfaction", "fairness")
_EQUAL = 1e-9  # equal shares must not count as worse, whatever rounding they met


@dataclass(frozen=True)
class Comparison:
    people: int  # with a figure; in a crossover, under both rules
    dpm: float  # the unadjusted mean per person
    rotation: float
    difference: Term  # its p-value is two-sided, and adjusted by Holm's method
    unadjusted_p_value: float


@dataclass(frozen=True)
class Outcomes:
    """What workers get under each rule."""

    by_rule: dict[str, Comparison]  # those of `OUTCOMES` that the exports have
    adjusted: bool  # whether the differences are adjusted for the gain's covariates
    worse_off: Term  # the share of people whose expected value per task is lower under DPM
    worse_off_in_total: Term | None  # for the sum over their tasks; None with equal weights
    willingness: Willingness | None
    currency: str

    def terms(self) -> dict[str, Terms]:
        """The rows of `Result.tidy()`, by analysis and term."""
        outcomes: Terms = {}
        for name, each in self.by_rule.items():
            outcomes |= {
                name: each.difference,
                f"{name}_dpm": Term(each.dpm),
                f"{name}_rotation": Term(each.rotation),
            }
        outcomes["worse_off"] = self.worse_off
        if self.worse_off_in_total:
            outcomes["worse_off_in_total"] = self.worse_off_in_total
        if not (choice := self.willingness):
            return {"outcomes": outcomes}
        willingness = {
            "median_low": Term(choice.median[0], choice.median_ci),
            "median_high": Term(choice.median[1], choice.median_ci),
            "earnings_difference": choice.earnings_difference,
            **{f"share_at_{row.amount:zg}": row.share for row in choice.demand},
        }
        return {"outcomes": outcomes, "willingness": willingness}


def compare_outcomes(exports: Exports) -> Outcomes | None:
    """None unless both rules were worked under, by people alone or by bots alone."""
    sample = exports.sample
    if exports.source == "mixed" or not set(design_of(sample).compared) <= set(sample.arms):
        return None
    rows, currencies = outcomes_by_rule(exports), exports.members["currency"].unique()
    one_currency = len(currencies) == 1
    names = [name for name in OUTCOMES if one_currency or name != "earnings"]
    return Outcomes(
        compare_rules(sample, {name: _under_each_rule(rows, name, len(sample.group)) for name in names}),
        Contrast(score_groups(sample).against_rotation()).adjustment != "none",
        *_worse_off(sample),
        measure_willingness(exports) if one_currency else None,
        currencies[0] if one_currency else "",
    )


def compare_rules(sample: Sample, outcomes: dict[str, Floats]) -> dict[str, Comparison]:
    """One family of tests. Each outcome is [DPM and Rotation, people], with NaN where a person has no figure."""
    scores = score_groups(sample)
    contrast, found = Contrast(scores.against_rotation()), {}
    for name, given in outcomes.items():
        figures = np.where(sample.crossover & np.isnan(given).any(axis=0), np.nan, given)
        if (~np.isnan(figures)).any(axis=1).all():
            found[name] = _compare(sample, figures, contrast, scores.in_contrast())
    adjusted = holm(np.array([each.unadjusted_p_value for each in found.values()]))
    return {
        name: replace(each, difference=replace(each.difference, p_value=float(p_value)))
        for (name, each), p_value in zip(found.items(), adjusted, strict=True)
    }


def holm(p_values: Floats) -> Floats:
    """Holm's adjusted p-values. A NaN is no test, and stays NaN."""
    order = np.argsort(p_values)[: (~np.isnan(p_values)).sum()]
    adjusted = np.full(len(p_values), np.nan)
    adjusted[order] = np.maximum.accumulate(p_values[order] * np.arange(len(order), 0, -1)).clip(max=1)
    return adjusted


def _under_each_rule(rows: pd.DataFrame, outcome: str, people: int) -> Floats:
    figures = np.full((len(COMPARED), people), np.nan)
    for under, rule in zip(figures, COMPARED, strict=True):
        own = rows[rows["treatment"] == rule]
        under[own["person"]] = own[outcome]
    return figures


def _compare(sample: Sample, figures: Floats, contrast: Contrast, held: np.ndarray) -> Comparison:
    """As `Contrast.gains`, with a person's figure in place of their successes. `held` marks its groups."""
    sums, counts = np.array([sample.sums_and_counts(each) for each in figures])[..., held].swapaxes(0, 1)
    people = int(counts[0].sum() if sample.crossover else counts.sum())
    known = counts.any(axis=0)
    sums, counts, treated = sums[:, known], counts[:, known], contrast.treated[known]
    if not contrast.scores.design.pooled:  # every group weighs the same
        sums, counts = np.nan_to_num(ratio(sums, counts)), np.sign(counts)
    dpm, rotation = (
        np.mean([jackknife.rates(*under, order) for order in (treated, ~treated)], axis=0)
        if sample.crossover
        else jackknife.rates(*under, under[1] > 0)
        for under in zip(sums, counts, strict=True)
    )
    replicates, covariates = dpm - rotation, contrast.covariates[known]
    freedom = len(treated) - 2 - covariates.shape[1]
    difference = Estimate(float(replicates[0]))
    if min(treated.sum(), (~treated).sum()) >= MIN_GROUPS:
        if covariates.shape[1]:
            replicates = jackknife.adjusted_difference(
                sums.sum(axis=0), treated, covariates, counts.sum(axis=0)
            )
        difference = jackknife.summarise(replicates, treated, freedom)
    term = difference.term(two_sided=True)
    return Comparison(people, float(dpm[0]), float(rotation[0]), term, term.p_value)


def _worse_off(sample: Sample) -> tuple[Term, Term | None]:
    """By the equilibrium shares, which everyone has whatever their arm. By realised tasks, luck would decide."""
    arrivals, known = sample.arrivals[sample.group], ~np.isnan(sample.shares.sum(axis=1))
    usual, under_dpm = ((arrivals * shares * sample.values).sum(axis=1) for shares in (1, sample.shares))
    per_task = ratio(under_dpm, (arrivals * sample.shares).sum(axis=1))
    in_total = under_dpm * sample.market_sizes[sample.group]
    shares = [share_of(sample, each < usual * (1 - _EQUAL), known) for each in (per_task, in_total)]
    return shares[0], shares[1] if np.ptp(sample.weights, axis=1).any() else None
