"""A researcher takes a small Prolific study from the checklist to the last bonus, in a real browser.

Each person has 2 practice tasks and about 4 of work. The fee is 3.00, and a right answer earns 0.01 + 0.05.
"""

import json
import re
from decimal import Decimal

import pytest
from playwright.sync_api import expect
from typer.testing import CliRunner

from dpm_engine.cli.export import app as commands
from dpm_engine.report.planning.plan import plan_text
from tests.experiment import browsing
from tests.experiment.console.screen import Screen
from tests.experiment.people import Person
from tests.experiment.real_server import Server, read_rows, small_study
from tests.experiment.researcher import Researcher

pytestmark = pytest.mark.slow

STUDY_ID = "65a1b2c3d4e5f60718293a4b"
TESTER, DONE, WRONG_CODE, RETURNED, TIMED_OUT, LEFT, ABSENT, UNKNOWN = (f"5f{n:022x}" for n in range(8))


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    design = {"matching": "earlier", "group_size": 2, "seats": 9, "returned": "exclude"}
    study = small_study(recruitment="prolific", pay={"tax": 0.2}, seconds=20, **design)
    elsewhere = {
        "TMPDIR": str(tmp_path_factory.mktemp("scratch"))
    }  # so that the data folder counts as durable
    with Server(tmp_path_factory.mktemp("launch"), study, environment=elsewhere) as server:
        yield server
        assert server.errors == ""


def failing(screen):
    screen.press("Checklist")
    expect(screen.page.locator("#ready")).to_contain_text("eady")
    ids = screen.page.locator('[data-state="failed"]').evaluate_all("lines => lines.map((line) => line.id)")
    return {each.removeprefix("check-") for each in ids}


def prolifics_file(server, rows):
    lines = [
        f"{'6' * 22}{who[-2:]},{who},{status},{code},2026-01-05T10:00:00Z,31\n"
        for who, (status, code) in rows.items()
    ]
    file = server.home / f"prolific_export_{STUDY_ID}.csv"
    file.write_text("Submission id,Participant id,Status,Completion code,Started at,Age\n" + "".join(lines))
    return file


