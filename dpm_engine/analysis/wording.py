"""Arms and designs as they stand in a sentence."""

from dpm_engine.mechanisms import traits
from dpm_engine.study.draws import rules_in


def arm_name(arm: str) -> str:
    """A rule, such as "DPM", or a crossover's order, such as "DPM first"."""
    if not arm:
        return "No group"
    first, *later = rules_in(arm)
    return traits(first).label + (" first" if later else "")


def design_name(crossover: bool, earlier: bool) -> str:
    return (
        f"{'a crossover' if crossover else 'a study of separate arms'} with "
        f"{'earlier partners' if earlier else 'live groups'}"
    )


def unit_name(matching: str) -> str:
    """What was randomised."""
    return "participant" if matching == "earlier" else "group"
