"""What can go into a manuscript as it is: the figure of the split, the main table and a paragraph on the method."""

from dpm_engine.estimation.analyses import name_bins
from dpm_engine.estimation.jackknife import ALPHA
from dpm_engine.estimation.result import Result
from dpm_engine.plotting import PALETTE, new_figure
from dpm_engine.report.exhibits import Cell, Chart, PValue, ReportTable, Rounded, WithInterval
from dpm_engine.report.study.text import (
    PAPER,
    adjustment_name,
    analysis_label,
    arm_name,
    outcome_word,
    prediction_name,
    split_labels,
)
from dpm_engine.study.design import COMPARED, design_of
from dpm_engine.text import count, points, span


def split_chart(result: Result) -> Chart:
    """Each part begins where the one above ends, so that the three reach the gain."""
    parts, colours = split_labels(result.prediction_kind), [PALETTE[each] for each in (-1, 2, 4, 0)]
    figure, (panel,) = new_figure(size=(7.6, 2.5))
    start, figures = 0.0, []
    for place, (name, colour) in enumerate(zip(parts, colours, strict=True)):
        term, start = result.terms["main"][name], 0 if name == "gain" else start
        panel.barh(place, 100 * term.value, 0.6, start, color=colour, alpha=0.75)
        panel.plot(
            [start + 100 * end for end in term.interval], [place] * 2, "|-", color="black", linewidth=1.2
        )
        start += 100 * term.value
        if name != "gain":
            panel.vlines(start, place, place + 1, color=PALETTE[-1], linewidth=0.7, linestyle=":")
        figures.append(f"{points(term.value)}  ({span(term.interval)})".replace("-", "−"))
    panel.axvline(0, color="black", linewidth=0.8)
    panel.set_yticks(range(len(parts)), list(parts.values()))
    panel.set(xlabel="Percentage points of productivity", ylim=(len(parts) - 0.45, -0.55))
    panel.use_sticky_edges = False
    panel.grid(False, axis="y")
    beside = panel.secondary_yaxis("right")
    beside.set_yticks(range(len(parts)), figures)
    beside.spines[:].set_visible(False)
    for axes in (panel, beside):
        axes.tick_params(axis="y", length=0)
    caption = (
        "DPM's gain over Rotation and its three parts, with 95% intervals. Each part starts where the one above "
        "ends, so its interval is measured from there. Finer sorting is what DPM gains by "
        "seeing task types and not only two bins. Specialising is learning, boredom, effort and leaving. These "
        "two parts add up to the excess."
    )
    return Chart("split", caption, figure)


def main_table(result: Result) -> ReportTable:
    design, terms, kind = design_of(result), result.terms, result.prediction_kind
    shown = {f"Productivity under {arm_name(rule)} (%)": terms["productivity"][rule] for rule in COMPARED} | {
        "Gain of DPM over Rotation": terms["main"]["gain"],
        analysis_label(kind): terms["main"]["prediction"],
        "Excess of the gain over the prediction": terms["main"]["excess"],
        "Of which finer sorting": terms["main"]["finer_sorting"],
        "Of which specialising": terms["main"]["specialising"],
    }
    for other in ("ranked", "paper"):
        if other in result.analyses:
            shown[analysis_label(other)] = terms[other]["prediction"]
            shown[f"Excess over the {prediction_name(other)}"] = terms[other]["excess"]
    rows: list[dict[str, Cell]] = [
        {
            "Measure": label,
            "Estimate": WithInterval(term),
            "Standard error": Rounded(100 * term.se) if place >= len(COMPARED) else None,
            "p": PValue(term.p_value) if place >= len(COMPARED) else None,
        }
        for place, (label, term) in enumerate(shown.items())
    ]
    note = (
        f"{design.name.capitalize()}: {sample_size(result)}. Productivity is raw successes per scheduled task. "
        f"The other rows are in percentage points, with 95% intervals from a jackknife over {design.unit}s. "
        f"The gain is {adjustment_name(result.adjustment)}. p is one-sided, for a figure above zero. Verdict against "
        f"the {prediction_name(kind)}: {outcome_word(result.evidence.main).lower()}."
    )
    return ReportTable("main", "DPM's gain in productivity, against the prediction", rows, note)


def methods_paragraph(result: Result) -> str:
    design, sample, kind = design_of(result), result.exports.sample, result.prediction_kind
    size = " or ".join(map(str, sorted(set(sample.market_sizes.tolist()))))
    practised = sample.practice_tasks.mean()
    practice = f"practised {practised:.3g} tasks of each type, and then " if practised else ""
    market = (
        f"They formed groups of {size}, and each group was a market."
        if design.live
        else f"Each participant's market had {size} members: themselves and those who had reported just before."
    )
    draw = (
        "worked one part under each rule, in a random order"
        if design.crossover
        else "was randomly assigned to a rule"
    )
    source = "who had Rotation first" if design.crossover else "under Rotation"
    predicted = {
        "ranked": f"DPM's gain with only the two bins, averaged over every team of a session's participants {source}",
        "paper": "the paper's binned estimator, with the reversal rate among those who met both bins under DPM",
        "plain": "the paper's reduced form, at the success and reversal rates under Rotation",
        "centred": "the paper's reduced form, at the rates under Rotation minus the bins' mean difference",
    }[kind]
    adjusted = "averaged over the two orders" if design.crossover else adjustment_name(result.adjustment)
    refuted = (
        "; as refuted if the excess is below zero; and otherwise as inconclusive"
        * result.evidence.main.can_refute
    )
    return (
        f"We compared the Dynamic Pseudomarket (DPM; {PAPER}) with Rotation. The sample has {sample_size(result)}. "
        f"{'All of them are simulated. ' * result.simulated}Participants {practice}reported a value for each of "
        f"{len(sample.types)} task types, which form two bins ({name_bins(sample.types, sample.in_x)}). {market} "
        f"Each {design.unit} then {draw}. A participant had {sample.tasks.sum(axis=1).mean():.0f} work tasks on "
        "average. Productivity is successes per scheduled task. A task that timed out or was abandoned is a failure, "
        f"so people who left stay in the sample. The gain is DPM's productivity minus Rotation's, {adjusted}. The "
        f"prediction is {predicted}. Sorting is the gain that DPM's equilibrium shares would give at people's success "
        "rates under Rotation. Finer sorting is sorting minus the prediction, and specialising is the gain minus "
        f"sorting. Standard errors come from a delete-one-{design.unit} jackknife, stratified by {design.arm_word}, "
        f"that repeats every estimate. In one-sided t tests at {ALPHA:.0%} with "
        f"{result.evidence.main.excess.degrees_of_freedom:,} degrees of freedom, the hypothesis counts as supported if "
        f"the gain and its excess over the prediction are both above zero{refuted}."
    )


def sample_size(result: Result) -> str:
    design, members = design_of(result), result.exports.members
    under = "with" if design.crossover else "under"
    arms = ", ".join(f"{size:,} {under} {arm_name(arm)}" for arm, size in result.groups.items())
    groups = f" in {count(sum(result.groups.values()), 'group')}" * design.live
    sessions = count(members["session"].nunique(), "session")
    return f"{count(len(members), 'participant')}{groups} ({arms}), from {sessions}"
