"""The audit's findings in words."""

from dataclasses import dataclass

from dpm_engine.estimation.audit import Fault, Findings, Status
from dpm_engine.text import count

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
        gaps = "; ".join(f"{count(groups, 'group')}, as {why}" for why, groups in self.not_replayed.items())
        gaps = gaps and f" Not replayed: {gaps}."
        if self.status == "failed":
            failed = len({(each.session, each.group) for each in self.mismatches})
            return (
                "The audit failed: the allocation does not follow from the reports and the seeds in "
                f"{failed:,} of {self.groups:,} groups.{gaps}"
            )
        if not self.groups:
            return "The audit was not run: the exports hold no group."
        schedules = {
            "not run": "The audit was not run on the schedules.",
            "incomplete": f"The audit is incomplete: {self.replayed:,} of {self.groups:,} groups replay exactly.",
            "passed": "The audit passed: every group's schedule follows exactly from its reports and seed.",
        }
        return f"{schedules[self.status]}{gaps} {self._arms()}"

    def _arms(self) -> str:
        if not self.arms_replayed:
            return (
                "The draw of the arms was not replayed, as the exports lack its exact seed or its settings."
            )
        if self.arms_replayed == self.groups:
            return "Every group's arm follows from its session's seed."
        return f"The arm follows from the session's seed in the {count(self.arms_replayed, 'group')} that have one."


def _problem(fault: Fault) -> str:
    where = "Further part of {chooser}. " * ("chooser" in fault.facts)
    return (where + _FAULTS[fault.code]).format(**fault.facts)


def word_audit(found: Findings) -> Audit:
    mismatches = (Mismatch(at.session, at.group, _problem(at)) for at in found.faults)
    gaps = {_GAPS[code]: groups for code, groups in found.gaps.items()}
    return Audit(found.status, found.replayed, found.groups, tuple(mismatches), gaps, found.arms_replayed)
