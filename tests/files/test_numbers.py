import pytest
from hypothesis import given
from hypothesis import strategies as st

from dpm_engine import InputError
from dpm_engine.files import read_market
from tests.files.forms import delimited, workbook


def table(cells, separator=","):
    return delimited([["worker", *(f"t{x}" for x in range(len(cells)))], ["Ann", *cells]], separator)


@pytest.mark.parametrize(
    ("separator", "cells", "numbers"),
    [
        (",", ["1.234", "5"], [1.234, 5]),
        ("\t", ["1.234", "5"], [1.234, 5]),
        (",", ["1,234", "2.5"], [1234, 2.5]),
        (",", ["1,234", "1,234,567"], [1234, 1234567]),
        (",", ["1,234", "2,5"], [1.234, 2.5]),
        (";", ["1,234", "0,125"], [1.234, 0.125]),
        (";", ["1,234", "5,000"], [1.234, 5]),
        (";", ["1.234", "2,5"], [1234, 2.5]),
        (";", ["1.234,5", "1 234,5", "1\u202f234", "1,5E+03"], [1234.5, 1234.5, 1234, 1500]),
        (";", ["1'234.5", "1.234"], [1234.5, 1.234]),
        (",", ["$1,234.50", "5 €", "12.5%", "+3", ".5", "２１４"], [1234.5, 5, 0.125, 3, 0.5, 214]),
    ],
)
def test_numbers_as_people_write_them(save, separator, cells, numbers):
    assert read_market(save(table(cells, separator))).values.tolist() == [numbers]


@pytest.mark.parametrize(
    "content",
    [
        *(table(["1,234", "5"], separator) for separator in ",;\t"),
        table(["1.234", "5"], ";"),
        table(["1,234", "2.5"], ";"),
        table(["1,234", "2.5", "2,5"]),
        workbook(Sheet1=[["worker", "t0", "t1"], ["Ann", "1,234", 2.5]]),
    ],
    ids=range(7),
)
def test_a_thousand_or_a_fraction_names_the_doubt(save, content):
    with pytest.raises(InputError, match=r"cell B2 .* is '1.234'.*could mean 1234 .* 1\.234 .*--decimal"):
        read_market(save(content))


@pytest.mark.parametrize(("decimal", "number"), [(".", 1234), (",", 1.234)])
def test_the_user_can_settle_the_doubt(save, decimal, number):
    assert read_market(save(table(["1,234", "5"])), decimal=decimal).values.tolist() == [[number, 5]]


@pytest.mark.parametrize(
    "cell", ["high", "inf", "1e999", "1_0", "1-2", "1,2,3", "2²", "#DIV/0!", "TRUE", "e"]
)
def test_anything_else_is_refused_even_with_fill(save, cell):
    with pytest.raises(InputError, match=r"cell C2 \(column 't1'\) is '.*Give a number"):
        read_market(save(table(["5", cell])), fill=1)


def test_marks_for_missing_are_empty(save):
    assert read_market(save(table(["NA", "#N/A", "-", " ", "2"])), fill=0, shift=1).values.tolist() == [
        [1, 1, 1, 1, 3]
    ]


@given(
    st.lists(st.floats(1e-9, 1e9), min_size=1, max_size=5),
    st.sampled_from(",;\t"),
    st.sampled_from(".,"),
    st.sampled_from(["", " "]),
)
def test_every_digit_survives(tmp_path_factory, numbers, separator, decimal, padding):
    path = tmp_path_factory.getbasetemp() / "digits.csv"
    numbers = [*numbers, 0.5]
    path.write_text(table([repr(each).replace(".", decimal) + padding for each in numbers], separator))
    assert read_market(path).values.tolist() == [numbers]
