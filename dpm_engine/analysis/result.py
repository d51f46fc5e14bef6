"""The result of a study. Its figures are views of one table of estimates."""

import math
from dataclasses import fields, is_dataclass
from typing import Any

import pandas as pd

from dpm_engine.estimation.estimate import Analysis
from dpm_engine.estimation.findings import Findings
from dpm_engine.estimation.predictions import PREDICTION_KINDS
from dpm_engine.estimation.quality import Quality
from dpm_engine.report.study.notes import list_notes
from dpm_engine.report.study.verdict import state_verdict

# What the JSON takes from `Findings`, beside the properties below.
_FACTS = (
    *("outcome", "obstacle", "rests_on", "disagreeing", "simulated", "design", "matching", "groups"),
    *("prediction_kind", "analyses", "conditions", "subgroups", "audit"),
)


def _figure(term: str, field: str = "value") -> Any:
    """Make a property that reads one figure of the main analysis."""

    def read(result: Findings) -> Any:
        figure = getattr(result.main[term], field)
        return tuple(map(float, figure)) if field == "interval" else float(figure)

    return property(read)


def _analysis(name: str) -> Any:
    """Make a property that gives one analysis, or None where it does not apply."""
    return property(lambda result: result.table.get(name))


class Result(Findings):
    """The test of the hypothesis on one study. `outcome` is the verdict, and `tidy()` lists every estimate.

    Gains are in successes per scheduled task, and intervals cover 95%. What cannot be estimated is NaN.
    """

    gain, gain_ci = _figure("gain"), _figure("gain", "interval")
    gain_se, gain_p_value = _figure("gain", "se"), _figure("gain", "p_value")
    prediction, prediction_ci = _figure("prediction"), _figure("prediction", "interval")
    excess, excess_ci = _figure("excess"), _figure("excess", "interval")
    excess_se, p_value = _figure("excess", "se"), _figure("excess", "p_value")
    sorting, sorting_ci = _figure("sorting"), _figure("sorting", "interval")
    finer_sorting, finer_sorting_ci = _figure("finer_sorting"), _figure("finer_sorting", "interval")
    sorting_p_value = _figure("finer_sorting", "p_value")
    specialising, specialising_ci = _figure("specialising"), _figure("specialising", "interval")
    over_shuffled = _analysis("over_shuffled")
    crossover = _analysis("both_parts")
    attrition = _analysis("attrition")
    outcomes = _analysis("outcomes")
    willingness = _analysis("willingness")

    @property
    def supported(self) -> bool | None:
        return None if self.outcome is None else self.outcome == "supported"

    @property
    def predictions(self) -> dict[str, Analysis]:
        """Give the test against each prediction."""
        tests = self.analyses | ({self.prediction_kind: self.main} if self.outcome else {})
        return {kind: tests[kind] for kind in PREDICTION_KINDS if kind in tests}

    @property
    def reversal_rate(self) -> float:
        """Give the reversal rate in the paper's formula."""
        return float(self.table.get("paper_inputs", Analysis())["reversal_rate"].value)

    @property
    def further_arms(self) -> dict[str, Analysis]:
        """Give each further arm's `gain` over Rotation, and its gain `over_dpm`."""
        return {arm: each for arm in self.groups if (each := self.table.get(f"further_arms.{arm}"))}

    @property
    def quality(self) -> Quality:
        flagged = {str(flag): int(people) for flag, people in self.flags.sum().items()}
        return Quality(flagged, int(self.flags.any(axis=1).sum()))

    @property
    def verdict(self) -> str:
        """Give the verdict in words: the headline, the figures, and each thing to know beside them."""
        return str(state_verdict(self))

    @property
    def notes(self) -> tuple[str, ...]:
        """Say who was left out, and what to know before trusting the figures."""
        return tuple(list_notes(self))

    def tidy(self) -> pd.DataFrame:
        """List every estimate, one per row. Tests of the hypothesis are one-sided; other differences are two-sided."""
        rows = [
            (name, term, each.value, each.se, *each.interval, each.p_value)
            for name, analysis in self.table.items()
            for term, each in analysis.items()
        ]
        figures = ["estimate", "se", "ci_low", "ci_high", "p_value"]
        return pd.DataFrame(rows, columns=["analysis", "term", *figures]).astype(
            dict.fromkeys(figures, float)
        )

    def to_dict(self) -> dict[str, Any]:
        """Give the result as plain data that is valid JSON: None stands for NaN."""
        views = [name for name, each in vars(Result).items() if isinstance(each, property)]
        return {name: _plain(getattr(self, name)) for name in (*_FACTS, *views)}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Result) and self.to_dict() == other.to_dict()

    def __repr__(self) -> str:
        return self.verdict


def _plain(data: Any) -> Any:
    if isinstance(data, Analysis):
        data = data.figures()
    elif is_dataclass(data):
        data = {each.name: getattr(data, each.name) for each in fields(data)}
    if isinstance(data, dict):
        return {key: _plain(each) for key, each in data.items()}
    if isinstance(data, tuple | list):
        return [_plain(each) for each in data]
    return None if isinstance(data, float) and not math.isfinite(data) else data
