"""The flow of participants from arrival to analysis. Each person is counted once at each stage."""

from collections.abc import Iterator

import pandas as pd

from dpm_engine.estimation.findings import Findings
from dpm_engine.estimation.joining import Exports
from dpm_engine.prose import Prose
from dpm_engine.report.exhibits import Cell, ReportTable
from dpm_engine.report.study.text import FLAGS, arm_name
from dpm_engine.schema import PARTNER
from dpm_engine.study.design import compared_first
from dpm_engine.study.route import STEPS

say = Prose(__file__)


def participants(exports: Exports) -> pd.DataFrame:
    """Give everyone who took a seat in these sessions."""
    return exports.people[exports.people["excluded"] != PARTNER]


def why_left_out(exports: Exports) -> pd.Series:
    """Give the reason of each participant who is not analysed, in the order of the study's steps."""
    people = participants(exports).query("not analysed")
    places = {step: float(place) for place, step in enumerate(STEPS)}
    places["instructions"] = places["practice"] + (-0.5 if (people["rules_first"] == 1).any() else 0.5)
    order = people["last_step"].map(places).fillna(len(STEPS)).mask(people["excluded"] != "", -1)
    people = people.loc[order.sort_values(kind="stable").index]
    at_work = people["group_row"].isin(exports.groups.index[exports.groups["at_work"]])
    return pd.Series(map(_why, people.to_dict("records"), at_work), people.index, object)


def _why(person: dict, at_work: bool) -> str:
    if person["excluded"]:
        return say(person["excluded"])
    if person["reason"]:
        return f"excluded by the analyst, “{person['reason']}”"
    if person["group"]:
        return "work not over at export" if at_work else "no work task in the trials"
    if person["starter"]:
        return "starter, with too few earlier partners"
    return say("ending", ending=person["ending"], step=person["last_step"])


def flow_table(found: Findings) -> ReportTable:
    exports = found.exports
    people, reasons = participants(exports), why_left_out(exports)
    drawn = people.loc[people["group"] != "", "treatment"]
    arms = compared_first(set(drawn) - {""})
    conditions = sorted(set(people["condition"]) - {""})
    late = reasons.index.isin(drawn.index)

    def row(stage: str, who: pd.Index, by_arm: bool = True) -> dict[str, Cell]:
        counts = {arm_name(arm): int((drawn[who] == arm).sum()) if by_arm else None for arm in arms}
        counts |= {f"In {name}": int((people["condition"][who] == name).sum()) for name in conditions}
        return {"Stage": stage, "All": len(who), **counts}

    rows = [
        row("Took a seat", people.index, by_arm=False),
        *(row(f"Not drawn: {why}", who, by_arm=False) for why, who in _split(reasons[~late])),
        row("Drawn into a treatment", drawn.index),
        *(row(f"Left out: {why}", who) for why, who in _split(reasons[late])),
        row("Analysed", exports.members.index),
        *(row(f"Of whom {how}", who) for how, who in _among_analysed(found) if len(who)),
    ]
    pauses = exports.members["paused_seconds"]
    note = say(
        "note",
        flags=[f"{people:,} {FLAGS[str(flag)]}" for flag, people in found.flags.sum().items() if people],
        paused=int((pauses > 0).sum()),
        longest=int(pauses.max()) if pauses.any() else 0,
    )
    return ReportTable("flow", "From arrival to analysis", rows, note)


def _split(reasons: pd.Series) -> list[tuple[str, pd.Index]]:
    return [(why, reasons.index[reasons == why]) for why in reasons.unique()]


def _among_analysed(found: Findings) -> Iterator[tuple[str, pd.Index]]:
    exports, members = found.exports, found.exports.members.index
    if members.empty:
        return
    left = exports.sample.left
    if exports.design.crossover:
        abandoned = exports.trials.query("stage == 'work' and status == 'abandoned'")
        yield "left during part 1", members[left]
        yield "left after part 1", members[members.isin(abandoned["person_row"]) & ~left]
    else:
        yield "left during the work", members[left]
    yield "flagged for data quality", members[found.flags.any(axis=1).to_numpy()]
