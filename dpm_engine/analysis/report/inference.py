"""The report's estimates: the test, the prediction's inputs, sensitivity, sorting and further arms."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, islice

import numpy as np

from dpm_engine.analysis import jackknife
from dpm_engine.analysis.departures import describe_bins
from dpm_engine.analysis.estimators import (
    ADJUSTMENTS,
    Contrast,
    Estimates,
    estimate,
)
from dpm_engine.analysis.evidence import sorting_gains
from dpm_engine.analysis.joining import Exports
from dpm_engine.analysis.result import further_contrast
from dpm_engine.analysis.sample import COMPARED, Sample
from dpm_engine.analysis.scores import Scores, score_groups
from dpm_engine.analysis.wording import arm_name
from dpm_engine.reporting.exhibits import Cell, Interval, Number, PValue, ReportTable
from dpm_engine.reporting.phrases import count

_UNITS = "Percentage points, with 95% intervals. p is one-sided, for an excess above zero."
_MAX_SPLITS = 461  # every other split of the 12 task types that a study may have
_SHOWN_SPLITS = 10


def estimates_table(scores: Scores, contrast: Contrast) -> ReportTable:
    adjustments = list(ADJUSTMENTS)
    rows = [
        _row(ADJUSTMENTS[adjustment].capitalize(), estimate(scores, adjustment))
        for adjustment in adjustments[adjustments.index(contrast.adjustment) :]
    ]
    return ReportTable(
        "estimates", "Gain, prediction and excess", rows, f"{_UNITS} The first row gives the verdict."
    )


def inputs_table(sample: Sample, contrast: Contrast) -> ReportTable:
    names = ("Success in bin x, g_x", "Success in bin y, g_y", "Success at both, g_both", "Reversal rate")
    rows: list[dict[str, Cell]] = [
        {"Input": name, "Estimate": Interval(contrast.summarise(replicates), 1, 3)}
        for name, replicates in zip(names, contrast.inputs().T, strict=True)
    ]
    names = ("Group size", "Share of arrivals in bin x", "Weight of bin x", "Weight of bin y")
    for name, figures in zip(names, contrast.scores.design.T, strict=True):
        label = name if np.ptp(figures) < 1e-9 else f"{name} (mean over groups)"
        decimals = 0 if figures.mean().is_integer() else 3
        rows.append({"Input": label, "Estimate": Interval(jackknife.Estimate(figures.mean()), 1, decimals)})
    counted = contrast.scores.counted()
    note = (
        f"From {count(counted, 'participant')} under Rotation, with 95% intervals. Left out for having no "
        f"task in one bin: {sample.in_arm('rotation').sum() - counted:,}."
    )
    return ReportTable("prediction-inputs", "The prediction's inputs", rows, note)


def sensitivity_table(exports: Exports, scores: Scores) -> ReportTable:
    sample = exports.sample
    variants = {
        "Main analysis": estimate(scores),
        "Paper: reversal rate from the DPM arm": estimate(scores, reversal_arm="dpm"),
        "Paper: g_both as a product": estimate(scores, product=True),
        "Paper: κ rounded": estimate(scores, round_kappa=True),
        "Paper: all three": estimate(scores, product=True, reversal_arm="dpm", round_kappa=True),
    }
    under_dpm = sample.in_arm("dpm").sum()
    left_out = under_dpm - scores.counted("dpm")
    note = (
        f"{_UNITS} The DPM arm's reversal rate leaves out {left_out:,} of its {under_dpm:,} participants, "
        "who had no task in one bin."
    )
    splits = sorted(_other_splits(exports), key=lambda split: split[1].excess.value)
    if len(splits) > _SHOWN_SPLITS:
        note += (
            f" Of {len(splits)} other splits into bins, those with the least and the most excess are shown."
        )
        splits = splits[: _SHOWN_SPLITS // 2] + splits[-_SHOWN_SPLITS // 2 :]
    variants |= splits
    if (exports.trials["status"] != "").any():
        left = exports.members["abandoned"].to_numpy()
        variants["Completers only"] = estimate(score_groups(sample.keep(~left)))
        variants["Groups with no dropout"] = estimate(scores.take(sample.sum_by_group(left) == 0))
        note += " The last two rows select on what happened after the draw, so they may be biased."
    return ReportTable(
        "sensitivity", "Sensitivity of the test", [_row(*variant) for variant in variants.items()], note
    )


def sorting_table(sample: Sample, contrast: Contrast) -> ReportTable:
    sorting = sorting_gains(sample, score_groups(sample))
    parts = {
        "Gain": contrast.gains,
        "Expected from sorting alone": sorting,
        "Remainder": contrast.gains - sorting,
    }
    rows: list[dict[str, Cell]] = [
        {"Part": name, "Estimate": Interval(contrast.summarise(part))} for name, part in parts.items()
    ]
    return ReportTable("sorting", "Sorting and the remainder", rows, "Percentage points, with 95% intervals.")


def further_arms_table(exports: Exports, scores: Scores) -> ReportTable:
    rows: list[dict[str, Cell]] = []
    for arm in sorted(set(scores.arm) - set(COMPARED)):
        contrast = further_contrast(exports, scores, arm)
        rows.append(
            {
                "Arm": arm_name(arm),
                "Groups": int(contrast.treated.sum()),
                "Rotation groups": int((~contrast.treated).sum()),
                "Productivity (%)": Number(100 * contrast.scores.productivity[contrast.treated].mean()),
                "Gain": Interval(contrast.summarise(contrast.gains)),
            }
        )
    note = (
        "Gains in percentage points, estimated as DPM's is, against the Rotation groups of the arm's own "
        "sessions. The 95% intervals are not corrected for multiple comparisons."
    )
    return ReportTable("further-arms", "Further arms against Rotation", rows, note)


def _row(label: str, estimates: Estimates) -> dict[str, Cell]:
    return {
        "Analysis": label,
        "Gain": Interval(estimates.gain),
        "Prediction": Interval(estimates.prediction),
        "Excess": Interval(estimates.excess),
        "p": PValue(estimates.excess.p_value),
    }


def _other_splits(exports: Exports) -> Iterator[tuple[str, Estimates]]:
    """Every other way to make bins of the same sizes. Swapping the names x and y makes no new split."""
    sample = exports.sample
    types, size = np.arange(len(sample.in_x)), int(sample.in_x.sum())
    for chosen in islice(combinations(types, size), _MAX_SPLITS + 1):
        in_x = np.isin(types, chosen)
        mirrored = 2 * size == len(types) and not in_x[0]
        same = (in_x == sample.in_x).all() or (in_x != sample.in_x).all()
        both_arrive = (sample.arrivals @ in_x).all() and (sample.arrivals @ ~in_x).all()
        if both_arrive and not (mirrored or same):
            yield (
                f"Bins: {describe_bins(exports.types, in_x)}",
                estimate(score_groups(replace(sample, in_x=in_x))),
            )
