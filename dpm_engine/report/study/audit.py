"""The audit's findings in words."""

from dataclasses import dataclass

from dpm_engine.estimation.audit import Fault, Replay, Status
from dpm_engine.prose import Prose
from dpm_engine.text import count

say = Prose(__file__)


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
        failed = len({(each.session, each.group) for each in self.mismatches if each.group})
        return say("audit", audit=self, gaps=gaps, failed=failed)


def _problem(fault: Fault) -> str:
    facts = {name: f"{each:.15g}" if isinstance(each, float) else each for name, each in fault.facts.items()}
    problem = say(fault.code, **facts)
    return f"Further part of {facts['chooser']}. {problem}" if "chooser" in facts else problem


def word_audit(found: Replay) -> Audit:
    mismatches = (Mismatch(at.session, at.group, _problem(at)) for at in found.faults)
    gaps = {say(code): groups for code, groups in found.gaps.items()}
    return Audit(found.status, found.replayed, found.groups, tuple(mismatches), gaps, found.arms_replayed)
