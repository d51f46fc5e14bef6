"""The console's actions and the entrance in this process, beside the actors."""

from itertools import count
from urllib.parse import urlencode

from starlette.requests import Request

from dpm_engine.payments.owed import write_payments
from dpm_engine.publishing.export import write_export
from dpm_engine.storage.folder import DataFolder
from dpm_engine.storage.records import read_sessions
from dpm_engine.storage.submissions import Submission, SubmissionsFile
from tests.experiment.actors import Actor
from tests.experiment.app import db, models
from tests.experiment.real_server import read_rows, small_study

# isort: split
from dpm_experiment.console.action import ActionForm
from dpm_experiment.console.registry import ACTIONS, carry_out
from dpm_experiment.console.snapshot import read_snapshot
from dpm_experiment.otree_adapter.rows import connection, player_with_code
from dpm_experiment.server.entrance import ROOM, current_session, enter
from dpm_experiment.server.first_session import open_session
from dpm_experiment.server.starting import Site

DESIGNS = [(matching, design) for matching in ("live", "earlier") for design in ("between", "crossover")]
WHOLE_FEE = {"early_exit": "full"}


def id_of(actor):
    return f"{actor.player.session.code}-{actor.player.seat}"


def prolific_id(number):
    return f"{number:024x}"


class Desk:
    def __init__(self, seat, home):
        self._seat, self.home = seat, home
        self._times = count(1)
        self.site = Site(DataFolder(home, ""), home / "study.json", "http://127.0.0.1:8000")
        self.codes, self.cookies = [], {}

    def open(self, **settings):
        self.study = small_study(**{"group_size": 2, "seconds": 20} | settings)
        self.save(self.study)
        ROOM.set_session(self._seat(self.study)[0].player.session)
        self.restart()
        return self

    def save(self, study):
        self.site.study_file.write_text(study.model_dump_json(), encoding="utf-8")

    def restart(self, new_session=False):
        open_session(new_session)
        db.commit()

    @property
    def session(self):
        """The current one. The files hold every session that this has named."""
        if (code := current_session().code) not in self.codes:
            self.codes.append(code)
        return code

    def knock(self, label):
        query = urlencode({"participant_label": label}).encode()
        scope = {"type": "http", "method": "GET", "query_string": query, "headers": []}
        scope["session"] = self.cookies.setdefault(label.lower(), {})
        response = _finish(enter(Request(scope | {"path_params": {"room_name": ROOM.name}})))
        db.commit()
        return response

    def admit(self, label):
        """The holder of the seat that the entrance gives this label."""
        assert self.session
        return Actor(player_with_code(self.knock(label).headers["location"].split("/")[2]))

    def plan(self, action, person=None, **form):
        form = {"session": self.session} | ({"person": id_of(person)} if person else {}) | form
        posted = ActionForm(self.site, {name: str(value) for name, value in form.items()})
        return posted, ACTIONS[action](posted)

    def do(self, action, person=None, **form):
        """Returns what the log says."""
        return models.LogEntry.objects_get(id=carry_out(action, *self.plan(action, person, **form))).text

    def upload(self, statuses):
        """A newer file of Prolific's, with a status for each number of an ID."""
        rows = [Submission(prolific_id(n), "", status, "FINISHED") for n, status in statuses.items()]
        file = SubmissionsFile("export.csv", "", rows, next(self._times))
        form = ActionForm(self.site, {"session": self.session}, file)
        carry_out("submissions", form, ACTIONS["submissions"](form))

    def records(self):
        db.commit()
        return read_sessions(connection(), True, [self.session, *self.codes])

    def snapshot(self):
        db.commit()
        return read_snapshot(connection(), self.session)

    def file(self, name):
        out = self.home / "out"
        write_export(self.records(), out)
        write_payments(self.records(), out)
        return (
            read_rows(out / name)
            if name in ("trials.csv", "reports.csv", "payments.csv")
            else (out / name).read_text()
        )


def _finish(coroutine):
    """The entrance never waits, so it needs no event loop."""
    try:
        coroutine.send(None)
    except StopIteration as done:
        return done.value
    raise AssertionError("the entrance waited")


def through_lobby(actors):
    for _ in range(2):
        for actor in actors:
            if actor.player.step == "lobby":
                actor.call_in()
    return actors


def to_the_end(actor, comment=""):
    actor.go_to("survey").page(satisfaction=5, fairness=6, strategic="no", preferred_part=1, comment=comment)
    assert actor.player.ending == "finished"
    return actor
