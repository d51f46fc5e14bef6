"""The four designs: live groups or earlier partners, in separate arms or a crossover."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product
from typing import Any, Literal, get_args

Matching = Literal["live", "earlier"]
DesignKind = Literal["between", "crossover"]  # the study file calls it `design`
COMPARED = ("dpm", "rotation")  # the rules in the hypothesis
CROSSOVER_ORDERS = ("dpm|rotation", "rotation|dpm")


@dataclass(frozen=True)
class Design:
    matching: Matching = "live"
    comparison: DesignKind = "between"

    @property
    def live(self) -> bool:
        return self.matching == "live"

    @property
    def crossover(self) -> bool:
        return self.comparison == "crossover"

    @property
    def parts(self) -> int:
        return 2 if self.crossover else 1

    @property
    def unit(self) -> str:
        """What is randomised."""
        return "group" if self.live else "participant"

    @property
    def arm_word(self) -> str:
        """What a unit draws."""
        return "order" if self.crossover else "arm"

    @property
    def name(self) -> str:
        partners = "live groups" if self.live else "earlier partners"
        return f"{'a crossover' if self.crossover else 'a study of separate arms'} with {partners}"

    @property
    def compared(self) -> tuple[str, str]:
        """The two treatments that the test needs."""
        return CROSSOVER_ORDERS if self.crossover else COMPARED


DESIGNS = tuple(Design(*each) for each in product(get_args(Matching), get_args(DesignKind)))


def compared_first(arms: Iterable[str]) -> list[str]:
    return sorted(arms, key=lambda arm: (arm not in COMPARED, arm))


def further_arms(treatments: Iterable[str]) -> list[str]:
    """Pick those that are no part of the hypothesis."""
    return [each for each in treatments if each not in (*COMPARED, *CROSSOVER_ORDERS)]


def design_of(holder: Any) -> Design:
    """Return the design of anything with the settings `matching` and `design`, such as a study or a result."""
    return Design(holder.matching, holder.design)
