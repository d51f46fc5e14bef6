"""A package's README and its list of software versions."""

import platform
import re
from contextlib import suppress
from importlib import metadata
from pathlib import Path

from dpm_engine.prose import Prose, fill_template
from dpm_engine.report.exhibits import Chart, Exhibit
from dpm_engine.report.study.document import StudyReport
from dpm_engine.report.study.text import PAPER
from dpm_engine.study.config import Study
from dpm_engine.study.route import steps_of
from dpm_engine.text import escape_markdown, markdown_table, with_and

DISTRIBUTION = "dpm-platform"

say = Prose(__file__)


def readme_text(folder: Path, report: StudyReport, study: Study, has_plan: bool, has_free_text: bool) -> str:
    """Describe the package in `folder`. `study` is that of the latest session."""
    files = [pattern for pattern in say.templates if any(folder.glob(pattern)) or pattern == "SHA256SUMS"]
    contents = [(f"`{pattern}`", say(pattern, has_plan=has_plan)) for pattern in files]
    return fill_template(
        Path(__file__).with_suffix(".md"),
        title=escape_markdown(report.contents.title),
        banners=report.banners,
        scope=escape_markdown(report.scope),
        verdict=[escape_markdown(line) for line in str(report.contents.verdict).splitlines()],
        paper=PAPER,
        sessions_differ="appendix-*.html" in files,
        steps=steps_of(study),
        currency=escape_markdown(study.pay.currency),
        rates=[(name, str(own.pay.per_task), _piece_rates(own)) for name, own in study.by_condition.items()],
        amounts=[str(amount) for amount in study.choice.amounts] if study.choice else [],
        contents=markdown_table(["File", "What it is"], contents),
        free_text=has_free_text,
        tested=report.contents.found.outcome is not None,
        version=metadata.version(DISTRIBUTION),
        distribution=DISTRIBUTION,
        has_plan=has_plan,
        exhibits=markdown_table(
            ["In the report", "Title", "Files"], (_row(*each) for each in report.numbered.items())
        ),
    )


def _piece_rates(study: Study) -> str:
    if len(set(study.piece_rates)) == 1:
        return str(study.piece_rates[0])
    rates = zip(study.piece_rates, map(escape_markdown, study.task_names), strict=True)
    return with_and(f"{rate} for {name}" for rate, name in rates)


def versions_text() -> str:
    """List the software in the form of a constraints file for pip."""
    needs = [need for need in metadata.requires(DISTRIBUTION) or () if "extra ==" not in need]
    lines = [f"# Python {platform.python_version()} on {platform.system()}, {platform.machine()}"]
    for name in [DISTRIBUTION, *sorted({re.split(r"[^\w.-]", need)[0] for need in needs})]:
        with suppress(metadata.PackageNotFoundError):  # one for another system
            lines.append(f"{name}=={metadata.version(name)}")
    return "\n".join([*lines, ""])


def _row(place: str, exhibit: Exhibit) -> tuple[str, str, str]:
    if isinstance(exhibit, Chart):
        return place, escape_markdown(exhibit.caption), f"`figures/{exhibit.name}.pdf`"
    return place, escape_markdown(exhibit.title), f"`tables/{exhibit.name}.csv`, `.tex`"
