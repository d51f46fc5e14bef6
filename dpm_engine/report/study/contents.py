"""What a report says, in order, and as plain text. The page adds the figures."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from dpm_engine.estimation.findings import Findings
from dpm_engine.report.exhibits import Cell, Part, ReportTable
from dpm_engine.report.study import inference
from dpm_engine.report.study.departures import PlanCheck, check_plan
from dpm_engine.report.study.descriptives import describe_participants
from dpm_engine.report.study.flow import flow_table
from dpm_engine.report.study.manuscript import main_result, methods_paragraph
from dpm_engine.report.study.methods import methods_used
from dpm_engine.report.study.notes import list_notes
from dpm_engine.report.study.outcomes import what_workers_get
from dpm_engine.report.study.verdict import Verdict, state_verdict
from dpm_engine.study.config import Study
from dpm_engine.text import printable

RESULT, OTHERS, WORKERS = "Main result", "Other analyses", "What workers get"
PEOPLE, CHECKS, METHOD = "Participants", "Audit and departures", "Method"
_MISMATCHES_SHOWN = 10


@dataclass(frozen=True)
class Contents:
    found: Findings
    title: str
    verdict: Verdict
    check: PlanCheck
    sections: dict[str, list[Part]]  # by heading; what the exports cannot fill is left out


def gather_contents(found: Findings, plan: Study | None = None, ran: Sequence[Study] = ()) -> Contents:
    """Word the findings. `plan` is a registration or a study file; `ran` holds the sessions' settings, if known."""
    studies = [plan, *ran] if plan else ran
    check = check_plan(found, plan, ran)
    verdict = state_verdict(found, check.early)
    sections: dict[str, Iterable[Part]] = {
        RESULT: main_result(found, verdict) if found.outcome else [],
        OTHERS: [
            *inference.by_level(found.conditions),
            *inference.other_analyses(found),
            *inference.further_arms(found),
            *inference.by_level(found.subgroups),
        ],
        WORKERS: what_workers_get(found),
        PEOPLE: [flow_table(found), *describe_participants(found, studies)],
        CHECKS: _checks(found, check),
        METHOD: [methods_paragraph(found), methods_used(found)] if found.outcome else [],
    }
    filled = {
        heading: [part for part in parts if not isinstance(part, ReportTable) or part.rows]
        for heading, parts in sections.items()
    }
    title = (studies[-1] if studies else Study()).title
    return Contents(
        found, title, verdict, check, {heading: parts for heading, parts in filled.items() if parts}
    )


def _checks(found: Findings, check: PlanCheck) -> Iterator[Part]:
    audit = found.audit
    yield str(audit)
    rows: list[dict[str, Cell]] = [
        {"Session": each.session, "Group": each.group, "Mismatch": each.problem} for each in audit.mismatches
    ]
    yield ReportTable("audit", "Groups whose draws do not replay", rows)
    yield " ".join([check.summary, *check.gaps])
    rows = [{"Item": item, "Planned": planned, "Found": actual} for item, planned, actual in check.departures]
    yield ReportTable("departures", "Departures", rows)


def verdict_lines(contents: Contents) -> Iterator[str]:
    """Yield the verdict and the main table."""
    yield str(contents.verdict)
    yield from _section(contents, RESULT)


def summary_lines(contents: Contents) -> Iterator[str]:
    """Yield all that the page says, except about the participants and the method."""
    yield from verdict_lines(contents)
    if notes := list(list_notes(contents.found)):
        yield from ("", *notes)
    for heading in (OTHERS, WORKERS, CHECKS):
        yield from _section(contents, heading)


def _section(contents: Contents, heading: str) -> Iterator[str]:
    for part in contents.sections.get(heading, ()):
        yield ""
        if isinstance(part, ReportTable) and part.name == "audit" and len(part.rows) > _MISMATCHES_SHOWN:
            part = replace(part, rows=part.rows[:_MISMATCHES_SHOWN], note="The report lists the others.")
        yield part.to_text() if isinstance(part, ReportTable) else printable(str(part))
