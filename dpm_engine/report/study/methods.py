"""The method in words. A plan states every rule in advance, and a report only what applied."""

from collections.abc import Iterable

from dpm_engine.estimation.abandoned import FIT_WORTH
from dpm_engine.estimation.contrast import MIN_GROUPS, MIN_GROUPS_TO_ADJUST
from dpm_engine.estimation.findings import Findings
from dpm_engine.estimation.randomisation import DRAWS
from dpm_engine.prose import Prose
from dpm_engine.report.study.text import ANALYSES, FLAGS, PAPER, PREDICTIONS, arm_name
from dpm_engine.study.config import Study
from dpm_engine.study.design import Design, design_of, further_arms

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


def describe_methods(study: Study) -> dict[str, str]:
    """Write a plan's paragraphs, by heading. Lines after a paragraph's first are a list."""
    facts = {
        "planned": True,
        "adjusted": True,
        "abandoned": True,
        "choice": study.choice is not None,
        "conditions": len(study.conditions) > 1,
        "decides": PREDICTIONS[study.prediction],
        "flags": list(FLAGS.values()),
        "analyses": [label for name, label in ANALYSES.items() if name != study.prediction],
    }
    return _paragraphs(say.templates, design_of(study), study.arms, facts)


def methods_used(found: Findings) -> dict[str, str]:
    """Write a report's paragraphs, by heading."""
    facts = {
        "planned": False,
        "adjusted": found.adjusted,
        "abandoned": bool(found.exports.sample.left.any()),
        "conditions": found.conditions is not None,
    }
    return _paragraphs(_ESTIMATORS, found.exports.design, found.exports.rules, facts)


def _paragraphs(headings: Iterable[str], design: Design, arms: Iterable[str], facts: dict) -> dict[str, str]:
    facts = facts | {
        "further": [arm_name(arm) for arm in further_arms(arms)],
        "fewest": MIN_GROUPS,
        "fewest_to_adjust": MIN_GROUPS_TO_ADJUST,
        "worth": FIT_WORTH,
        "draws": DRAWS,
    }
    texts = {heading: say(heading, design=design, paper=PAPER, **facts) for heading in headings}
    return {heading: text.replace("\n\n", "\n") for heading, text in texts.items() if text}
