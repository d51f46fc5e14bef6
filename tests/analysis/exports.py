"""Exports of a made-up study, written task by task and independently of the study simulator."""

from io import StringIO

import numpy as np
import pandas as pd
from scipy.special import expit

from dpm_engine.study.config import Study
from dpm_engine.study.draws import arrival_table, draw_arm, draw_schedule

BOLD_TRIALS = ["session", "group", "participant", "treatment", "stage", "task_type", "success"]
BOLD_REPORTS = [*BOLD_TRIALS[:4], "task_type", "bin", "value", "weight", "arrival_probability"]


def reference_people(rng, shape, practice):
    chances = expit(0.8 * rng.normal(size=(shape[0], 1)) + 0.8 * rng.normal(size=shape))
    solved = rng.binomial(practice, chances)
    reports = 50 * (chances + solved / practice) + rng.normal(0, 10, shape)
    return chances, solved, reports.round().clip(1, 100)


def study_with(weights=(1, 1, 1, 1), arrivals=(1, 1, 1, 1), **settings):
    tasks = [
        task.model_dump() | {"weight": weight, "arrivals": arrival}
        for task, weight, arrival in zip(Study().tasks, weights, arrivals, strict=True)
    ]
    return Study(tasks=tasks, **settings)


def make_exports(groups=20, study=None, people=reference_people, *, session="s1", seed=0, dropouts=0, bots=0):
    """Trials and reports as pandas.read_csv gives them. Participant IDs repeat from session to session."""
    study, rng = study or Study(), np.random.default_rng(seed)
    size, names = study.group_size, study.task_names
    arrivals = arrival_table(study.arrival_phases, study.tasks_per_group).mean(axis=0)
    trials, reports = [], []
    for index in range(groups):
        arm, block = draw_arm(study.arms, study.block_repeats, index, seed)
        chances, solved, values = people(rng, (size, len(names)), study.practice_per_type)
        schedule_seed = int(rng.integers(10**11))
        bound = study.bound if arm in ("bdpm", "guided") else None
        drawn = draw_schedule(
            values, study.weights, study.arrival_phases, study.tasks_per_group, arm, bound, schedule_seed
        )
        for member in range(size):
            who = [session, index + 1, f"p{index * size + member + 1}", arm]
            periods = np.flatnonzero(drawn.workers == member)
            leaves = rng.random() < dropouts
            last = rng.integers(max(len(periods), 1)) if leaves else len(periods)
            for position, period in enumerate(periods):
                kind, done = drawn.tasks[period], position < last
                success = int(done and rng.random() < chances[member, kind])
                status, seconds = ("answered", 9.5) if done else ("abandoned", None)
                trials.append([*who, "work", names[kind], success, period + 1, status, seconds])
            person = {"block": block, "schedule_seed": schedule_seed, "member": member + 1, "bound": bound}
            person |= {"ending": "idle" if leaves else "finished", "is_bot": bots, "currency": "GBP"}
            person |= {
                "earnings": 4 + last / 20,
                "minutes": 9 + last / 5,
                "scheduled_tasks": len(drawn.tasks),
            }
            if not leaves:
                person |= {"satisfaction": rng.integers(1, 8), "fairness": 4, "strategic": rng.integers(2)}
            for kind, task in enumerate(study.tasks):
                for position in range(study.practice_per_type):
                    success = int(position < solved[member, kind])
                    trials.append([*who, "practice", task.name, success, None, "answered", 11.0])
                cells = [*who, task.name, task.bin, values[member, kind], task.weight, arrivals[kind]]
                phases = "|".join(repr(row[kind]) for row in study.arrival_phases)
                market = {"type_order": kind + 1, "arrival_phases": phases}
                reports.append(dict(zip(BOLD_REPORTS, cells, strict=True)) | person | market)
    trials = pd.DataFrame(trials, columns=[*BOLD_TRIALS, "period", "status", "seconds"])
    return through_csv(trials), through_csv(pd.DataFrame(reports))


def through_csv(frame):
    return pd.read_csv(StringIO(frame.to_csv(index=False)))


def pooled(*exports):
    return tuple(through_csv(pd.concat(tables)) for tables in zip(*exports, strict=True))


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