def test_from_the_checklist_to_the_last_bonus(server, visit):
    screen = Screen(server, visit)
    page = screen.page

    def upload(file):
        page.set_input_files('[name="file"]', file)
        screen.press("Read the file")

    def in_case(kind):
        return re.findall(r"5f0{20}\d\d", page.inner_text(f"#case-{kind}"))

    assert failing(screen) == {"https", "consent", "contact", "plan", "test", "guessing"}
    screen.shows("Not ready: 6 checks fail")
    screen.picture("checklist")
    link = page.inner_text("#link")
    assert page.inner_text("#reward") == "3.00"
    assert "Failed the check Request a return FAILED_CHECK" in " ".join(page.inner_text("#codes").split())
    rewards, bonuses, fee, tax, total = map(
        Decimal, re.findall(r"£([\d.]+)", page.inner_text("#budget table"))
    )
    assert (rewards, rewards + bonuses + fee + tax) == (27, total)
    assert (float(fee), float(tax)) == pytest.approx((float(27 + bonuses) / 3, float(fee) / 5), abs=0.03)

    mended = server.study.model_copy(update={"consent": "Our own words.", "contact": "lab@example.org"})
    (server.home / "study.json").write_text(mended.model_dump_json())
    (server.home / "plan.md").write_text(plan_text(mended.model_copy(update={"tasks_per_person": 6})))
    screen.press("Overview")
    screen.press("Use the file's wording")
    assert failing(screen) == {"https", "plan", "test", "guessing"}
    screen.shows("tasks_per_person is 4 in the study, and 6 in the plan")
    (server.home / "plan.md").write_text(plan_text(mended, 3))

    # The researcher tries the link as Prolific would fill it in, and the browser declares itself automated.
    for name, value in {"PROLIFIC_PID": TESTER, "STUDY_ID": STUDY_ID, "SESSION_ID": "6" * 24}.items():
        link = link.replace(f"{{{{%{name}%}}}}", value)
    tab = visit(link)
    tab.click('[value="yes"]')
    browsing.at_step(tab, "instructions")
    tab.close()
    kept = server.query("SELECT prolific_study, prolific_session FROM dpm_experiment_player WHERE consented")
    assert kept == [(STUDY_ID, "6" * 24)]
    screen.person(TESTER)
    screen.shows("the browser declared itself automated")
    screen.press("Mark as a test")
    Person(server, TESTER, SESSION_ID="6" * 24).go_to("end")
    assert failing(screen) == {"https", "guessing"}
    assert page.inner_text("#places") == "7"  # the plan's three per arm, and one starter

    bonus = {}
    for who in (DONE, WRONG_CODE, TIMED_OUT, ABSENT):
        [(before,)] = server.query(answers := "SELECT count(*) FROM dpm_experiment_trial")
        Person(server, who).go_to("end")
        bonus[who] = Decimal("0.06") * (server.query(answers)[0][0] - before)
    for who in (RETURNED, LEFT):
        Person(server, who).go_to("report").submit(leave="yes")
    screen.press("Payments")
    assert in_case("not_returned") == [RETURNED, LEFT]
    (wrong := server.home / "notes.csv").write_text("name,age\nAnn,31\n")
    upload(wrong)
    screen.shows("That was not done", "notes.csv has no column 'Participant id'")

    rows = {
        DONE: ("AWAITING REVIEW", "FINISHED"),
        WRONG_CODE: ("AWAITING REVIEW", "<b>NOCODE"),
        RETURNED: ("RETURNED", ""),
        TIMED_OUT: ("TIMED-OUT", ""),
        LEFT: ("AWAITING REVIEW", "IDLE"),
        UNKNOWN: ("AWAITING REVIEW", "FINISHED"),
    }
    file = prolifics_file(server, rows)
    out, data = server.home / "by-command", ["--data", str(server.data), "--submissions", str(file)]
    printed = CliRunner().invoke(commands, ["payments", *data, "--out", str(out)]).output
    CliRunner().invoke(commands, ["export", *data, "--out", str(out)])
    upload(file)
    assert page.inner_text("#approve-1") == f"{DONE},{WRONG_CODE}"
    assert [
        in_case(kind) for kind in ("return", "code", "no_reward", "only_there", "missing", "withdrawn")
    ] == [*([LEFT], [WRONG_CODE], [TIMED_OUT, RETURNED], [UNKNOWN], [ABSENT], [RETURNED])]
    screen.shows("entered <b>NOCODE; was given FINISHED")
    screen.press("Make a payment list")
    screen.picture("settling-up")
    # Those who left after practice earned 0.12, and two sixths of the fee.
    due = {
        DONE: bonus[DONE],
        WRONG_CODE: bonus[WRONG_CODE],
        TIMED_OUT: 3 + bonus[TIMED_OUT],
        RETURNED: "1.12",
    }
    bonuses = "".join(f"{who},{amount}\n" for who, amount in due.items())
    assert (
        page.inner_text("#lines") == bonuses == (out / f"prolific-bonuses-{server.session}.csv").read_text()
    )
    assert printed.startswith(f"Still to pay: £{sum(bonus.values()) + 3 + 2 * Decimal('1.12')}")
    assert f"{UNKNOWN}: awaiting review" in printed
    assert [row["prolific_status"] for row in read_rows(out / "payments.csv")] == [
        *("awaiting_review", "awaiting_review", "timed_out", "missing", "returned", "awaiting_review")
    ]
    assert [row["excluded"] for row in read_rows(out / "reports.csv")[::2]] == [
        *("test", "", "", "", "unverified", "withdrawn", "")
    ]
    screen.press("Record as paid", confirm="Record as paid")

    rows |= {DONE: ("APPROVED", "FINISHED"), WRONG_CODE: ("APPROVED", "NOCODE"), LEFT: ("RETURNED", "IDLE")}
    upload(prolifics_file(server, rows | {ABSENT: ("APPROVED", "FINISHED")}))  # its times are the same
    assert in_case("conflict") == [DONE, WRONG_CODE, LEFT]
    screen.picture("conflict")
    screen.press("Take back", confirm="Take it back")
    screen.press("Make a payment list")
    assert page.inner_text("#lines") == f"{ABSENT},{bonus[ABSENT]}\n{LEFT},1.12\n"
    screen.press("Record as paid", confirm="Record as paid")
    paid = server.files()[2]
    earned = [3 + each for each in bonus.values()] + [Decimal("1.12")] * 2
    assert [Decimal(row["reward"]) + Decimal(row["paid"]) for row in paid] == earned
    assert {row["still_owed"] for row in paid} == {"0.00"}
    screen.shows("Nothing is owed")
    cost = float(re.search(r"£([\d.]+)", page.inner_text("#sums"))[1])
    assert cost == pytest.approx(float(sum(earned)) * (1 + 0.333 * 1.2), abs=0.01)  # the fee, and tax on it


def test_the_checklist_fails_on_a_blocked_socket_plain_http_a_closed_entrance_and_low_pay(server, visit):
    researcher, screen = Researcher(server), Screen(server, visit)
    poor = json.loads(server.study.model_dump_json()) | {"tasks_per_person": 200, "rules_first": False}
    poor["timing"]["wrong_answer_seconds"] = 15
    (server.home / "study.json").write_text(json.dumps(poor))
    researcher.do("next-session", from_file="yes")
    researcher.do("close", session="")
    screen.page.route_web_socket("**/socket-test", lambda route: route.close())
    assert failing(screen) >= {"sockets", "pay", "seats", "test", "rules"}
    minutes = int(screen.page.inner_text("#minutes"))
    screen.shows(f"Set show_up to at least {minutes / 10:.2f}")  # £6 an hour

    def https_line(**headers):
        cookie = "; ".join(map("=".join, researcher.http.cookies.items()))
        page = researcher.http.get(f"{server.url}/monitor/checklist", headers={"Cookie": cookie} | headers)
        return re.search(r'id="check-https" data-state="(\w+)"', page.text)[1]

    assert https_line(Host="study.example.org") == "failed"
    assert https_line(Host="study.example.org", **{"X-Forwarded-Proto": "https"}) == "passed"
