"""Every estimate of a result, by analysis and term: the rows of `tidy()`, and all that the report shows."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from dpm_engine.estimation.by_arm import compare_by_arm, preference_lead
from dpm_engine.estimation.descriptives import describe_tasks
from dpm_engine.estimation.estimators import Contrast
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.jackknife import Term, Terms
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.loads import load_terms
from dpm_engine.estimation.predictions import FORMULAS, INPUTS
from dpm_engine.estimation.strata import find_strata, people_to_rank
from dpm_engine.study.design import COMPARED, CROSSOVER_ORDERS


def collect_terms(
    exports: Exports, evidence: Evidence, loads: pd.DataFrame, tested: bool
) -> dict[str, Terms]:
    terms = dict(_tests(evidence)) if tested else {}
    for arm, contrast in evidence.further_arms.items():
        gain = contrast.summarise(contrast.gains).term()
        terms[f"further_arms.{arm}"] = {"productivity": Term(contrast.scores.rate(arm)), "gain": gain}
    if evidence.over_shuffled:
        terms["over_shuffled"] = {"gain": evidence.over_shuffled.term()}
    if len(exports.sample.arm):
        terms |= {f"by_arm.{name}": each for name, each in compare_by_arm(exports, tested)}
        terms |= describe_tasks(exports.sample)
        rules = [rule for rule in exports.sample.rules if rule in set(loads.get("rule", ()))]
        terms |= {f"loads.{rule}": load_terms(loads, rule) for rule in rules}
        if exports.sample.crossover:
            terms["preferred_part"] = {"dpm_lead": preference_lead(exports)}
    return terms


def _tests(evidence: Evidence) -> Iterator[tuple[str, Terms]]:
    for name, test in evidence.analyses.items():
        terms = {"gain": test.gain.term(), "prediction": test.prediction.term(), "excess": test.excess.term()}
        if name == "main":
            terms |= {
                part: getattr(evidence, part).term() for part in ("sorting", "finer_sorting", "specialising")
            }
        if test.tested:
            yield name, terms
    yield "productivity", {rule: Term(evidence.scores.rate(rule)) for rule in evidence.sample.rules}
    yield from ((f"inputs.{kind}", _inputs(evidence, kind)) for kind in FORMULAS)
    means = map(Term, evidence.contrast.scores.market.mean(axis=0))
    yield "market", dict(zip(("n_workers", "share_x", "w_x", "w_y"), means, strict=True))
    strata, people = find_strata(evidence.contrast.scores), people_to_rank(evidence.contrast.scores)
    yield "ranking", {"people": Term(sum(people[each].sum() for each in strata)), "strata": Term(len(strata))}
    if evidence.sample.crossover:
        yield from _orders(evidence.contrast)
    if leaving := evidence.attrition:
        figures = leaving.rates | dict(zip(("lee_low", "lee_high"), leaving.lee_bounds, strict=True))
        terms = {name: Term(figure) for name, figure in figures.items()}
        yield "attrition", terms | {"difference": leaving.difference.term(two_sided=True)}


def _inputs(evidence: Evidence, kind: str) -> Terms:
    """The formula's inputs, and its two ends as a line in the reversal rate."""
    formula, contrast = FORMULAS[kind], evidence.contrast
    inputs, one_arm = formula.inputs(contrast.scores), formula.from_one_arm(contrast.scores.design)
    found = (contrast.summarise(each, one_arm) for each in inputs.T)
    terms = {name: Term(each.value, each.interval, each.se) for name, each in zip(INPUTS, found, strict=True)}
    for rate in (0, 1):
        predicted = formula.predict(contrast.scores, np.where([0, 0, 0, 1], rate, inputs))
        terms[f"prediction_at_reversal_{rate}"] = Term(predicted[0])
    return terms


def _orders(contrast: Contrast) -> Iterator[tuple[str, Terms]]:
    for order, gains in zip(CROSSOVER_ORDERS, contrast.gains_by_order, strict=True):
        scores = contrast.scores.take(contrast.scores.arm == order)
        terms = {rule: Term(scores.rate(rule)) for rule in COMPARED}
        yield f"orders.{order}", terms | {"gain": contrast.summarise(gains).term()}
    first, second = contrast.gains_by_order
    yield "orders", {"order_effect": contrast.summarise(second - first).term(two_sided=True)}
