import pytest

from dpm_engine.prose import Prose
from dpm_engine.text import percent, table


def test_a_template_is_filled_as_paragraphs_whatever_its_conditions_leave(tmp_path):
    (tmp_path / "words.toml").write_text(
        'gain = """\nIt gained {{ gain | points }}\n{% if early %}so far{% endif %}\npoints.\n\nAsk {{ name }}."""'
    )
    say = Prose(str(tmp_path / "words.py"))
    assert (
        say("gain", gain=0.128, early=False, name="{{ x }} <b>")
        == "It gained 12.8 points.\n\nAsk {{ x }} <b>."
    )


@pytest.mark.parametrize(
    ("share", "options", "shown"),
    [
        (0.856, {}, "86%"),
        (0.123, {"decimals": 1, "signed": True}, "+12.3%"),
        (0.0002, {"decimals": 1, "signed": True}, "+0.02%"),
        (0.0, {"decimals": 1, "signed": True}, "0%"),
        (float("nan"), {}, "n/a"),
    ],
)
def test_a_percentage_shows_a_small_change(share, options, shown):
    assert percent(share, **options) == shown


def test_a_table_keeps_names_as_they_are_and_drops_control_codes():
    lines = table(["Worker", "Load"], [["007", "1e3"], ["a\x1b[2J", "10.50"]]).splitlines()
    assert [line.split() for line in lines[2:]] == [["007", "1e3"], ["a", "[2J", "10.50"]]
