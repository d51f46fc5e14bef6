"""One simulated study, with no server. It fills the records that the app would store, and exports them."""

import json
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from types import SimpleNamespace
from typing import Any

import pandas as pd

from dpm_engine.agents.individual import Individual
from dpm_engine.agents.loading import Agents, population_of
from dpm_engine.errors import InputError
from dpm_engine.files import write_table
from dpm_engine.publishing.tables import reports_table, trials_table
from dpm_engine.seeds import derive_seed
from dpm_engine.storage.records import GroupRecord, Person, PlayerRow, SessionRecord, participant_id
from dpm_engine.storage.stored import PlayerFields
from dpm_engine.study import placement
from dpm_engine.study.automation import DIRECT
from dpm_engine.study.choice import chosen_rule, rows_for_dpm
from dpm_engine.study.config import READING_MINUTES, Study
from dpm_engine.study.draws import draw_condition, rules_in
from dpm_engine.study.pay import count_task, earned_by
from dpm_engine.study.questions import Question
from dpm_engine.study.route import ending_when_time_is_up
from dpm_engine.study.survey import bots_form, ratings_of, survey_of
from dpm_engine.tasks.entries import Entry
from dpm_engine.tasks.registry import build_task


@dataclass(frozen=True)
class SimulatedStudy:
    """The two exports, as `pandas.read_csv` reads them. Everyone has `is_bot` = 1."""

    trials: pd.DataFrame
    reports: pd.DataFrame


def simulate_study(study: Study, agents: Agents | None = None, seed: int = 0) -> SimulatedStudy:
    """Fill the study's seats with simulated people, and return its exports.

    `agents` is an `Agent`, a list of them in equal shares, or the path of an agents file. No puzzle is made, so
    the column `answer` holds random text of the right form.
    """
    if not isinstance(study, Study):
        raise InputError(f"A Study is needed, not {study!r:.60}. Read a study file with load_study(path).")
    population, conditions = population_of(agents), study.by_condition
    population.check_fits(study)
    code = f"sim{derive_seed(seed, study.model_dump_json(), population.describe()) % 16**12:012x}"
    entries = {
        name: [build_task(t, own.language).entry for t in own.tasks] for name, own in conditions.items()
    }
    people, formed = [], Counter[str]()
    queues: dict[str, list[_Participant]] = defaultdict(list)  # the lobby, or the earlier partners
    for seat in range(1, study.seats + 1):
        name = draw_condition(list(conditions), seat - 1, str(seed))
        own, queue = conditions[name], queues[name]
        person = _Participant(
            Individual(population, own, str(seed), seat), entries[name], seat, name, str(seed)
        )
        people.append(person)
        queue.append(person)
        if len(queue) == own.group_size:
            rows, lent = [each.row for each in queue], own.starters
            group = placement.place_group(own, rows[lent:], rows[:lent], formed, str(seed), str(seed))
            partners = [participant_id(code, row.seat) for row in rows[:lent]]
            for member in queue[lent:]:
                member.group = GroupRecord(**group, partners=partners)
            formed[name] += 1
            del queue[: own.people_per_unit]
        elif own.starters:
            placement.place_starter(own, person.row, len(queue) - 1, str(seed))
    sessions = [SessionRecord(code, study, [each.finish(code) for each in people], str(seed), study.seats)]
    with TemporaryDirectory() as folder:
        files = Path(folder, "trials.csv"), Path(folder, "reports.csv")
        for table, file in zip((trials_table(sessions), reports_table(sessions)), files, strict=True):
            write_table(table, file)
        return SimulatedStudy(*(pd.read_csv(file, low_memory=False) for file in files))


