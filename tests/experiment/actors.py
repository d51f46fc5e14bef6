"""People who use the real pages and live methods in this process, with the clock in the test's hand."""

import json
from random import Random

from starlette.testclient import TestClient

from dpm_engine.publishing.tables import reports_table, trials_table
from dpm_engine.storage.records import read_sessions
from tests.experiment.app import (
    PROJECT,
    asgi,
    clock,
    create_session,
    db,
    models,
    settings,
)
from tests.experiment.people import usual_form
from tests.experiment.real_server import small_study
from tests.experiment.researcher import plain_text

# isort: split
from dpm_experiment.otree_adapter.rows import Session, connection
from dpm_experiment.runtime.progress import PAGES
from dpm_experiment.runtime.sessions import context_of
from dpm_experiment.steps.instructions import check_questions
from dpm_experiment.steps.task_step import TaskStep
from dpm_experiment.steps.turn import Turn


def seating(monkeypatch):
    """A function that opens a session of the given study, and returns its people."""
    monkeypatch.chdir(PROJECT)
    monkeypatch.setattr(clock, "frozen", True)
    monkeypatch.setattr(clock, "_seconds", 0.0)
    db.new_session()
    Session.objects_filter().update({Session.is_demo: True})  # other tests' people are no partners here

    def open_session(study=None, seed="test"):
        monkeypatch.setattr(settings, "STUDY", study or small_study(seconds=20, practice_per_type=5))
        session = create_session(
            "dpm_experiment",
            num_participants=settings.STUDY.seats,
            modified_session_config_fields={"seed": seed},
        )
        return [Actor(player) for player in models.Player.objects_filter(session=session).order_by("id")]

    return open_session


def pass_time(seconds):
    clock._seconds = clock.now() + seconds


class Actor:
    def __init__(self, player):
        self.player, self.client = player, TestClient(asgi)

    def page(self, **form):
        self.player.participant.initialize(None)
        db.commit()
        response = self.client.get(self.player.participant._url_i_should_be_on())
        response = self.client.post(response.url, form, allow_redirects=True) if form else response
        db.expire_all()
        return response.text

    def read(self, **form):
        """The page's words."""
        return plain_text(self.page(**form))

    def send(self, message=None, **fields):
        page = PAGES[self.player.step.replace("end", "lobby")]
        return json.loads(json.dumps(page.live_method(self.player, fields or message)[1]))

    def begin(self):
        """To the first task of practice, whether the rules come before it or after."""
        self.page(consent="yes")
        self.pass_check().send(type="start", number=1)
        return self

    def to_rules(self):
        self.page(consent="yes")
        return self.finish_tasks()

    def answer(self, right=True, after=0):
        """Answers `after` so many seconds of the task's clock, or at once if more have passed."""
        self.send(type="start", number=self.player.tasks_done + 1)
        turn, rng = Turn(self.player), Random(0)
        pass_time(max(turn.started + after - clock.now(), 0))
        answer = turn.puzzle.solution
        while not right and turn.puzzle.is_solved_by(answer):
            answer = turn.task.entry.guess(rng)
        return self.send(type="answer", number=turn.number, answer=answer, input="direct")

    def finish_tasks(self):
        while issubclass(PAGES[self.player.step], TaskStep):
            self.answer()
        return self

    def to_report(self):
        return self.begin().finish_tasks().pass_check()

    def pass_check(self):
        if self.player.step == "instructions":
            self.page(**{question.name: question.right for question in check_questions(self.player)})
        return self

    def do_step(self):
        """With every task right, and the first option of each question. Returns the step's name."""
        step = self.player.step
        if issubclass(PAGES[step], TaskStep):
            while self.player.step == step:
                self.answer()
        else:
            self.page(**usual_form(self.page(), context_of(self.player).study, Random(self.player.seat)))
        assert self.player.step != step, f"stuck at {step}"
        return step

    def go_to(self, step):
        while self.player.step != step:
            self.do_step()
        return self

    def steps_to_end(self):
        return [self.do_step() for _ in iter(lambda: self.player.step, "end")]

    def to_lobby(self, addition=50, shapes=50):
        self.to_report().page(value_addition=addition, value_shapes=shapes)
        return self

    def call_in(self):
        return self.send(visible=True)

    def exported(self):
        """The session's trials, and one row of its reports per person."""
        sessions = read_sessions(connection(), True, [self.player.session.code])
        people = reports_table(sessions).drop_duplicates("participant").set_index("participant")
        return trials_table(sessions), people

    def stored(self):
        db.expire_all()
        return models.Player.values_dicts(id=self.player.id), models.Trial.values_dicts(
            player_id=self.player.id
        )
