"""Calibration and diagnosis as lines for a terminal."""

from collections.abc import Iterator

from dpm_engine.planning.calibration import Calibration, allowed_ranges
from dpm_engine.planning.diagnosis import Diagnosis
from dpm_engine.prose import Prose
from dpm_engine.report.planning.power import design_label, shown
from dpm_engine.text import number, percent, points

say = Prose(__file__)


def calibration_lines(rows: list[Calibration], size_name: str) -> Iterator[str]:
    yield say("calibrated", studies=rows[0].studies)
    yield shown(
        [
            {
                "Scenario": row.scenario,
                size_name.capitalize(): number(row.groups_per_arm, 0),
                "Supported": percent(row.supported, 1),
                "Refuted": percent(row.refuted, 1),
                "Gain": percent(row.gain_covered, 1),
                "Prediction": percent(row.prediction_covered, 1),
                "Excess": percent(row.excess_covered, 1),
                "In range": "yes" if row.passed else "NO",
            }
            for row in rows
        ]
    )
    rejection, coverage = allowed_ranges(rows[0].studies)
    yield say("ranges", rejection=rejection, coverage=coverage)


def calibration_failure(rows: list[Calibration], prediction: str) -> str:
    """Say what to do about the rows that are out of range, if any are."""
    failed = sum(not row.passed for row in rows)
    return say("out_of_range", failed=failed, rows=len(rows), prediction=prediction) if failed else ""


def diagnosis_lines(found: Diagnosis) -> Iterator[str]:
    yield say("diagnosed", found=found, design=design_label(found))
    rows = []
    for each in found.worlds:
        row = {
            "World": each.world,
            "Truth": each.hypothesis,
            "Gain": points(each.gain),
            "Prediction": points(each.prediction),
            "Supported": percent(each.supported),
            "Finer sorting": percent(each.supported_with_finer_sorting),
            "Refuted": percent(each.refuted),
        }
        if any(other.no_verdict for other in found.worlds):
            row["No verdict"] = percent(each.no_verdict)
        if each.beats_shuffled is not None:
            row["Over shuffled"] = percent(each.beats_shuffled)
        rows.append(row)
    yield shown(rows, words=["Truth"])
    yield say("columns", misleading=found.misleading)
    for each in found.worlds:
        if each.misleads:
            yield f"  {each.world}: {say(each.misleads, world=each, prediction=found.prediction_kind)}"
