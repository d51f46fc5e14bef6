"""The deploy folder, from a fresh environment, through a redeploy and a restart with 30 people at work."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from urllib.parse import urlsplit

import pytest

from tests.experiment.kills import LOST_CONNECTION
from tests.experiment.people import Person, answer_to, wait_for
from tests.experiment.real_server import read_rows, small_study
from tests.hosting.host import PASSWORD, Platform, build, push, run

pytestmark = pytest.mark.slow

BOTS = 30


class Bot:
    """Answers at a steady pace. After a lost connection it sends its answer again, as the page does."""

    def __init__(self, platform, label):
        self.platform, self.person = platform, Person(platform, label).go_to("work")
        self.accepted, self.by_instance, self.pending = {}, set(), None

    def work(self, until):
        while not until.wait(0.5):
            try:
                self._answer()
            except LOST_CONNECTION:
                self.person.hang_up()

    def _answer(self):
        person = self.person
        if not self.pending:
            state = person.send({"type": "state"})
            if state["state"] == "gate":
                state = person.send({"type": "start", "number": state["number"]})
            if state["state"] != "task":
                return
            _, answer = answer_to(self.platform, person.url, state["number"], state["number"] % 3)
            self.pending = {"type": "answer", "number": state["number"], "answer": answer}
        state = person.send(self.pending)
        if result := state.get("result"):
            assert result["number"] not in self.accepted, "accepted twice, so it had been lost"
            self.accepted[result["number"]] = self.pending["answer"]
            with suppress(OSError):
                self.by_instance.add(person.socket.sock.getpeername()[1])
        self.pending = None


def test_thirty_people_work_through_a_redeploy_and_a_restart(tmp_path, dpm, postgres_url):
    timing = {"idle_seconds": 3600}
    study = small_study(seconds=600, seats=BOTS + 3, matching="earlier", tasks_per_person=400, timing=timing)
    (tmp_path / "study.toml").write_text(study.model_dump_json())
    assert dpm("init", "--deploy").returncode == 0
    pushed = push(tmp_path / "deploy", tmp_path / "pushed")
    scripts = build(pushed, tmp_path / "environment")

    # The installed program writes the same folder as the checkout.
    run(scripts / "dpm", "init", "--deploy", "again", cwd=tmp_path)
    for name in ("requirements.txt", *(f"program/{each.name}" for each in (pushed / "program").iterdir())):
        assert (tmp_path / "again" / name).read_bytes() == (pushed / name).read_bytes()

    done = threading.Event()
    with (
        Platform(tmp_path, study, postgres_url, pushed, scripts) as platform,
        ThreadPoolExecutor(BOTS) as pool,
    ):
        platform.route_to(old := platform.launch())
        bots = [Bot(platform, f"p{number}") for number in range(BOTS)]
        latecomer = Person(platform, "late")
        platform.secrets = {"admin_password": PASSWORD}
        admin = platform.admin()

        def all_answer_at(instance):
            def have_answered():
                for each in working:
                    each.done() and each.result()
                return all(instance.port in bot.by_instance for bot in bots)

            wait_for(have_answered, seconds=120)

        working = [pool.submit(bot.work, done) for bot in bots]
        try:
            all_answer_at(old)
            new = platform.launch()
            wait_for(lambda: "Waiting:" in new.printed)
            time.sleep(1.5)
            assert (old.is_healthy(), new.is_healthy(), "Session:" in new.printed) == (True, True, False)

            # The first visitor's form makes the old server hand over, and is itself kept.
            platform.route_to(new)
            latecomer.url = new.url + urlsplit(latecomer.url).path
            assert latecomer.do_step().step != "consent"
            all_answer_at(new)
            assert (old.process.wait(60), "A new server takes over" in old.printed) == (0, True)
            old.stop()

            new.stop()  # the daily restart
            platform.route_to(last := platform.launch())
            all_answer_at(last)
        finally:
            done.set()
        for each in working:
            each.result()
        assert admin.get(f"{last.url}/monitor").url.endswith("/monitor")
        assert PASSWORD not in platform.errors
        assert "Traceback" not in platform.errors

    for command in ("export", "payments"):
        assert dpm(command, "--out", "out", env={"DATABASE_URL": postgres_url}).returncode == 0
    ids = {row["label"]: row["participant"] for row in read_rows(tmp_path / "out" / "payments.csv")}
    trials = [row for row in read_rows(tmp_path / "out" / "trials.csv") if row["stage"] != "practice"]
    for bot in bots:
        rows = [
            row
            for row in trials
            if (row["participant"], row["status"]) == (ids[bot.person.label], "answered")
        ]
        stored = {int(row["position"]): row["answer"] for row in rows}
        assert bot.accepted.items() <= stored.items()
        assert (
            3 <= len(bot.accepted) <= len(rows) == len(stored) <= len(bot.accepted) + 2
        )  # a reply lost at each stop
    print(f"{sum(len(bot.accepted) for bot in bots)} answers were accepted")
