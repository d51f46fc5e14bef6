"""The flow of participants from arrival to analysis. Each person is counted once at each stage."""

from dataclasses import dataclass

import pandas as pd

from dpm_engine.estimation.joining import Exports
from dpm_engine.plotting import PALETTE, literal, new_figure
from dpm_engine.report.exhibits import Cell, Chart, ReportTable
from dpm_engine.report.study.text import arm_name
from dpm_engine.study.design import COMPARED
from dpm_engine.study.route import STEPS
from dpm_engine.text import count, printable

_EXCLUDED = {"test": "Marked as a test", "erased": "Data erased", "withdrawn": "Withdrew their data"}
_ENDINGS = {
    "no_consent": "Did not consent",
    "failed_check": "Failed the check",
    "no_group": "No group formed in time",
    "stopped": "Stopped by the researcher",
    "in_progress": "Still taking part",
}
_STARTER = "Starter, with too few earlier partners"
_LINE = 0.17  # inches, in the figure


@dataclass(frozen=True)
class Flow:
    """Each series has one entry per person of its stage."""

    arrived: int
    lost_before_draw: pd.Series  # the reason
    drawn: pd.Series  # the treatment
    lost_after_draw: pd.Series  # the reason
    analysed: pd.Series  # how their work ended

    @property
    def arms(self) -> list[str]:
        return sorted(set(self.drawn), key=lambda arm: (arm not in COMPARED, arm))


def trace_flow(exports: Exports) -> Flow:
    people = exports.people
    # By step, so that the reasons stand in the order of the study.
    places = {step: float(place) for place, step in enumerate(STEPS)}
    places["instructions"] = places["practice"] + (-0.5 if (people["rules_first"] == 1).any() else 0.5)
    order = people["last_step"].map(places).fillna(len(STEPS))
    people = people.loc[order.mask(people["excluded"] != "", -1).sort_values(kind="stable").index]
    before, drawn = people[people["group"] == ""], people[people["group"] != ""]
    left_out = drawn[~drawn["analysed"]]
    at_work = left_out["group_row"].isin(exports.groups.index[exports.groups["at_work"]])
    unfinished = at_work.map({True: "Work not over at export", False: "No work task in the trials"})
    unranked = left_out["group_row"].isin(exports.groups.index[exports.groups["unranked"]])
    unfinished = unfinished.mask(unranked, "Session too small to rank")
    return Flow(
        arrived=len(people),
        lost_before_draw=pd.Series(map(_why_not_drawn, before.to_dict("records")), before.index, object),
        drawn=drawn["treatment"],
        lost_after_draw=left_out["excluded"].map(_EXCLUDED).astype(object).fillna(unfinished),
        analysed=_how_work_ended(exports),
    )


def _why_not_drawn(person: dict) -> str:
    if person["excluded"]:
        return _EXCLUDED[person["excluded"]]
    if person["starter"]:
        return _STARTER
    ending, step = person["ending"], person["last_step"].replace("_", " ")
    if ending in ("", "finished"):
        return "Reached no group"
    return _ENDINGS.get(ending) or f"{_in_words(ending)}{f' at the {step} step' if step else ''}"


def _in_words(ending: str) -> str:
    return "Went idle" if ending == "idle" else ending.replace("_", " ").capitalize()


def _how_work_ended(exports: Exports) -> pd.Series:
    sample, members = exports.sample, exports.members.index
    if sample.left_in is None:
        return pd.Series("", members)
    ways = ["Stayed to the end of the work", "Left during the work"]
    if sample.crossover:
        ways[1:] = ["Left during part 1", "Left after part 1"]
    return pd.Series(sample.left_in, members).sort_values(kind="stable").map(dict(enumerate(ways)))


