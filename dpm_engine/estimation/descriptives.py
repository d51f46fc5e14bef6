"""Who the participants were before treatment, how they fared, what they answered, and how hard each type was."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from dpm_engine.estimation.contrast import Contrast
from dpm_engine.estimation.estimate import Analysis, Estimate
from dpm_engine.estimation.jackknife import ratio
from dpm_engine.estimation.joining import Exports
from dpm_engine.market import Floats
from dpm_engine.schema import SURVEY_PREFIX
from dpm_engine.study.design import COMPARED

Measure = tuple[str, Floats | pd.Series]  # a name, and each analysed person's figure or NaN


def describe_people(exports: Exports, contrast: Contrast) -> Iterator[tuple[str, Analysis]]:
    """Compare the arms, unadjusted. A measure's term is the difference; NAME_dpm and NAME_rotation are the means."""
    for analysis, measures in (("balance", _before_treatment(exports)), ("experience", _afterwards(exports))):
        found = Analysis()
        for name, figures in measures:
            sums, counts = exports.sample.sums_and_counts(np.asarray(figures, dtype=float))
            if counts.any():
                known = contrast.unadjusted().among(counts > 0)
                dpm, rotation = levels = known.levels(sums, counts)
                found[name] = known.summarise(dpm - rotation, two_sided=True)
                found |= {
                    f"{name}_{rule}": Estimate(each[0]) for rule, each in zip(COMPARED, levels, strict=True)
                }
        yield analysis, found


def describe_types(exports: Exports) -> Analysis:
    """Give each type's mean report, and its success rate in practice and on the tasks reached under each rule."""
    sample = exports.sample
    figures = {
        "report": sample.values.mean(axis=0),
        "practice": ratio(sample.practice_successes.sum(axis=0), sample.practice_tasks.sum(axis=0)),
    }
    for rule in exports.rules:
        figures[rule] = ratio(sample.in_arm(rule) @ sample.successes, sample.in_arm(rule) @ sample.reached)
    return Analysis(
        (f"{name}.{kind}", Estimate(figure))
        for name, each in figures.items()
        for kind, figure in zip(exports.types, each, strict=True)
    )


def _before_treatment(exports: Exports) -> Iterator[Measure]:
    sample, people = exports.sample, exports.members
    for name, in_bin in (("x", sample.in_x), ("y", ~sample.in_x)):
        yield f"practice_{name}", ratio(sample.practice_successes @ in_bin, sample.practice_tasks @ in_bin)
        yield f"report_{name}", sample.values[:, in_bin].mean(axis=1)
    yield "check_attempts", people["check_attempts"]
    yield "on_phone", (people["device"] == "phone").where(people["device"] != "")


def _afterwards(exports: Exports) -> Iterator[Measure]:
    """Yield the time taken, the survey's closed questions, and the study's own whose answers are all numbers."""
    people = exports.members
    yield from ((name, people[name]) for name in ("minutes", "strategic"))
    if exports.design.crossover:
        part = people["preferred_part"].to_numpy()
        dpm_part = np.where(exports.sample.in_arm("dpm"), 1, 2)
        yield "preferred_dpm", np.where(np.isnan(part), np.nan, part == dpm_part)
        yield "preferred_rotation", np.where(np.isnan(part), np.nan, part == 3 - dpm_part)
    for column in people.columns[people.columns.str.startswith(SURVEY_PREFIX)]:
        given = people[column].astype(str)
        numbers = pd.to_numeric(given.str.replace(",", "."), errors="coerce").where(np.isfinite)
        if (numbers.notna() == (given != "")).all():
            yield column, numbers
