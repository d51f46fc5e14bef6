"""Signs of automation, from Chromium to the data-quality flags and the console."""

import pytest

from dpm_engine.estimation.joining import join_exports
from dpm_engine.estimation.quality import flag_people
from dpm_engine.files import read_exports
from tests.experiment import browsing
from tests.experiment.people import Person, answer_to
from tests.experiment.real_server import Server, small_study
from tests.experiment.researcher import Researcher

pytestmark = pytest.mark.slow

NOT_DECLARED = "Object.defineProperty(Navigator.prototype, 'webdriver', { get: () => false })"
PRESS = "document.querySelector('#answer-form button').click()"


def dictate(page, answer):
    page.keyboard.insert_text(answer)  # as dictation does it: real input, and no key
    page.evaluate(PRESS)


def script(page, answer):
    page.evaluate(f"byId('answer').value = '{answer}'; {PRESS}")


def test_a_declared_browser_and_a_script_are_flagged_but_not_keys_or_dictation(tmp_path, visit):
    study = small_study(
        ("addition", "zeros"), matching="earlier", group_size=2, arms=["rotation"], tasks_per_person=3
    )
    runs = [("", browsing.enter_answer)] + [
        (NOT_DECLARED, way) for way in (browsing.enter_answer, dictate, script)
    ]
    with Server(tmp_path, study) as server:
        Person(server, "starter").go_to("work")
        for number, (disguise, enter) in enumerate(runs):
            person, page = Person(server, f"p{number}").go_to("work"), visit("about:blank")
            page.add_init_script(disguise)
            page.goto(person.url)
            for task in (1, 2, 3):
                browsing.open_task(page, task)
                enter(page, answer_to(server, page.url, task)[1])
            browsing.at_step(page, "survey")
            page.close()
            person.reload().go_to("end")
        assert "Signs of automation: 2 " in Researcher(server).read()
        trials, _, payments = server.files()
    out = tmp_path / f"out-{server.session}"
    flags = flag_people(join_exports(*read_exports(out / "trials.csv", out / "reports.csv")))
    assert flags["automated"].tolist() == [True, False, False, True]
    entered = [row["input"] for row in trials if row["stage"] == "work"][3:]
    assert entered == 6 * ["direct"] + 3 * ["assisted"] + 3 * ["scripted"]
    assert {(row["ending"], row["total"]) for row in payments[1:]} == {("finished", "3.30")}
