"""The result as lines for a terminal."""

import math
from collections.abc import Iterator

from dpm_engine.analysis.departures import Departure
from dpm_engine.analysis.estimators import ADJUSTMENTS
from dpm_engine.analysis.result import Result
from dpm_engine.analysis.wording import arm_name, count, number, p_clause, points, printable, span

_MISMATCHES_SHOWN = 10


def summary_lines(result: Result, departures: list[Departure] | None = None) -> Iterator[str]:
    yield result.verdict
    yield ""
    for arm, groups in result.groups.items():
        line = f"{arm_name(arm)}: {count(groups, 'group')}, productivity {points(result.productivity[arm])}%"
        if further := result.further_arms.get(arm):
            line += f", gain over Rotation {points(further.gain)} points"
            line += "" if math.isnan(further.gain_ci[0]) else f" (95% interval {span(further.gain_ci)})"
        yield line
    if result.supported is not None:
        yield f"The verdict's gain is {ADJUSTMENTS[result.adjustment]}."
        for adjustment, other in result.other_adjustments.items():
            yield (
                f"{ADJUSTMENTS[adjustment].capitalize()}: gain {points(other.gain)} ({span(other.gain_ci)}), "
                f"excess {points(other.excess)} ({span(other.excess_ci)}), {p_clause(other.p_value)}."
            )
        yield (
            f"The prediction is {points(result.prediction)} ({span(result.prediction_ci)}), "
            f"at a reversal rate of {number(result.reversal_rate, 2)}."
        )
        yield f"Randomisation test of no gain: {p_clause(result.randomisation_p_value)}."
    yield from result.notes
    yield str(result.audit)
    for mismatch in result.audit.mismatches[:_MISMATCHES_SHOWN]:
        yield printable(f"  Session {mismatch.session}, group {mismatch.group}: {mismatch.problem}")
    if len(result.audit.mismatches) > _MISMATCHES_SHOWN:
        yield "  The report lists the others."
    if departures is not None:
        yield "Departures from the plan:" if departures else "No departure from the plan."
        yield from (printable(f"  {departure}") for departure in departures)