class _Participant:
    """Someone who has practised and reported. Once they are placed, `finish` takes them through the rest."""

    def __init__(self, agent: Individual, entries: list[Entry], seat: int, condition: str, seed: str) -> None:
        self.agent, self.study, self.entries = agent, agent.study, entries
        self.rng, self.seconds = Random(derive_seed(seed, "bot", seat)), 60.0 * READING_MINUTES
        webdriver = 0 if self.study.record_automation else None
        stored = PlayerFields(
            seat=seat, condition=condition, consented=True, check_attempts=1, webdriver=webdriver
        )
        self.row = SimpleNamespace(**asdict(stored))
        self.group: GroupRecord | None = None
        self.trials: dict[tuple[str, int], Any] = {}
        self.answers: dict[str, str] = {}
        placement.place_in_practice(self.study, self.row, seed)
        agent.face(json.loads(self.row.practice_queue))
        self._do_tasks("practice", "practice")
        right, names = json.loads(self.row.successes_by_type), self.study.task_names
        noise = [self.rng.gauss(0, 1) for _ in names]
        self.row.reported = json.dumps(agent.report([right.get(name, 0) for name in names], noise))

    def finish(self, session: str) -> Person:
        row = self.row
        if not (self.group or self.study.starters):
            row.last_step = "lobby"
        elif self._work() and self._choose():
            row.ending = "finished"
        row.ending = row.ending or ending_when_time_is_up(row.last_step)
        stored = PlayerRow(**vars(row), id=row.seat, session_id=0, participant_id=row.seat, code="", label="")
        return Person(
            id=participant_id(session, row.seat),
            label="",
            is_bot=True,
            ending=row.ending,
            earnings=earned_by(self.study, stored),
            minutes=self.seconds / 60,
            group=self.group,
            row=stored,
            trials=self.trials,
            answers=self.answers,
        )

    def _work(self) -> bool:
        """Do the work and the survey, and say whether the person stayed."""
        parts = placement.work_by_part(self.study, self.row)
        rules = rules_in(self.group.arm) if self.group else ["rotation"]
        self.agent.face(json.loads(self.row.work_queue), rules, len(parts[0]))
        for part, positions in enumerate(parts, 1):
            if not self._do_tasks("work" if part == 1 else "second_part", "work", positions):
                return False
            if len(parts) > 1 and self.study.part_survey and positions:
                self._answer(ratings_of(self.study, part))
        self._answer(survey_of(self.study, len(parts) > 1))
        self.row.last_step = "survey"
        return True

    def _choose(self) -> bool:
        """Make the paid choice, if there is one, and say whether the person stayed for its part."""
        row, choice = self.row, self.study.choice
        if not (choice and self.group):
            return True
        worth = self.agent.willingness_to_pay(self.group.shares[row.member - 1])
        placement.place_by_choice(
            row, rows_for_dpm(choice.amounts, worth), len(choice.amounts), self.group.seed
        )
        row.last_step = "draw"
        if queue := json.loads(row.chosen_queue):
            self.agent.face_further(queue, chosen_rule(row.dpm_rows, row.choice_row))
            row.chosen_finished = self._do_tasks("chosen", "chosen")
        return bool(row.chosen_finished)

    def _do_tasks(self, step: str, stage: str, positions: range | None = None) -> bool:
        """Do these places of a stage's queue, or all of them, and say whether the person stayed."""
        study, queue = self.study, json.loads(getattr(self.row, f"{stage}_queue"))
        self.row.last_step = step
        for position in range(len(queue)) if positions is None else positions:
            if not self.agent.reached[position]:
                return False
            task, (answered, right, seconds) = study.tasks[queue[position]], self.agent.outcome(position)
            count_task(self.row, task.name, answered, right)
            self.trials[stage, position + 1] = {
                "status": "answered" if answered else "timed_out",
                "success": int(right),
                "answer": self.entries[queue[position]].guess(self.rng) if answered else "",
                "seconds": round(seconds, 2),
                "focus_losses": 0,
                "pastes": 0,
                "input": DIRECT if answered and study.record_automation else "",
            }
            if not right and (stage != "practice" or study.practice_feedback):
                seconds = max(seconds, min(study.timing.wrong_answer_seconds, task.seconds))
            self.seconds += seconds + study.timing.feedback_seconds
        return True

    def _answer(self, questions: Sequence[Question]) -> None:
        form = bots_form(questions, self.rng, self.study.language)
        for question in questions:
            self.answers[question.column] = question.read(form[question.column], self.study.language) or ""
