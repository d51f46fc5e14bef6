"""Capacities and qualifications in the values."""

import pytest

from dpm_engine import InputError
from dpm_engine.files import read_market
from tests.files.forms import FORMS, delimited

ROWS = [
    ["worker", "billing", "FTE", "returns", "faults"],
    ["Ann", 3, 1, "never", "never"],
    ["Bob", 1, 0.5, 2, " Never"],
    ["Cy", 2, 0.8, 1, 3],
]
TEAM = ("billing", "returns", "faults"), [[3, 0, 0], [1, 2, 0], [2, 1, 3]], [1, 0.5, 0.8]
LONG = [[row[0], ROWS[0][at], row[at], row[2]] for row in ROWS[1:] for at in (1, 3, 4)]


def contents(market):
    assert (market.qualified == (market.values > 0)).all()
    return market.task_types, market.values.tolist(), market.capacities.tolist()


def swapped(changes):
    head, *rows = ROWS
    return [[changes.get(cell, cell) for cell in head]] + [
        [cell if at == 2 else changes.get(cell, cell) for at, cell in enumerate(row)] for row in rows
    ]


@pytest.mark.parametrize("form", FORMS)
def test_every_form(save, form):
    assert contents(read_market(save(FORMS[form](ROWS)))) == TEAM


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        (swapped({"FTE": "Hours per week"}), {}),
        (swapped({"FTE": "Pensum"}), {"capacity": "pensum"}),
        (swapped({"never": "", " Never": "-"}), {"fill": "never"}),
        (swapped({1: "no", 2: "maybe", 3: "yes"}), {"scale": "no,maybe,yes"}),
        (swapped({1: 3, 3: 1}), {"ranks": True}),
        (swapped({1: "3rd", 2: "2nd", 3: "1st"}), {}),
        (swapped({1: 0, 2: 1, 3: 2}), {"shift": 1}),
        (list(zip(*swapped({"worker": "task"}), strict=True)), {}),
        ([["worker", "task", "value", "FTE"], *LONG], {}),
        ([*ROWS, ["Total", 6, 2.3, 3, 3]], {}),
    ],
)
def test_other_layouts(save, rows, options):
    assert contents(read_market(save(delimited(rows)), **options)) == TEAM


def test_two_capacities_are_refused_and_each_remedy_works(save):
    path = save(delimited([[*row, more] for row, more in zip(ROWS, ["Hours", 40, 10, 30], strict=True)]))
    with pytest.raises(InputError, match=r"(?s)--capacity FTE.*--capacity Hours.*--capacity none"):
        read_market(path)
    for name, capacities in {"FTE": TEAM[2], "Hours": [40, 10, 30], "none": [1, 1, 1]}.items():
        assert contents(read_market(path, capacity=name)) == (*TEAM[:2], capacities)


def test_never_on_the_user_s_scale_is_an_answer(save):
    path = save("worker,x,y\nAnn,never,often\nBob,often,never\n")
    assert read_market(path, scale="Never,often").values.tolist() == [[1, 2], [2, 1]]
    with pytest.raises(InputError, match="--scale"):
        read_market(path)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("worker,FTE,x\nAnn,1,1\nBob,0,2", "B3 .*--capacity none"),
        ("worker,FTE,x\nAnn,,1\nBob,1,2", "B2 .*--capacity none"),
        ("worker,task,value,FTE\nAnn,x,1,1\nAnn,y,1,2", "D3 .*same capacity"),
        ("worker,x,y\nAnn,1,\nBob,1,2", "write never, or add --fill never"),
    ],
)
def test_mistakes(save, content, said):
    with pytest.raises(InputError, match=said):
        read_market(save(content))
