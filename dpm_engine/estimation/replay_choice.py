"""Replay a group's paid choices: the drawn row, the rule that it gives, the further part, and the amount paid."""

import math
from decimal import Decimal

import numpy as np

from dpm_engine.estimation.outcomes.willingness import listed_amounts
from dpm_engine.estimation.replay import MAX_TASKS, Columns, NotReplayable, RecordedGroup, Unlike
from dpm_engine.study.choice import added_to, chosen_rule, draw_row, further_seed
from dpm_engine.study.draws import draw_schedule


def check_choices(group: RecordedGroup) -> None:
    """For a group whose own schedule has replayed."""
    if not any(group.reports["choice_amounts"]):
        if len(group.chosen["period"]):
            raise NotReplayable("no_choice_columns")
        return
    for index, person in enumerate(group.grid["person_row"][:, 0]):
        own = group.chosen["person_row"] == person
        try:
            _check(group, index, {name: cells[own] for name, cells in group.chosen.items()})
        except Unlike as unlike:
            raise Unlike(unlike.code, **unlike.facts, chooser=group.names[person]) from None


def _check(group: RecordedGroup, index: int, tasks: Columns) -> None:
    said = {name: cells[index, 0] for name, cells in group.grid.items()}
    if np.isnan([said["wtp_low"], said["wtp_high"], said["choice_row"]]).all():
        if len(tasks["period"]):
            raise Unlike("no_choice")
        return
    amounts = listed_amounts(said["choice_amounts"])
    seed, member = int(said["schedule_seed"]), int(said["member"])
    dpm_rows = sum(amount <= said["wtp_low"] for amount in amounts)
    bounds = [math.nan, *amounts, math.nan][dpm_rows : dpm_rows + 2]
    if not amounts or not np.array_equal(bounds, [said["wtp_low"], said["wtp_high"]], equal_nan=True):
        raise Unlike("switch")
    if (row := draw_row(len(amounts), seed, member)) != said["choice_row"]:
        raise Unlike("row", found=said["choice_row"], due=row)
    if (rule := chosen_rule(dpm_rows, row)) != said["chosen_rule"]:
        raise Unlike("chosen_rule", found=said["chosen_rule"], due=rule)
    if not 1 <= (n_tasks := said["choice_tasks"]) <= MAX_TASKS or n_tasks % 1:
        raise Unlike("no_schedule", tasks=n_tasks, seed=seed)
    drawn = draw_schedule(*group.market, int(n_tasks), rule, None, further_seed(seed, member))
    group.compare(drawn, rule, np.arange(len(group.seats)) == member - 1, tasks)
    finished = not np.isin(tasks["status"], ("abandoned", "pending")).any()
    due = float(added_to(rule, Decimal(str(amounts[row - 1])))) * finished
    if not math.isclose(said["choice_pay"], due):
        raise Unlike("choice_pay", found=said["choice_pay"], due=due)
