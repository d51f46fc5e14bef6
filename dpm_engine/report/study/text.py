"""Arms, analyses, flags and estimates as they stand in a sentence."""

import math
from collections.abc import Collection, Iterable
from itertools import compress

from dpm_engine.estimation.estimate import Estimate
from dpm_engine.estimation.findings import Findings
from dpm_engine.estimation.quality import FAST, FAST_SECONDS, FEWEST_ANSWERS, MOSTLY, OFTEN
from dpm_engine.mechanisms.registry import traits
from dpm_engine.study.automation import SIGNS
from dpm_engine.study.draws import rules_in
from dpm_engine.text import count, number

PAPER = 'Terence Highsmith II, "Do Preferences Matter in Balanced Task Allocation?"'

PREDICTIONS = {"ranked": "ranked prediction", "paper": "paper's prediction"}  # each follows "the"

# Each other test of the hypothesis, as it follows "The verdict differs".
ANALYSES = {
    **{kind: f"against the {name}" for kind, name in PREDICTIONS.items()},
    "unadjusted": "with the unadjusted gain",
    "completers": "without those who left",
    "without_flagged": "without flagged people",
    "other_bins": "with other bins",
    "everyone": "without the analyst's exclusions",
}

FLAGS = {  # what a flagged person did
    "fast": f"answered at least {OFTEN:.0%} of work tasks in under {FAST_SECONDS} second, or in under {FAST:.0%} of "
    "the median time of right answers to that type",
    "junk": f"repeated one wrong answer per type in at least {MOSTLY:.0%} of {FEWEST_ANSWERS} or more answers",
    "flat": "gave every task type the same value",
    "pasted": "pasted during a work task",
    "distracted": f"lost the page's focus during at least {OFTEN:.0%} of work tasks",
    "automated": f"showed signs of automation ({', or '.join(SIGNS.values())})",
}


def arm_name(arm: str) -> str:
    """Name a rule, such as "DPM", or a crossover's order, such as "DPM first"."""
    first, *later = rules_in(arm)
    return traits(first).label + (" first" if later else "")


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def name_bins(types: Iterable[str], in_x: Collection[str]) -> str:
    """Write bins as "x = addition, zeros; y = shapes, words"."""
    return f"x = {', '.join(sorted(in_x))}; y = {', '.join(sorted(set(types) - set(in_x)))}"


def own_bins(found: Findings) -> str:
    types = found.exports.types
    return name_bins(types, list(compress(types, found.exports.sample.in_x)))


def figure(estimate: Estimate, scale: float = 100, decimals: int = 1) -> str:
    """Write an estimate with its interval, by default in percentage points: "12.8 (9.1 to 16.5)"."""
    value, low, high = (number(scale * each, decimals) for each in (estimate.value, *estimate.interval))
    return value if math.isnan(estimate.interval[0]) else f"{value} ({low} to {high})"


def sample_size(found: Findings) -> str:
    design, members = found.exports.design, found.exports.members
    under = "with" if design.crossover else "under"
    arms = ", ".join(f"{size:,} {under} {arm_name(arm)}" for arm, size in found.groups.items())
    groups = f" in {count(sum(found.groups.values()), 'group')}" if design.live else ""
    sessions = count(members["session"].nunique(), "session")
    return f"{count(len(members), 'participant')}{groups} ({arms}), from {sessions}"
