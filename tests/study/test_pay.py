"""`earnings` against sums worked by hand, and against exact fractions."""

from decimal import Decimal
from fractions import Fraction
from math import ceil

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dpm_engine.study.config import Pay
from dpm_engine.study.pay import earnings

RATES = ("show_up", "per_task", "per_success", "per_lobby_minute")
PAY = Pay(show_up="3.00", per_task="0.02", per_success="0.07", per_lobby_minute="0.10")


def test_each_part_is_paid_at_its_own_rate_and_the_bonus_leaves_out_the_show_up_fee():
    owed = earnings(PAY, consented=True, answered=11, successes=4, lobby_seconds=90)
    parts = (owed.show_up, owed.tasks, owed.successes, owed.waiting, owed.bonus, owed.total)
    assert list(map(str, parts)) == ["3.00", "0.22", "0.28", "0.15", "0.65", "3.65"]


@pytest.mark.parametrize(("consented", "total"), [(True, "3.00"), (False, "0.00"), (None, "0.00")])
def test_the_show_up_fee_needs_consent_and_nothing_else(consented, total):
    assert str(earnings(PAY, consented, answered=0, successes=0, lobby_seconds=0).total) == total


@pytest.mark.parametrize(
    ("seconds", "paid"),
    [(0, "0.00"), (0.4, "0.00"), (0.6, "0.01"), (6, "0.01"), (6.4, "0.01"), (6.6, "0.02"), (61, "0.11")],
)
def test_waiting_is_counted_in_whole_seconds_and_rounded_up_to_a_cent(seconds, paid):
    assert str(earnings(PAY, True, 0, 0, seconds).waiting) == paid


@given(st.lists(st.integers(0, 5000), min_size=4, max_size=4), st.integers(0, 600), st.integers(0, 7200))
def test_the_total_is_exact_in_cents(cents, answered, seconds):
    pay = Pay(**{name: Decimal(rate) / 100 for name, rate in zip(RATES, cents, strict=True)})
    successes = answered // 3
    expected = cents[0] + cents[1] * answered + cents[2] * successes + ceil(Fraction(cents[3] * seconds, 60))
    assert 100 * earnings(pay, True, answered, successes, seconds).total == expected


def test_an_extra_payment_is_added_to_the_bonus_even_without_consent():
    assert str(earnings(PAY, True, 1, 0, 0, extra="1.50").bonus) == "1.52"
    assert str(earnings(PAY, False, 0, 0, 0, extra="1.50").total) == "1.50"
