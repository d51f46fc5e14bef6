"""A report's own sentences and tables, as text for a terminal."""

from collections.abc import Iterator
from dataclasses import replace

from dpm_engine.report.exhibits import ReportTable
from dpm_engine.report.study.contents import CHECKS, OTHERS, RESULT, WORKERS, Contents
from dpm_engine.report.study.notes import list_notes
from dpm_engine.text import printable

_MISMATCHES_SHOWN = 10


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
