"""The main estimates by level of a column, in words and as a table."""

from collections.abc import Iterator

from dpm_engine.estimation.subgroups import Subgroups
from dpm_engine.report.exhibits import Cell, PValue, ReportTable, WithInterval
from dpm_engine.report.webpage import Part
from dpm_engine.text import count, p_clause, points, printable, span

_HEADINGS = {
    "gain": "Gain",
    "prediction": "Prediction",
    "excess": "Excess",
    "finer_sorting": "Finer sorting",
    "specialising": "Specialising",
}
_TOO_SMALL = "too small to estimate"
_CAUTION = (
    "This analysis is exploratory: it does not change the verdict, and no p-value allows for other columns that "
    "were tried. If the column was recorded after the work began, the rule may have changed who is in each level."
)


def lines(found: Subgroups | None) -> Iterator[str]:
    """For a terminal."""
    if not found:
        return
    yield printable(
        f"Exploratory: the main estimates by {found.column}, in percentage points with 95% intervals."
    )
    for level in found.levels:
        figures = (
            f"{_HEADINGS[name].lower()} {points(term.value)} ({span(term.interval)})"
            for name, term in level.estimates.items()
        )
        said = _TOO_SMALL if level.too_small else ", ".join(figures)
        yield printable(f"  {level.name} ({count(level.people, 'participant')}): {said}.")
    yield from (f"  {sentence}" for sentence in (*_sentences(found), _CAUTION))


def parts(found: Subgroups | None) -> Iterator[Part]:
    """For the report."""
    if not found:
        return
    yield _CAUTION
    units, rows = "Percentage points, with 95% intervals.", _rows(found, ("gain", "prediction", "excess"))
    tests: dict[str, Cell] = {_HEADINGS[name]: PValue(p_value) for name, p_value in found.p_values.items()}
    if tests:
        rows.append(dict.fromkeys(rows[0]) | {"Level": "p, for equal levels"} | tests)
    note = " ".join([units, *_sentences(found)])
    yield ReportTable("subgroups", f"Exploratory: the main estimates by {found.column}", rows, note)
    rows = _rows(found, ("finer_sorting", "specialising"))
    yield ReportTable(
        "subgroup-parts", f"Exploratory: the parts of the excess by {found.column}", rows, units
    )


def _rows(found: Subgroups, terms: tuple[str, ...]) -> list[dict[str, Cell]]:
    return [
        {
            "Level": f"{level.name} ({_TOO_SMALL})" if level.too_small else level.name,
            "People": level.people,
            **{
                _HEADINGS[term]: WithInterval(level.estimates[term]) if term in level.estimates else None
                for term in terms
            },
        }
        for level in found.levels
    ]


def _sentences(found: Subgroups) -> Iterator[str]:
    yield "Each level is analysed alone, so its prediction is for teams of its own people."
    if found.median is not None:
        yield "The column is a number, so it is split at its median."
    if found.without_value:
        yield f"Left out for an empty cell: {count(found.without_value, 'participant')}."
    if unranked := sum(level.unranked for level in found.levels):
        yield f"Left out, as their session has too few of their level to rank: {count(unranked, 'participant')}."
    if any(not level.too_small and len(level.estimates) < len(_HEADINGS) for level in found.levels):
        yield "A level with no prediction has too few people who had tasks from both bins under Rotation."
    tests = [f"{p_clause(p_value)} for the {name}" for name, p_value in found.p_values.items()]
    yield (
        f"Test that the levels differ: {', and '.join(tests)}."
        if tests
        else "A test that the levels differ needs two that are large enough."
    )
