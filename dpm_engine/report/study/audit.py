"""The audit's findings in words."""

from dataclasses import dataclass

from dpm_engine.estimation.audit import Fault, Replay, Status
from dpm_engine.prose import Prose
from dpm_engine.text import count

say = Prose(__file__)

_FAULTS = {
    "no_schedule": "No schedule has {tasks:.15g} tasks and the seed {seed:.15g}.",
    "arrivals": "arrival_probability is not the mean of arrival_phases.",
    "invalid": "The schedule cannot be replayed: {error}",
    "numbering": "The members or the task types are not numbered 1, 2, ... in the reports.",
    "disagreement": "The group's rows disagree on {column}.",
    "missing": "The trials have {rows} rows for {periods} periods: period {period} is missing.",
    "extra": "The trials have {rows} rows for {periods} periods: a period is repeated or not theirs.",
    "task": "Period {period} has {found[0]} for {found[1]}, where the replay gives {due[0]} to {due[1]} "
    "({wrong} of {periods} periods differ).",
    "rule": "Period {period} is under {found}, where the replay gives {due}.",
    "no_arm": "No arm is drawn for a group of this number with block_repeats {repeats:.15g}.",
    "arm": "The treatment is {found}, where the session's draw gives {due}.",
    "block": "The block is {found:g}, where the session's draw gives {due}.",
    "partners": "The partners are not those who last reported, who were {due}.",
    "no_choice": "There are tasks, but no choice is recorded.",
    "switch": "wtp_low and wtp_high are not neighbours in choice_amounts.",
    "row": "Row {found:g} was carried out, where the draw gives row {due}.",
    "chosen_rule": "The rule is {found}, where the drawn row and the switch give {due}.",
    "choice_pay": "The choice paid {found:g}, where {due:g} is due.",
}
_GAPS = {
    "no_seed": "the exports lack the schedule's seed or another column for a replay",
    "rounded_seed": "a spreadsheet seems to have rounded schedule_seed (use the file as it was exported)",
    "erased": "the report of a partner or group mate was erased",
    "withdrawn": "a partner or group mate returned their submission, and their report is left out",
    "no_choice_columns": "the exports lack the columns that record the paid choice",
    "no_report": "the report of a partner or group mate is not in the reports",
}


@dataclass(frozen=True)
class Mismatch:
    session: str
    group: str
    problem: str


@dataclass(frozen=True)
class Audit:
    """`status` is "incomplete" if only some groups' schedules can be replayed, and "not run" if none can."""

    status: Status
    replayed: int
    groups: int
    mismatches: tuple[Mismatch, ...]
    not_replayed: dict[str, int]  # groups, by the reason
    arms_replayed: int  # groups whose arm was drawn again

    def __str__(self) -> str:
        gaps = [f"{count(groups, 'group')}, as {why}" for why, groups in self.not_replayed.items()]
        failed = len({(each.session, each.group) for each in self.mismatches})
        return say("audit", audit=self, gaps=gaps, failed=failed)


def _problem(fault: Fault) -> str:
    where = "Further part of {chooser}. " if "chooser" in fault.facts else ""
    return (where + _FAULTS[fault.code]).format(**fault.facts)


def word_audit(found: Replay) -> Audit:
    mismatches = (Mismatch(at.session, at.group, _problem(at)) for at in found.faults)
    gaps = {_GAPS[code]: groups for code, groups in found.gaps.items()}
    return Audit(found.status, found.replayed, found.groups, tuple(mismatches), gaps, found.arms_replayed)
