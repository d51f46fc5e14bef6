"""The report's estimates: the test, the prediction's inputs, sensitivity and further arms."""

import numpy as np

from dpm_engine.estimation.estimators import MIN_GROUPS_TO_ADJUST
from dpm_engine.estimation.predictions import INPUTS
from dpm_engine.estimation.result import Result
from dpm_engine.report.exhibits import Cell, PValue, ReportTable, Rounded, WithInterval
from dpm_engine.report.study.text import (
    adjustment_name,
    analysis_label,
    arm_name,
    outcome_word,
    prediction_name,
    shown_predictions,
)
from dpm_engine.study.design import design_of
from dpm_engine.text import count

UNITS = (
    "Percentage points, with 95% intervals. p is one-sided, for an excess above zero, and p (gain) is one-sided, "
    "for a gain above zero. A p above 0.95 shows an excess below zero."
)
_SHOWN_SPLITS = 10
_INPUTS = ("Success in bin x, g_x", "Success in bin y, g_y", "Success at both, g_both", "Reversal rate")
_MARKET = ("Group size", "Share of arrivals in bin x", "Weight of bin x", "Weight of bin y")


def units_note(result: Result, subsets: bool = False) -> str:
    """For a table of `analysis_rows` with the planned adjustment. With `subsets`, some rows leave people out."""
    unless = f", unless fewer than {MIN_GROUPS_TO_ADJUST} remain in an arm"
    unless *= subsets and result.adjustment != "none"
    return f"{UNITS} Gains are {adjustment_name(result.adjustment)}{unless}."


def analysis_rows(result: Result, labels: dict[str, str]) -> list[dict[str, Cell]]:
    """`labels` has the label of each analysis to show, by its name."""
    tests = result.evidence.analyses
    return [
        {
            "Analysis": label,
            **{
                term.capitalize(): WithInterval(result.terms[name][term])
                for term in ("gain", "prediction", "excess")
            },
            "p": PValue(result.terms[name]["excess"].p_value),
            "p\N{NO-BREAK SPACE}(gain)": PValue(result.terms[name]["gain"].p_value),
            "Verdict": outcome_word(tests[name]),
        }
        for name, label in labels.items()
        if name in result.analyses
    ]


def estimates_table(result: Result) -> ReportTable:
    labels = {"main": analysis_label(result.adjustment)} | {
        name: analysis_label(name) for name in result.other_adjustments
    }
    note = f"{UNITS} The {prediction_name(result.prediction_kind)} is used."
    note += " The first row gives the verdict. The unadjusted gain is the raw difference." * (len(labels) > 1)
    return ReportTable("estimates", "Gain, prediction and excess", analysis_rows(result, labels), note)


def predictions_table(result: Result) -> ReportTable:
    labels = {"main": f"{analysis_label(result.prediction_kind)} (decides)"}
    _, *others = shown_predictions(result.prediction_kind)
    labels |= {kind: analysis_label(kind) for kind in others}
    people, strata = (int(term.value) for term in result.terms["ranking"].values())
    within = f", within {strata:,} separate sessions or sets of sessions" * (strata > 1)
    note = f"{units_note(result)} The ranked prediction uses {count(people, 'participant')}{within}."
    return ReportTable("predictions", "The test against each prediction", analysis_rows(result, labels), note)


def inputs_table(result: Result) -> ReportTable:
    """The ranked prediction has none but the market's."""
    scores = result.evidence.contrast.scores
    kind, *others = (each for each in shown_predictions(result.prediction_kind) if each != "ranked")
    columns = {"Estimate": kind} | {f"For the {prediction_name(other)}": other for other in others}
    rows: list[dict[str, Cell]] = [
        {"Input": label}
        | {head: WithInterval(result.terms[f"inputs.{each}"][name], 1, 3) for head, each in columns.items()}
        for label, name in zip(_INPUTS, INPUTS, strict=True)
    ]
    for name, mean, spread in zip(
        _MARKET, result.terms["market"].values(), np.ptp(scores.market, axis=0), strict=True
    ):
        cell = WithInterval(mean, 1, 0 if mean.value.is_integer() else 3)
        rows.append(
            {"Input": name if spread < 1e-9 else f"{name} (mean over groups)"} | dict.fromkeys(columns, cell)
        )
    note = (
        f"With 95% intervals. {count(scores.counted(), 'participant')} had tasks in both bins under Rotation, and "
        f"{scores.counted('dpm'):,} under DPM. The others are left out of these inputs."
    )
    return ReportTable("prediction-inputs", f"Inputs of the {prediction_name(kind)}", rows, note)


def sensitivity_table(result: Result) -> ReportTable:
    splits = sorted(
        (name for name in result.evidence.splits if name in result.analyses),
        key=lambda name: result.analyses[name].excess,
    )
    names = [name for name in result.analyses if name not in result.evidence.splits]
    note = f"{units_note(result, subsets=True)} Leaving people out after the draw may cause bias."
    note += (
        " Taking reversals as a share of everyone counts none for the many who met only one bin under DPM, so that "
        "prediction is usually too high."
    ) * ("paper_of_everyone" in names)
    if len(splits) > _SHOWN_SPLITS:
        note += (
            f" Of {len(splits)} other splits into bins, those with the least and the most excess are shown."
        )
        splits = splits[: _SHOWN_SPLITS // 2] + splits[-_SHOWN_SPLITS // 2 :]
    rows = analysis_rows(result, {name: analysis_label(name) for name in names + splits})
    return ReportTable("sensitivity", "Sensitivity of the test", rows, note)


def shuffled_table(result: Result) -> ReportTable:
    names = {
        "over_shuffled": "DPM over Shuffled: what preferences add",
        "further_arms.shuffled": "Shuffled over Rotation: what specialising adds",
    }
    gains = {label: result.terms[name]["gain"] for name, label in names.items() if name in result.terms}
    rows: list[dict[str, Cell]] = [
        {"Contrast": label, "Gain": WithInterval(gain), "p": PValue(gain.p_value)}
        for label, gain in gains.items()
    ]
    note = (
        "Percentage points, with 95% intervals. Each gain is adjusted as DPM's over Rotation is, with slopes from "
        "its own two arms, so the two need not add up to that gain. p is one-sided, for a gain above zero."
    )
    return ReportTable("shuffled", "Preferences and specialising", rows, note)


def further_arms_table(result: Result) -> ReportTable:
    units = f"{design_of(result).unit}s"
    rows: list[dict[str, Cell]] = [
        {
            "Arm": arm_name(arm),
            units.capitalize(): int(contrast.treated.sum()),
            f"Rotation {units}": int((~contrast.treated).sum()),
            "Productivity (%)": Rounded(100 * result.terms[f"further_arms.{arm}"]["productivity"].value),
            "Gain": WithInterval(result.terms[f"further_arms.{arm}"]["gain"]),
        }
        for arm, contrast in result.evidence.further_arms.items()
    ]
    note = (
        f"Productivity is raw. Gains are in percentage points, adjusted as DPM's is, against the Rotation {units} "
        "of the arm's own sessions. The 95% intervals are not corrected for multiple comparisons."
    )
    return ReportTable("further-arms", "Further arms against Rotation", rows, note)
