"""Who left during the deciding work: whether it differs between the rules, and bounds on the gain of stayers."""

import math

import numpy as np
import pandas as pd

from dpm_engine.estimation.contrast import Contrast
from dpm_engine.estimation.estimate import Analysis, Estimate
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.jackknife import ratio
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.sample import Sample, over_types
from dpm_engine.market import Floats
from dpm_engine.study.design import COMPARED
from dpm_engine.study.draws import rules_in


def measure_attrition(exports: Exports, evidence: Evidence) -> Analysis:
    """Give each rule's share of people who left and of tasks abandoned, the difference in leaving, and Lee's bounds."""
    if not (exports.trials["status"] != "").any():
        return Analysis()
    withdrawn = _withdrawn(exports)
    people = pd.concat([exports.members.assign(left=exports.sample.left), withdrawn])
    groups = people.groupby(["session", "group", "treatment"])["left"].agg(["sum", "count"]).reset_index()
    rules = np.array([rules_in(each)[0] for each in groups["treatment"]])
    contrast = Contrast(rules == "dpm", rules == "rotation")
    counts = groups[["sum", "count"]].to_numpy(float).T
    unseen = [sum(rules_in(each)[0] == rule for each in withdrawn["treatment"]) for rule in COMPARED]
    figures = {rule: level[0] for rule, level in zip(COMPARED, contrast.levels(*counts), strict=True)}
    figures |= {f"abandoned_{rule}": share for rule, share in evidence.abandoned.items()}
    figures |= zip(("lee_low", "lee_high"), lee_bounds(exports.sample, unseen), strict=True)
    difference = contrast.summarise(contrast.difference(*counts), two_sided=True)
    return Analysis({name: Estimate(each) for name, each in figures.items()}, difference=difference)


def _withdrawn(exports: Exports) -> pd.DataFrame:
    """Find the people who drew an arm and took their data back. One who did all their work left in the last part."""
    people, analysed = exports.people, exports.analysed_groups
    gone = people[(people["excluded"] == "withdrawn") & (people["group"] != "") & (people["treatment"] != "")]
    alone = (gone["group_row"] < 0) & gone["session"].isin(analysed["session"])
    gone = gone[alone | gone["group_row"].isin(analysed.index)]
    return gone.assign(left=gone["left_in"].fillna(exports.design.parts) == 1)


def lee_bounds(sample: Sample, unseen: list[int]) -> tuple[float, float]:
    """Give Lee's (2009) bounds on the unadjusted gain of the people who would stay under either rule.

    The arm that kept more people loses its surplus, from the top for one bound and from the bottom for the other.
    `unseen` counts each arm's people who withdrew, of whose work nothing is known.
    """
    tasks, successes = over_types(sample.tasks), over_types(sample.successes)
    arms = [sample.in_arm(rule) & (tasks > 0) for rule in COMPARED]
    stayers = [arm & ~sample.left for arm in arms]
    staying = ratio(np.sum(stayers, axis=1), np.sum(arms, axis=1) + unseen)
    if not (staying > 0).all():
        return math.nan, math.nan
    dpm, rotation = (
        _trimmed_rates(successes[stayed], tasks[stayed], staying.min() / share)
        for stayed, share in zip(stayers, staying, strict=True)
    )
    return float(dpm[0] - rotation[1]), float(dpm[1] - rotation[0])


def _trimmed_rates(successes: Floats, tasks: Floats, kept: float) -> list[float]:
    """Give the pooled rates of the worst and of the best share `kept` of people. Those at the cut count in part."""
    _, level, people = np.unique(successes / tasks, return_inverse=True, return_counts=True)
    worse, better = people.cumsum() - people, len(tasks) - people.cumsum()
    weights = [np.clip((kept * len(tasks) - before) / people, 0, 1)[level] for before in (worse, better)]
    return [weight @ successes / (weight @ tasks) for weight in weights]
