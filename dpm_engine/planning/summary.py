"""Power and calibration as lines for a terminal."""

from collections.abc import Iterator

from dpm_engine.planning.calibration import Calibration, allowed_ranges
from dpm_engine.planning.power import PowerCurve
from dpm_engine.reporting.phrases import points, span


def power_lines(curve: PowerCurve) -> Iterator[str]:
    yield f"Simulated: {curve.studies:,} studies at each size, assuming {curve.assumptions}."
    yield f"The gain is {points(curve.gain)} percentage points and the prediction {points(curve.prediction)}."
    if curve.pilot_gain_se is not None:
        margin = 1.96 * curve.pilot_gain_se
        yield (
            f"The pilot fixes that gain only to {span((curve.gain - margin, curve.gain + margin))} points "
            "(95%). The table takes it as known, and a smaller gain would need more groups."
        )
    yield from _columns(
        [
            "Groups an arm",
            "Participants",
            f"Budget ({curve.currency})",
            "Power (SE)",
            "Practice only",
            "Unadjusted",
        ],
        [
            [
                f"{point.groups_per_arm:,}",
                f"{point.participants:,}",
                f"{point.budget:,.0f}",
                f"{point.power:.2f} ({point.power_se:.3f})",
                f"{point.power_with_practice_only:.2f}",
                f"{point.power_unadjusted:.2f}",
            ]
            for point in curve.points
        ],
    )
    if curve.needed is None:
        yield (
            f"No size was found that gives power {curve.target:g}: under these assumptions the gain does not "
            "clearly exceed the prediction."
        )
        return
    needed = curve.needed
    yield (
        f"For power {curve.target:g}: {needed.groups_per_arm:,} groups an arm, {needed.participants:,} "
        f"participants and about {needed.budget:,.0f} {curve.currency} in pay, before any platform's fee."
    )
    if curve.extrapolated:
        yield f"That size is extrapolated. Check it with --groups {needed.groups_per_arm}."
    elif needed.groups_per_arm == curve.points[0].groups_per_arm:
        yield "That is the smallest size tried, so fewer groups may do."


def calibration_lines(rows: list[Calibration]) -> Iterator[str]:
    rejection, coverage = allowed_ranges(rows[0].studies)
    yield f"Simulated: {rows[0].studies:,} studies a row, in which the true gain equals the true prediction."
    yield from _columns(
        ["Scenario", "Groups an arm", "Rejected", "Gain", "Prediction", "Excess", "In range"],
        [
            [
                row.scenario,
                f"{row.groups_per_arm:,}",
                f"{row.rejected:.1%}",
                *(f"{share:.1%}" for share in (row.gain_covered, row.prediction_covered, row.excess_covered)),
                "yes" if row.passed else "NO",
            ]
            for row in rows
        ],
    )
    yield (
        f"The test should reject {rejection[0]:.1%} to {rejection[1]:.1%} of the time. The next three "
        f"columns are the coverage of the 95% intervals, which should be {coverage[0]:.1%} to "
        f"{coverage[1]:.1%}."
    )


def _columns(headings: list[str], rows: list[list[str]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(headings, *rows, strict=True)]
    yield ""
    for row in (headings, *rows):
        yield "  ".join(cell.rjust(width) for cell, width in zip(row, widths, strict=True))
    yield ""
