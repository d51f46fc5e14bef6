"""Exports of a made-up study, written task by task and independently of the study simulator."""

from collections import namedtuple
from io import StringIO

import numpy as np
import pandas as pd
from scipy.special import expit

from dpm_engine.study.config import Study
from dpm_engine.study.draws import draw_arm, draw_group_schedule, draw_starter_schedule, mean_arrivals

BOLD_TRIALS = ["session", "group", "participant", "treatment", "stage", "task_type", "success"]
BOLD_REPORTS = [*BOLD_TRIALS[:4], "task_type", "bin", "value", "weight", "arrival_probability"]
DESIGNS = {
    f"{design}-{matching}": {"design": design, "matching": matching}
    for design in ("between", "crossover")
    for matching in ("live", "earlier")
}


def reference_people(rng, shape, practice):
    chances = expit(0.8 * rng.normal(size=(shape[0], 1)) + 0.8 * rng.normal(size=shape))
    solved = rng.binomial(practice, chances)
    reports = 50 * (chances + solved / practice) + rng.normal(0, 10, shape)
    return chances, solved, reports.round().clip(1, 100)


def study_with(weights=(1, 1, 1, 1), arrivals=(1, 1, 1, 1), **settings):
    tasks = [
        task.model_dump() | {"weight": weight, "arrivals": arrival}
        for task, weight, arrival in zip(Study(format=3).tasks, weights, arrivals, strict=True)
    ]
    small = {"matching": "live", "group_size": 3, "practice_per_type": 5}
    return Study(tasks=tasks, **small | settings)


def make_exports(groups=20, study=None, people=reference_people, *, session="s1", seed=0, dropouts=0, bots=0):
    """Trials and reports as pandas.read_csv gives them, in the study's design.

    With earlier partners, `groups` people follow the starters. Participant IDs repeat from session to session.
    """
    study, rng = study or study_with(), np.random.default_rng(seed)
    made = _Writer(study, rng, session, seed, dropouts, bots)
    size, earlier = study.group_size, study.matching == "earlier"
    market = []

    def recruit(count):
        drawn = people(rng, (count, len(study.tasks)), study.practice_per_type)
        for chances, solved, values in zip(*drawn, strict=True):
            market.append(_Person(f"p{len(market) + 1}", chances, solved, values))

    for _ in range(size - 1 if earlier else 0):
        recruit(1)
        made.add(market[-1], draw_starter_schedule(study, seed), size - 1, {})
    for index in range(groups):
        arm, block = draw_arm(study.treatments, study.block_repeats, index, seed)
        recruit(1 if earlier else size)
        members, schedule_seed = market[-size:], int(rng.integers(10**11))
        drawn = draw_group_schedule(study, [member.values for member in members], arm, schedule_seed)
        group = {"group": index + 1, "treatment": arm, "block": block, "schedule_seed": schedule_seed}
        group |= {"bound": study.bound if arm in ("bdpm", "guided") else None}
        group |= {"partners": "|".join(member.name for member in members[:-1]) if earlier else None}
        for seat in range(size - 1 if earlier else 0, size):
            made.add(
                members[seat], drawn, seat, group | {"member": seat + 1, "scheduled_tasks": len(drawn.tasks)}
            )
    trials = pd.DataFrame(made.trials, columns=[*BOLD_TRIALS, "period", "status", "seconds", "part"])
    return through_csv(trials), through_csv(pd.DataFrame(made.reports))


_Person = namedtuple("_Person", "name chances solved values")


class _Writer:
    def __init__(self, study, rng, session, seed, dropouts, bots):
        self.study, self.rng, self.session, self.dropouts = study, rng, session, dropouts
        self.arrivals, self.trials, self.reports = mean_arrivals(study), [], []
        self.settings = {
            name: getattr(study, name) for name in ("prediction", "matching", "design", "block_repeats")
        }
        self.settings |= {"arms": " ".join(study.arms), "arm_seed": seed, "is_bot": bots, "currency": "GBP"}

    def add(self, person, drawn, seat, group):
        """Someone's practice, work and report. A starter's `group` is empty."""
        study, rng, arm = self.study, self.rng, group.get("treatment")
        who, rules = [self.session, group.get("group"), person.name], arm.split("|") if arm else [None]
        periods = np.flatnonzero(drawn.workers == seat)
        leaves = rng.random() < self.dropouts
        last = rng.integers(max(len(periods), 1)) if leaves else len(periods)
        for position, period in enumerate(periods):
            kind, done, part = drawn.tasks[period], position < last, period * len(rules) // len(drawn.tasks)
            success = int(done and rng.random() < person.chances[kind])
            status, seconds = ("answered", 9.5) if done else ("abandoned", None)
            task = [rules[part], "work", study.tasks[kind].name, success, period + 1, status, seconds]
            self.trials.append([*who, *task, part + 1 if len(rules) > 1 else None])
        about = group | self.settings | {"ending": "idle" if leaves else "finished"}
        about |= {"earnings": 4 + last / 20, "minutes": 9 + last / 5}
        if not leaves:
            about |= {"satisfaction": rng.integers(1, 8), "fairness": 4, "strategic": rng.integers(2)}
        for kind, task in enumerate(study.tasks):
            for position in range(study.practice_per_type):
                success = int(position < person.solved[kind])
                self.trials.append([*who, arm, "practice", task.name, success, None, "answered", 11.0, None])
            cells = [*who, arm, task.name, task.bin, person.values[kind], task.weight, self.arrivals[kind]]
            phases = "|".join(repr(row[kind]) for row in study.arrival_phases)
            of_type = {"type_order": kind + 1, "arrival_phases": phases}
            self.reports.append(dict(zip(BOLD_REPORTS, cells, strict=True)) | about | of_type)


def through_csv(frame):
    return pd.read_csv(StringIO(frame.to_csv(index=False)))


def pooled(*exports):
    return tuple(through_csv(pd.concat(tables)) for tables in zip(*exports, strict=True))


def in_conditions(**exports):
    """Sessions' exports as the conditions of one session, whose draw of arms cannot be replayed."""
    renamed = [
        [
            rows.replace(r"\bp(?=\d)", name, regex=True).assign(
                condition=name, group=rows["group"] + 1000 * number
            )
            for rows in tables
        ]
        for number, (name, tables) in enumerate(exports.items())
    ]
    trials, reports = pooled(*renamed)
    return trials, reports.assign(arm_seed=None)


def with_ungrouped(trials, reports):
    """Adds someone who found no group, and someone who left before practising or reporting."""
    blank = dict.fromkeys(["group", "treatment", "block", "member", "schedule_seed", "scheduled_tasks"])
    practice = trials[(trials["participant"] == "p1") & (trials["stage"] == "practice")]
    first = reports[reports["participant"] == "p1"].assign(**blank)
    waited = first.assign(participant="waited", ending="no_group")
    left = first.assign(participant="left", ending="no_consent", value=None)
    extra = practice.assign(participant="waited", group=None, treatment=None), pd.concat([waited, left])
    return pooled((trials, reports), extra)


def save(folder, trials, reports):
    folder.mkdir(exist_ok=True)
    trials.to_csv(folder / "trials.csv", index=False)
    reports.to_csv(folder / "reports.csv", index=False)
    return folder / "trials.csv", folder / "reports.csv"
