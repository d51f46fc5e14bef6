"""Made-up exports of a crossover that ends with the paid choice."""

import numpy as np
import pandas as pd

from dpm_engine.study.choice import draw_row, further_seed
from dpm_engine.study.draws import draw_schedule
from tests.analysis.exports import through_csv

AMOUNTS = (-0.2, -0.05, 0, 0.05, 0.1, 0.3)
TASKS = 4  # per person, in the further part


def with_choice(trials, reports, study, worth, amounts=AMOUNTS):
    """Each grouped person switches honestly. `worth` is what DPM is worth to them, by their ID."""
    values = reports.pivot(index="participant", columns="type_order", values="value")
    people = reports.dropna(subset="group").drop_duplicates("participant")
    n_tasks, choices, tasks = study.group_size * TASKS, [], []
    for person in people.itertuples():
        seed, member, own = int(person.schedule_seed), int(person.member), worth[person.participant]
        row = draw_row(len(amounts), seed, member)
        amount = amounts[row - 1]
        rule = "dpm" if own > amount else "rotation"
        choices.append(
            {
                "participant": person.participant,
                "wtp_low": max((each for each in amounts if each < own), default=None),
                "wtp_high": min((each for each in amounts if each >= own), default=None),
                "choice_row": row,
                "chosen_rule": rule,
                "choice_pay": abs(amount) * ((amount < 0) == (rule == "dpm")),
            }
        )
        market = (
            [*person.partners.split("|"), person.participant]
            if study.matching == "earlier"
            else people.loc[people["group"] == person.group, "participant"]
        )
        drawn = draw_schedule(
            values.loc[market],
            study.weights,
            study.arrival_phases,
            n_tasks,
            rule,
            None,
            further_seed(seed, member),
        )
        who = {"session": person.session, "group": person.group, "participant": person.participant}
        done = {"treatment": rule, "stage": "chosen", "success": 1, "status": "answered", "seconds": 3.0}
        for period in np.flatnonzero(drawn.workers == member - 1):
            tasks.append(
                who | done | {"task_type": study.task_names[drawn.tasks[period]], "period": period + 1}
            )
    # As `dpm export` writes a cell that starts with a minus sign.
    settings = {
        "choice_amounts": "'" + "|".join(map(str, amounts)),
        "choice_tasks": n_tasks,
        "per_success": 0.1,
    }
    reports = reports.merge(pd.DataFrame(choices), how="left").assign(**settings)
    return through_csv(pd.concat([trials, pd.DataFrame(tasks)])), through_csv(reports)
