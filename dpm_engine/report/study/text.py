"""Arms, analyses and flags as they stand in a sentence."""

from collections.abc import Iterable

from dpm_engine.estimation.adjustments import ADJUSTMENTS
from dpm_engine.estimation.estimators import Estimates
from dpm_engine.estimation.evidence import RIVALS
from dpm_engine.estimation.quality import FAST, FAST_SECONDS, FEWEST_ANSWERS, MOSTLY, OFTEN
from dpm_engine.mechanisms import traits
from dpm_engine.study.automation import SIGNS
from dpm_engine.study.draws import rules_in

PAPER = 'Terence Highsmith II, "Do Preferences Matter in Balanced Task Allocation?"'

# By the analysis's name. One that is not here is shown by its name.
LABELS = {
    "main": "main analysis",
    "forecasts": "adjusted for practice and reports",
    "practice": "adjusted for the practice score",
    "none": "unadjusted",
    "ranked": "ranked prediction",
    "paper": "the paper's prediction",
    "paper_of_everyone": "the paper's prediction with reversals as a share of everyone",
    "centred": "centred prediction",
    "plain": "plain prediction",
    "plain_dpm_reversals": "plain, with the reversal rate under DPM",
    "plain_rounded": "plain, with κ rounded",
    "plain_dpm_reversals_rounded": "plain, with the reversal rate under DPM and κ rounded",
    "plain_product": "plain, with g_both as a product",
    "first_part": "first part alone",
    "completers": "completers only",
    "whole_groups": "groups with no dropout",
    "without_flagged": "without flagged people",
}

FLAGS = {  # each with its name and its rule
    "fast": (
        "Very fast answers",
        f"at least {OFTEN:.0%} of their work tasks were answered in less than {FAST:.0%} of the median time of "
        f"right answers to that type, or in less than {FAST_SECONDS} second",
    ),
    "junk": (
        "Junk answers",
        f"they gave one and the same wrong answer to each type, for at least {MOSTLY:.0%} of {FEWEST_ANSWERS} or "
        "more answered work tasks",
    ),
    "flat": ("Flat report", "they gave every task type the same value"),
    "pasted": ("Pasted", "the browser reported a paste during a work task"),
    "distracted": ("Lost focus", f"the page lost focus during at least {OFTEN:.0%} of their work tasks"),
    "automated": ("Signs of automation", ", or ".join(SIGNS.values())),
}


def arm_name(arm: str) -> str:
    """A rule, such as "DPM", or a crossover's order, such as "DPM first"."""
    if not arm:
        return "No group"
    first, *later = rules_in(arm)
    return traits(first).label + (" first" if later else "")


def adjustment_name(name: str) -> str:
    return LABELS.get(name, f"adjusted for {name.replace('_', ' ')}")


def analysis_label(name: str, capital: bool = True) -> str:
    label = adjustment_name(name) if name in ADJUSTMENTS else LABELS.get(name, name)
    return label[0].upper() + label[1:] if capital else label


def prediction_name(kind: str) -> str:
    """As it stands after "the"."""
    return "paper's prediction" if kind == "paper" else f"{kind} prediction"


def shown_predictions(deciding: str) -> list[str]:
    """The one that decides, first. The others are only sensitivity rows, unless one of them was registered."""
    return list(dict.fromkeys([deciding, RIVALS[deciding], "ranked", "paper"]))


def split_labels(prediction: str) -> dict[str, str]:
    """The gain as a sum, by the names of its terms."""
    return {
        "prediction": analysis_label(prediction),
        "finer_sorting": "+ Finer sorting",
        "specialising": "+ Specialising",
        "gain": "= Gain of DPM",
    }


def outcome_word(test: Estimates) -> str:
    if not test.outcome:
        return "No verdict"
    return test.outcome.capitalize() if test.supported or test.can_refute else "Not shown"


def describe_flags(flags: Iterable[str] = FLAGS) -> str:
    return "\n".join("{}: {}.".format(*FLAGS[flag]) for flag in flags)
