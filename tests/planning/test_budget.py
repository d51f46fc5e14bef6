"""Cost figures against sums done by hand."""

from functools import partial

import numpy as np
import pytest

from dpm_engine.agents import Population
from dpm_engine.planning.budget import CHOICE_MINUTES, Recruitment, expected_costs, simulate_lobby
from dpm_engine.planning.guessing import chance_of_a_guess, hourly_pay
from dpm_engine.report.planning.warnings import guessing_warning
from dpm_engine.study import config
from tests.analysis.commands import run

Study = partial(config.Study, format=3)  # four types, five practice tasks of each, and live groups of 3
PERFECT = Population(abilities=np.ones((1, 4)))
ONLINE = {"matching": "earlier", "design": "crossover", "group_size": 6}
CODES = {ending: ending for ending in ("finished", "no_consent", "failed_check", "idle")}


def with_rates(*rates, **settings):
    tasks = [
        task.model_dump() | {"per_success": rate} for task, rate in zip(Study().tasks, rates, strict=True)
    ]
    return Study(tasks=tasks, **settings)


def costs(study, population=PERFECT, **recruitment):
    return Recruitment(**recruitment).costs(study, population)


def test_the_budget_counts_every_arm_and_those_who_find_no_group():
    budget = costs(Study(arms=["dpm", "rotation", "guided"]), ungrouped=0.1, lobby_minutes=2).of_size(4)
    assert budget.participants == 40
    assert budget.total == pytest.approx(36 * (3 + 60 * 0.06 + 0.2) + 4 * (3 + 20 * 0.06 + 0.5))


def test_prolifics_fee_and_the_tax_on_it_are_in_the_budget():
    budget = costs(Study(**ONLINE, recruitment="prolific", codes=CODES, pay={"tax": 0.2})).of_size(50)
    assert (budget.participants, budget.show_up, budget.bonuses) == (105, 315, 378)
    assert (budget.fee, budget.tax) == pytest.approx((693 * 0.333, 693 * 0.333 * 0.2), abs=0.011)
    assert budget.total == 969.93 == pytest.approx(693 + budget.fee + budget.tax)


def test_the_command_gives_the_whole_cost_and_warns_of_guessing(tmp_path):
    (tmp_path / "people.csv").write_text("a,b,c,d\n1,1,1,1\n")
    (tmp_path / "study.toml").write_text(
        "format = 3\n[pay]\nplatform_fee = 0.5\ntax = 0.2\n[timing]\nwrong_answer_seconds = 0"
    )
    files = "--study", tmp_path / "study.toml", "--abilities", tmp_path / "people.csv"
    printed = run(
        "power", *files, "--groups", 5, "--studies", 1, "--workers", 1, "--figure", tmp_path / "power.svg"
    )
    assert f" {30 * (3 + 3.6 + 0.1) * 1.6:.0f} " in printed
    assert "Guessing would pay" in printed


def test_the_bonus_follows_each_types_piece_rate():
    only_sums = Population(abilities=np.array([[1.0, 0, 0, 0]]))
    usual, raised = (
        costs(with_rates(rate, None, None, None, **ONLINE), only_sums) for rate in (None, "0.25")
    )
    assert raised.bonus - usual.bonus == pytest.approx((5 + 10) * 0.20, rel=0.01)


def test_someone_who_leaves_gets_a_share_of_the_fee_unless_it_is_promised_whole():
    leaving = PERFECT.with_traits(quitting=1)
    assert costs(Study(), leaving).show_up == pytest.approx(3 * (20 + 19.5) / 60, rel=0.015)
    assert costs(Study(pay={"early_exit": "full"}), leaving).show_up == 3


@pytest.mark.parametrize(("taste", "amounts"), [(100, [0.2, 0]), (-100, [0, 0.3])])
def test_the_paid_choice_adds_its_tasks_and_the_drawn_amount(taste, amounts):
    people = PERFECT.with_traits(taste_for_dpm=taste)
    choice = {"tasks": 10, "amounts": ["-0.2", "0.3"]}
    without, added = (costs(Study(**ONLINE, choice=each), people) for each in (None, choice))
    assert added.bonus - without.bonus == pytest.approx(10 * 0.06 + np.mean(amounts), abs=0.002)
    assert added.minutes - without.minutes == pytest.approx(10 * 13 / 60 + CHOICE_MINUTES, rel=0.01)


def test_a_study_of_reference_people_pays_more_than_prolifics_minimum():
    found = expected_costs(Study())
    # 57 answers at 0.01, 54% of work and 50% of practice at 0.05, and a minute's wait
    assert (found.show_up, found.bonus) == (3, pytest.approx(2.246, rel=0.01))
    assert found.pay_per_hour > found.show_up_per_hour >= 6
    assert expected_costs(Study()) is found


def test_guessing_is_named_only_where_it_pays():
    assert guessing_warning(Study()) == guessing_warning(with_rates("0.10", "0.03", "0.05", "0.08")) == ""
    assert "Guessing would pay" in guessing_warning(Study(timing={"wrong_answer_seconds": 0}))
    one_cheap_type = with_rates("0.2", "0.2", "0", "0.2", timing={"wrong_answer_seconds": 10})
    assert "Guessing on shapes would pay" in guessing_warning(one_cheap_type)


def test_hourly_pay_agrees_with_agents_who_guess():
    study = Study(**ONLINE)
    guessers = costs(study, Population.of(junk=1, specific=0))
    assert hourly_pay(study).guessing == pytest.approx(guessers.pay_per_hour, rel=0.02)
    assert chance_of_a_guess(study.tasks[2], "en") == pytest.approx(1 / 6, abs=0.02)


@pytest.mark.parametrize(("size", "rate", "lost"), [(3, 0.5, 0.16), (6, 1, 0.24), (12, 2, 0.35)])
def test_what_a_lobby_loses(size, rate, lost):
    assert simulate_lobby(Study(group_size=size), rate).lost == pytest.approx(lost, abs=0.02)


def test_a_lobby_for_pairs_matches_its_formula():
    # Whoever finds the lobby empty is lost if nobody comes in time; otherwise two are served.
    alone = np.exp(-0.2 * 5)
    lobby = simulate_lobby(Study(group_size=2), 0.2)
    assert lobby.lost == pytest.approx(alone / (2 - alone), abs=0.005)
    assert lobby.minutes == pytest.approx((5 - 5 * alone / (1 - alone)) / 2, abs=0.02)
