"""The method in words. A plan states every rule in advance, and a report only what applied."""

from collections.abc import Sequence

from dpm_engine.estimation.abandoned import FIT_WORTH
from dpm_engine.estimation.contrast import MIN_GROUPS, MIN_GROUPS_TO_ADJUST
from dpm_engine.estimation.findings import Findings
from dpm_engine.estimation.randomisation import DRAWS
from dpm_engine.prose import Prose
from dpm_engine.report.study.text import ANALYSES, FLAGS, PAPER, PREDICTIONS, arm_name
from dpm_engine.study.design import COMPARED, Design

say = Prose(__file__)

_ESTIMATORS = (
    "Outcome",
    "Gain",
    "Predictions",
    "The split of the gain",
    "Inference",
    "Comparing conditions",
    "Further arms",
)
_PROMISES = (
    "Exclusions",
    "What the verdict rests on",
    "Data quality",
    "Secondary analyses",
    "What workers get",
)


def describe_methods(
    design: Design,
    prediction: str,
    choice: bool = False,
    conditions: bool = False,
    further: Sequence[str] = (),
) -> dict[str, str]:
    """Write a plan's paragraphs, by heading. Lines after a paragraph's first are a list.

    `choice` and `conditions` say whether the study has them, and `further` names its further arms.
    """
    facts = {
        "planned": True,
        "adjusted": True,
        "abandoned": True,
        "choice": choice,
        "conditions": conditions,
        "further": list(further),
        "decides": PREDICTIONS[prediction],
        "flags": list(FLAGS.values()),
        "analyses": [label for name, label in ANALYSES.items() if name != prediction],
    }
    return _paragraphs(("Hypothesis", *_ESTIMATORS, *_PROMISES), design, facts)


def methods_used(found: Findings) -> dict[str, str]:
    """Write a report's paragraphs, by heading."""
    facts: dict[str, object] = {
        "planned": False,
        "adjusted": found.adjusted,
        "abandoned": bool(found.exports.sample.left.any()),
    }
    further = [arm_name(arm) for arm in found.exports.rules if arm not in COMPARED]
    facts |= {"conditions": found.conditions is not None, "further": further}
    return _paragraphs(_ESTIMATORS, found.exports.design, facts)


def _paragraphs(headings: tuple[str, ...], design: Design, facts: dict) -> dict[str, str]:
    limits = {
        "fewest": MIN_GROUPS,
        "fewest_to_adjust": MIN_GROUPS_TO_ADJUST,
        "worth": FIT_WORTH,
        "draws": DRAWS,
    }
    texts = {heading: say(heading, design=design, paper=PAPER, **limits, **facts) for heading in headings}
    return {heading: text.replace("\n\n", "\n") for heading, text in texts.items() if text}
