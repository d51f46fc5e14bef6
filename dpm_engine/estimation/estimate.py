"""The one shape of an estimate, and the named analyses that hold estimates."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from scipy.special import stdtr, stdtrit

ALPHA = 0.05  # the test is one-sided at this level; intervals are two-sided and cover 1 - ALPHA
POWER = 0.8

Outcome = Literal["supported", "refuted", "inconclusive"]
PerStudy = Any  # one value, or an array with one for each of many simulated studies


@dataclass(frozen=True)
class Estimate:
    """A figure with its uncertainty: one row of `Result.tidy()`. What is unknown is NaN."""

    value: PerStudy = math.nan
    se: PerStudy = math.nan
    interval: tuple[PerStudy, PerStudy] = (math.nan, math.nan)
    p_value: PerStudy = math.nan
    freedom: PerStudy = math.nan  # degrees of freedom
    people: int | None = None  # whom it rests on, where that is not everyone

    @property
    def tested(self) -> PerStudy:
        return ~np.isnan(self.p_value)

    @property
    def above_zero(self) -> PerStudy:
        """Tell whether a one-sided test shows a true value above zero."""
        return np.less(self.p_value, ALPHA)

    @property
    def below_zero(self) -> PerStudy:
        return np.greater(self.p_value, 1 - ALPHA)

    @property
    def detectable(self) -> PerStudy:
        """Give the smallest true value that the one-sided test would show with the chance `POWER`."""
        return (stdtrit(self.freedom, 1 - ALPHA) + stdtrit(self.freedom, POWER)) * self.se


def student(value: PerStudy, se: PerStudy, freedom: PerStudy, two_sided: bool = False) -> Estimate:
    """Add Student's interval, and a p-value for a true value above zero, or else for one that is not zero."""
    margin = stdtrit(freedom, 1 - ALPHA / 2) * se
    t = value / np.maximum(se, 1e-9)  # rounding error must not be significant
    p_value = 2 * stdtr(freedom, -np.abs(t)) if two_sided else stdtr(freedom, -t)
    return Estimate(value, se, (value - margin, value + margin), p_value, freedom)


class Analysis(dict[str, Estimate]):
    """The estimates of one analysis, by term. One that tests the hypothesis also has an `outcome`.

    Its figures are attributes too: `gain` is `self["gain"].value`, and so are `gain_ci`, `gain_se` and
    `gain_p_value`. `p_value` is that of the excess, or else of the first term that has one.
    """

    outcome: Outcome | None = None

    def __missing__(self, term: str) -> Estimate:
        return Estimate()

    def __getattr__(self, name: str) -> Any:
        try:
            return self.figures()[name]
        except KeyError:
            raise AttributeError(f"This analysis has no {name!r}. It has {', '.join(self)}.") from None

    def figures(self) -> dict[str, Any]:
        """List its figures under their names as attributes."""
        found = dict(self._figures())
        tests = [each.p_value for each in (self["excess"], *self.values()) if each.tested]
        found["p_value"] = float(tests[0]) if tests else math.nan
        if "excess" in self:
            found |= {"outcome": self.outcome, "supported": self.outcome and self.outcome == "supported"}
        return found

    def _figures(self) -> Iterator[tuple[str, Any]]:
        for term, each in self.items():
            yield term, float(each.value)
            if not np.isnan(each.interval).all():
                yield f"{term}_ci", tuple(map(float, each.interval))
            for name in ("se", "p_value"):
                if not np.isnan(figure := getattr(each, name)):
                    yield f"{term}_{name}", float(figure)
