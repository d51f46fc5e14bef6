"""Columns under counted headings, which may be task types or each worker's choices in order."""

import pytest

from dpm_engine import InputError
from dpm_engine.files import read_market, read_market_and_log
from tests.files.forms import FORMS
from tests.files.team import TYPES, VALUES, WORKERS, contents, offered, rows, text

CHOSEN = [[0, 2, 1], [1, 0, 2], [2, 1, 0], [0, 1, 2]]
WORTH = [[3, 1, 2], [2, 3, 1], [1, 2, 3], [3, 2, 1]]
NAMED = [[TYPES[each] for each in row] for row in CHOSEN]
PROJECTS = [[1, 2, 4], [4, 1, 3], [3, 4, 2], [2, 3, 1]]


def counted(heading):
    return [heading.format(each) for each in (1, 2, 3)]


@pytest.mark.parametrize(
    "headings",
    [
        ["1st choice", "2nd choice", "3rd choice"],
        ["First wish", "Second wish", "Third wish"],
        *map(
            counted,
            ["Preference {}", "pref{}", "{}. Wunsch", "Task {}", "Term 2026, option {}", "Choice {} (2026)"],
        ),
    ],
)
@pytest.mark.parametrize("options", [{}, {"fill": 1}])
def test_numbered_projects_are_not_taken_for_values(save, headings, options):
    path = save(text(headings=headings, values=PROJECTS))
    as_choices, as_types = offered(path, lambda path: read_market(path, **options))
    worth = [[4, 3, 1, 2], [3, 1, 2, 4], [1, 2, 4, 3], [2, 4, 3, 1]]
    assert contents(read_market(path, **as_choices)) == (WORKERS, ("1", "2", "3", "4"), worth)
    assert contents(read_market(path, **as_types)) == (WORKERS, tuple(headings), PROJECTS)


@pytest.mark.parametrize("heading", ["pref{}", "Wunsch {}", "task_{}", "{}"])
@pytest.mark.parametrize("form", ["clean", "title, semicolons", "xlsx"])
def test_choices_under_any_word(save, heading, form):
    path = save(FORMS[form](rows(after={"Hours": [40, 32, 40, 24]}, headings=counted(heading), values=NAMED)))
    (as_choices,) = offered(path)
    assert contents(read_market(path, **as_choices)) == (WORKERS, TYPES, WORTH)
    # A log that names the same types settles the doubt.
    assert contents(read_market_and_log(path, save("task\naudit", "log"))[0]) == (WORKERS, TYPES, WORTH)


@pytest.mark.parametrize("values", [[[1, 1, 4], *PROJECTS[1:]], [list(map(float, row)) for row in PROJECTS]])
def test_a_slip_or_a_decimal_point_does_not_hide_the_choices(save, values):
    assert offered(save(text(headings=counted("pref{}"), values=values)))[0]["choices"]


def test_the_counter_sets_the_order(save):
    path = save(text(headings=counted("Choice {}")[::-1], values=[row[::-1] for row in NAMED]))
    assert contents(read_market(path)) == (WORKERS, TYPES, WORTH)


@pytest.mark.parametrize(
    ("heading", "values", "options"),
    [
        ("Type {}", VALUES, {}),
        ("Q{}", [[5, 5, 1], [2, 4, 2], *PROJECTS[2:]], {}),
        ("Q{}", [[1.5, 2, 4], *PROJECTS[1:]], {}),
        ("Project {}", WORTH, {"ranks": True}),
        ("Rank these [Project {}]", WORTH, {"ranks": True}),
        ("Q{}", NAMED, {"scale": TYPES}),
    ],
)
def test_numbered_task_types_stay_task_types(save, heading, values, options):
    market = read_market(save(text(headings=counted(heading), values=values)), **options)
    assert market.task_types == tuple(counted(heading))


def test_a_log_shows_that_the_headings_are_the_types(save):
    values = save(text(headings=counted("Line {}"), values=PROJECTS))
    assert read_market_and_log(values, save("task\nline 2", "log"))[0].values.tolist() == PROJECTS


def test_counted_remarks_are_no_choices(save):
    content = text(after={"Address 1": list("pqrs"), "Address 2": list("tuvw")})
    assert contents(read_market(save(content))) == (WORKERS, TYPES, VALUES)
    with pytest.raises(InputError, match="Leave out --choices"):
        read_market(save(text()), choices=True)


def test_a_roster_s_fte_is_no_task_type(save, caplog):
    assert contents(read_market(save(text({"worker": WORKERS, "FTE": [1, 1, 0.5, 0.5]})))) == (
        WORKERS,
        TYPES,
        VALUES,
    )
    assert "'FTE'" in caplog.text
