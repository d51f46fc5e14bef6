"""Read a report as its tables and as its words."""

from dpm_engine import analyze
from dpm_engine.report.exhibits import Chart, ReportTable
from dpm_engine.report.study.contents import gather_contents


def seat(rows):
    return rows["participant"].str[1:].astype(int)


def exhibits(result, *studies):
    parts = (part for parts in gather_contents(result, *studies).sections.values() for part in parts)
    return {part.name: part for part in parts if isinstance(part, ReportTable)}


def frames(result, *studies):
    """Each table, unrounded and indexed by its first column."""
    found = {name: table.to_frame() for name, table in exhibits(result, *studies).items()}
    return {name: frame.set_index(frame.columns[0]) for name, frame in found.items()}


def tables_of(trials, reports, *studies):
    return frames(analyze(trials, reports), *studies)


def words(report):
    """All that the page says."""
    said = [report.scope, str(report.contents.verdict), *report.notes]
    for part in (part for parts in report.sections.values() for part in parts):
        if isinstance(part, ReportTable):
            said.append(part.to_text())
        elif isinstance(part, Chart):
            said.append(part.caption)
        else:
            said += part.values() if isinstance(part, dict) else [part]
    return "\n".join(said)
