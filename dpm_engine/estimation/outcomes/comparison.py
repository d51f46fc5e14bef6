"""One rule against another on what workers get. These tests are secondary, and adjusted as one family."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from dpm_engine.estimation import jackknife
from dpm_engine.estimation.contrast import Contrast, contrast_of, within_shared_strata
from dpm_engine.estimation.estimate import Analysis, Estimate
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.outcomes.by_rule import outcomes_by_rule
from dpm_engine.estimation.outcomes.means import share_of
from dpm_engine.estimation.sample import Sample
from dpm_engine.market import Floats
from dpm_engine.study.design import COMPARED, further_arms

OUTCOMES = ("earnings", "seconds", "load", "value", "satisfaction", "fairness")
_EQUAL = 1e-9  # equal shares must not count as worse, whatever rounding they met


def compare_outcomes(exports: Exports, with_earnings: bool) -> Iterator[tuple[str, Analysis]]:
    """Compare DPM with Rotation, and each further arm with both, on those of `OUTCOMES` that the exports have."""
    rows, sample = outcomes_by_rule(exports), exports.sample
    names = [name for name in OUTCOMES if with_earnings or name != "earnings"]
    outcomes = {name: rows[name].to_numpy(float).reshape(len(sample.own), -1).T for name in names}
    yield "outcomes", Analysis(compare_rules(sample, outcomes) | _worse_off(sample))
    for arm, control in product(further_arms(exports.rules), COMPARED):
        yield f"outcomes.{arm}.{control}", compare_rules(sample, outcomes, (arm, control))


def compare_rules(sample: Sample, outcomes: dict[str, Floats], rules: tuple[str, str] = COMPARED) -> Analysis:
    """Test one family of outcomes, each [parts, people] with NaN where a person has no figure.

    An outcome's term is the difference, with a two-sided p-value adjusted by Holm's method. NAME_RULE is
    a rule's unadjusted mean.
    """
    contrast = contrast_of(sample) if rules == COMPARED else within_shared_strata(sample, *rules)
    compared = {name: _compare(sample, contrast, figures) for name, figures in outcomes.items()}
    compared = {name: each for name, each in compared.items() if not np.isnan(each[1] + each[2])}
    adjusted, found = holm(np.array([each[0].p_value for each in compared.values()])), Analysis()
    for (name, (difference, *means)), p_value in zip(compared.items(), adjusted, strict=True):
        found[name] = replace(difference, p_value=p_value)
        found |= {f"{name}_{rule}": Estimate(mean) for rule, mean in zip(rules, means, strict=True)}
    return found


def holm(p_values: Floats) -> Floats:
    """Adjust p-values by Holm's method. A NaN is no test, and stays NaN."""
    order = np.argsort(p_values)[: (~np.isnan(p_values)).sum()]
    adjusted = np.full(len(p_values), np.nan)
    adjusted[order] = np.maximum.accumulate(p_values[order] * np.arange(len(order), 0, -1)).clip(max=1)
    return adjusted


def _compare(sample: Sample, contrast: Contrast, figures: Floats) -> tuple[Estimate, float, float]:
    """Give the difference and the rules' means. In a crossover a person needs a figure under both."""
    first, *second = map(sample.sums_and_counts, np.where(np.isnan(figures).any(axis=0), np.nan, figures))
    contrast = contrast.among(first[1] > 0)
    if second:
        contrast = replace(contrast, pooled=True, covariates=None)
        differences = np.mean(contrast.within_groups(first, second[0]), axis=0)
        dpm, rotation = np.add(contrast.levels(*first), contrast.levels(*second[0])[::-1]) / 2
    else:
        differences, (dpm, rotation) = contrast.difference(*first), contrast.levels(*first)
    people = int(first[1] @ (contrast.treated | contrast.control))
    return replace(contrast.summarise(differences, two_sided=True), people=people), dpm[0], rotation[0]


def _worse_off(sample: Sample) -> dict[str, Estimate]:
    """Count by the equilibrium shares, which everyone has whatever their arm. By realised tasks, luck would decide."""
    arrivals, known = sample.arrivals[sample.group], ~np.isnan(sample.shares.sum(axis=1))
    usual, under_dpm = ((arrivals * shares * sample.values).sum(axis=1) for shares in (1, sample.shares))
    expected = {"worse_off": jackknife.ratio(under_dpm, (arrivals * sample.shares).sum(axis=1))}
    if np.ptp(sample.weights, axis=1).any():  # DPM then also changes how many tasks a person gets
        expected["worse_off_in_total"] = under_dpm * sample.market_sizes
    return {name: share_of(sample, each < usual * (1 - _EQUAL), known) for name, each in expected.items()}