def flow_table(flow: Flow, exports: Exports) -> ReportTable:
    def row(label: str, people: pd.Index | int) -> dict[str, Cell]:
        if isinstance(people, int):
            return {"Stage": label, "All": people, **dict.fromkeys(map(arm_name, flow.arms))}
        arms = flow.drawn[people]
        return {
            "Stage": label,
            "All": len(people),
            **{arm_name(a): int((arms == a).sum()) for a in flow.arms},
        }

    rows = [
        row("Arrived", flow.arrived),
        *(row(f"Not drawn: {_lower(why)}", len(who)) for why, who in _split(flow.lost_before_draw)),
        row("Drawn into a treatment", flow.drawn.index),
        *(row(f"Left out: {_lower(why)}", who) for why, who in _split(flow.lost_after_draw)),
        row("Analysed", flow.analysed.index),
        *(row(f"Of whom {_lower(how)}", who) for how, who in _split(flow.analysed)),
    ]
    note = (
        "Numbers of people. Arrived means took a seat. People who left during the work are analysed, and their "
        f"remaining tasks count as failures.{_pauses(exports.members)}"
    )
    return ReportTable("flow", "From arrival to analysis", rows, note)


def flow_chart(flow: Flow) -> Chart:
    def box(title: str, reasons: pd.Series) -> str:
        lines = [f"• {printable(why)[:50]}: {len(who):,}" for why, who in _split(reasons)]
        return literal("\n".join([f"{title}: {len(reasons):,}", *lines]))

    main = [
        f"Arrived: {flow.arrived:,}",
        box("Drawn into a treatment", flow.drawn.sort_values().map(arm_name)),
    ]
    analysed = flow.drawn[flow.analysed.index].sort_values().map(arm_name)
    main.append(box("Analysed", analysed))
    sides = [box("Not drawn", flow.lost_before_draw), box("Left out", flow.lost_after_draw)]
    texts = [main[0], sides[0], main[1], sides[1], main[2]]
    heights = [_LINE * (text.count("\n") + 2) for text in texts]
    figure, (panel,) = new_figure(size=(7.6, sum(heights) + 0.5))
    panel.set(xlim=(0, 1), ylim=(sum(heights), 0))
    panel.set_axis_off()
    arrow, top = {"arrowstyle": "-|>", "color": PALETTE[-1], "shrinkA": 0, "shrinkB": 0}, 0.0
    for place, (text, height) in enumerate(zip(texts, heights, strict=True)):
        aside, middle = place % 2, top + height / 2
        frame = {
            "boxstyle": "round,pad=0.5",
            "facecolor": "white" if aside else "#eaf3f9",
            "edgecolor": "grey",
        }
        x, side = (0.5, "left") if aside else (0.3, "center")
        panel.text(
            x, middle, text, ha=side, ma="left", va="center", fontsize="small", linespacing=1.35, bbox=frame
        )
        if aside:
            panel.annotate("", (0.3, top + height + 0.02), (0.3, top - 0.04), arrowprops=arrow, zorder=1)
            panel.annotate("", (0.49, middle), (0.3, middle), arrowprops=arrow, zorder=1)
        top += height
    return Chart("flow", "The flow of participants.", figure)


def endings_table(exports: Exports) -> ReportTable:
    people = exports.people[exports.people["ending"] != ""]
    columns = {
        arm_name(arm): people["treatment"] == arm
        for arm in sorted(set(people["treatment"]), key=lambda arm: (not arm, arm not in COMPARED, arm))
    }
    rows: list[dict[str, Cell]] = [
        {"Ending": ending.replace("_", " ").capitalize()}
        | {name: int((members & (people["ending"] == ending)).sum()) for name, members in columns.items()}
        for ending in people["ending"].value_counts().index
    ]
    return ReportTable("endings", "How the study ended for each person", rows, "Everyone in the exports.")


def _split(reasons: pd.Series) -> list[tuple[str, pd.Index]]:
    return [(why, reasons.index[reasons == why]) for why in reasons.unique() if why]


def _lower(text: str) -> str:
    return text[0].lower() + text[1:]


def _pauses(members: pd.DataFrame) -> str:
    if "paused_seconds" not in members:
        return ""
    seconds = pd.to_numeric(members["paused_seconds"], errors="coerce").dropna()
    if not (seconds > 0).any():
        return " The study was never paused for an analysed participant." * bool(len(seconds))
    return (
        f" The study was paused for {count(int((seconds > 0).sum()), 'analysed participant')}, for at most "
        f"{count(int(seconds.max()), 'second')}."
    )
