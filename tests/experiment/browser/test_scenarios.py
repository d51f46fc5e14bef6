"""What goes wrong in a lab, in a real browser: absences, reloads, second tabs, odd text."""

import json
import re
import time

import pytest
from playwright.sync_api import expect

from tests.experiment import browsing
from tests.experiment.browsing import at_step, ending, open_task
from tests.experiment.people import Person, answer_to, grouped, wait_for
from tests.experiment.real_server import Server, small_study

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    study = small_study(
        ("addition", "words"),
        practice_per_type=3,
        arms=["rotation"],
        rules_first=False,
        title="<b>Étude</b> & co",
        language="de",
        pay={"currency": "EUR", "show_up": 0, "per_task": 0, "per_success": "0,10", "per_lobby_minute": 0},
        text={"end_total": "Summe <gesamt>"},
    )
    with Server(tmp_path_factory.mktemp("lab"), study) as server:
        yield server


def done_tasks(server):
    return [row for row in server.files()[0] if row["status"] in ("answered", "timed_out")]


def seconds_left(page):
    return int(re.search(r"\d+", page.inner_text("#time"))[0])


def test_no_group_forms_with_someone_who_closed_the_tab(server, visit):
    gone, *others = [Person(server, label).go_to("lobby") for label in ("gone", "b", "c", "d")]
    page = visit(gone.url)
    expect(page.locator("#present")).to_have_text("1 of 3 people are here")
    page.close()
    pages = [visit(person.url) for person in others[:2]]
    expect(pages[1].locator("#present")).to_have_text("2 of 3 people are here")
    assert {row["group"] for row in server.files()[1]} == {""}

    for page in [*pages, visit(others[2].url)]:
        at_step(page, "work")
    assert [row["group"] for row in server.files()[1][::2]] == ["", "1", "1", "1"]


def test_a_hidden_lobby_calls_its_person_back_by_sound_and_title(server, visit):
    away, *others = [Person(server, label).go_to("lobby") for label in "abc"]
    page = visit("about:blank")
    # A headless tab is never hidden by itself, and has no loudspeaker.
    page.add_init_script(
        "window.seen = 'hidden'; Object.defineProperty(document, 'visibilityState', { get: () => seen });"
        "window.tones = 0; OscillatorNode.prototype.start = OscillatorNode.prototype.stop = () => tones++;"
    )
    page.goto(away.url)
    expect(page.locator("#present")).to_have_text("0 of 3 people are here")
    assert (page.evaluate("tones"), "Come back" in page.title()) == (0, False)

    def others_wait():
        return [person.send({"visible": True})["state"] for person in others]

    wait_for(lambda: others_wait() and "Come back" in page.title(), pause=0.3)
    assert page.evaluate("tones") > 0
    page.evaluate("seen = 'visible'; document.dispatchEvent(new Event('visibilitychange'))")
    wait_for(lambda: others_wait() == ["done"] * 2, pause=0.3)
    at_step(page, "work")


def test_a_seventh_person_and_a_latecomer_get_an_explanation(server, visit):
    seated = [Person(server, f"p{seat}") for seat in range(6)]
    expect(visit(server.room + "?participant_label=seventh").locator("h1")).to_have_text("This study is full")

    admin = server.admin()
    token = re.search(
        r'name="csrftoken" value="(\d+)"', admin.get(f"{server.url}/room_with_session/study").text
    )
    admin.post(f"{server.url}/CloseRoom/study", {"csrftoken": token[1]}).raise_for_status()
    expect(visit(server.room).locator("h1")).to_have_text("This study is closed")
    assert Person(server, "p2").url == seated[2].url


def test_the_plain_link_gives_each_browser_one_seat(server, visit):
    first, second = visit(server.room), visit(server.room + "?participant_label=")
    first.dblclick("form button")
    second.click("form button")
    at_step(first, "consent")
    at_step(second, "consent")
    seat = first.url
    first.goto(server.room)
    assert first.url == seat != second.url
    assert len(server.files()[2]) == 2


def test_a_guest_whose_first_reply_was_lost_is_still_remembered(server):
    lost = Person(server, "guest_1")
    lost.http.cookies.clear()
    again = Person(server, "guest_1")
    assert again.http.get(server.room).url == lost.url


def test_a_reload_keeps_the_puzzle_and_the_score_and_buys_no_time(server, visit):
    page = visit(Person(server, "a").go_to("practice").url)
    browsing.do_task(server, page, 1)
    open_task(page, 2)
    picture = page.get_attribute("#picture", "src")
    wait_for(lambda: seconds_left(page) <= 117)
    before = seconds_left(page)
    page.reload()
    open_task(page, 2)
    assert page.get_attribute("#picture", "src") == picture
    assert seconds_left(page) <= before
    assert page.inner_text("#earned") == "Earned: 0,10\xa0€"


def test_an_answer_lost_with_the_connection_is_sent_again_and_counts_once(server, visit):
    person, page, answers = Person(server, "a").go_to("practice"), visit("about:blank"), []

    def unreliable(line):
        upstream = line.connect_to_server()

        def carry(message):
            answers.extend([message] * ('"answer"' in message))
            if len(answers) != 1:  # the first answer never arrives
                upstream.send(message)
            if len(answers) in (1, 2):  # the second arrives, but its reply does not
                line.close()

        line.on_message(carry)

    page.route_web_socket(re.compile("/live"), unreliable)
    page.goto(person.url)
    _, answer = browsing.do_task(server, page, 1)
    open_task(page, 2)
    assert len(answers) >= 3
    assert [(row["answer"], row["success"]) for row in done_tasks(server)] == [(answer, "1")]


def test_a_double_click_and_a_second_tab_count_one_answer(server, visit):
    url = Person(server, "a").go_to("practice").url
    first = visit(url)
    open_task(first, 1)
    second = visit(url)
    open_task(second, 1)
    first.fill("#answer", answer_to(server, url, 1)[1])
    first.dblclick("#answer-form button")
    open_task(second, 2)
    open_task(first, 2)
    assert [(row["position"], row["success"]) for row in done_tasks(server)] == [("1", "1")]


def test_the_page_recovers_from_a_malformed_answer(server, visit):
    page = visit(Person(server, "a").go_to("practice").url)
    open_task(page, 1)
    browsing.enter_answer(page, "12a?")
    expect(page.locator("#hint")).to_contain_text("Please type")
    assert done_tasks(server) == []
    page.fill("#answer", "")
    browsing.do_task(server, page, 1)
    expect(page.locator("#result")).to_have_text("Right!")


def test_spaces_capitals_and_full_width_forms_are_marked_as_plain(server, visit):
    page = visit(Person(server, "a").go_to("practice").url)
    spellings = [
        lambda text: f" {text} ",
        str.upper,
        lambda text: "".join(chr(ord(c) + 0xFEE0) for c in text),
    ]
    plain = []
    for number, spell in enumerate(spellings * 2, 1):
        open_task(page, number)
        plain.append(answer_to(server, page.url, number)[1])
        page.fill("#answer", spell(plain[-1]))
        page.keyboard.press("Enter")
    at_step(page, "instructions")
    assert [(row["answer"], row["success"]) for row in done_tasks(server)] == [(each, "1") for each in plain]


def test_focus_losses_and_pastes_are_recorded_across_a_reload(server, visit):
    page = visit(Person(server, "a").go_to("practice").url)
    open_task(page, 1)
    page.keyboard.type("1")
    for keys in ("Control+A", "Control+C", "Control+V", "Control+V"):
        page.keyboard.press(keys)
    page.evaluate("dispatchEvent(new Event('blur'))")  # a headless window never loses focus by itself
    page.reload()
    browsing.do_task(server, page, 1)
    browsing.do_task(server, page, 2)
    open_task(page, 3)
    assert [(row["focus_losses"], row["pastes"]) for row in done_tasks(server)] == [("1", "2"), ("0", "0")]


def test_the_answer_is_in_neither_the_page_nor_the_socket(server, visit):
    person, page, frames = Person(server, "a").go_to("practice"), visit("about:blank"), []
    page.on("websocket", lambda socket: socket.on("framereceived", lambda frame: frames.append(frame)))
    page.goto(person.url)
    for number in range(1, 7):
        open_task(page, number)
        kind, answer = answer_to(server, page.url, number)
        sent = json.loads(frames[-1])["live_method_payload"]
        assert set(sent) - {"result"} == {
            *("state", "number", "count", "title", "help", "limit", "picture"),
            *("widget", "options", "wait", "left", "earned", "idle"),
        }
        if kind == "words":
            elsewhere = person.text + str(sent["help"])
            shown = re.sub(r"data:image[^\"]*", "", page.content() + frames[-1])
            assert answer not in shown or answer in elsewhere
        browsing.enter_answer(page, answer)


def test_screen_export_and_payment_file_agree_to_the_cent(server, visit):
    person = Person(server, "a").go_to("practice")
    for right in (True, False) * 3:
        person.do_task(right)
    page = visit(person.url)
    for _ in range(3):
        browsing.answer_check(page, "wrong_a")
    assert ending(page) == "failed_check"
    assert page.inner_text("#code") == "FAILED_CHECK"
    assert page.inner_text(".total").split("\t") == ["Summe <gesamt>", "0,30\xa0€"]
    _, reports, payments = server.files()
    assert reports[0]["earnings"] == payments[0]["total"] == "0.30"
    assert "€0.30" in server.admin().get(f"{server.url}/SessionPayments/{server.session}").text
    assert "on their list as a." in page.inner_text("main")


def test_back_after_a_refused_form_shows_the_page_and_costs_no_try(server, visit):
    page = visit(Person(server, "a").go_to("instructions").url)
    for _ in range(2):
        browsing.answer_check(page, "wrong_a")
    page.go_back()
    expect(page.locator("main")).to_contain_text("Tries left: 1")


def test_formulas_markup_and_accents_stay_text(server, visit):
    texts = ["=1+1", "<script>window.hit=1</script>", 'é, -"x"']
    people = grouped([Person(server, label) for label in texts])
    comments = ["=2+2", "<script>window.hit=2</script>", 'ü, -"y"']  # a label in a comment would be withheld
    for person, words in zip(people, comments, strict=True):
        page = visit(person.go_to("survey").url)
        page.fill("#comment", words)
        with page.expect_navigation():
            page.click("#form button")
        assert page.input_value("#comment") == words
        assert page.inner_text(".study-title") == "<b>Étude</b> & co"
        for name, value in {"satisfaction": 1, "fairness": 1, "strategic": "yes"}.items():
            page.check(f'[name="{name}"][value="{value}"]')
        page.click("#form button")
        assert ending(page) == "finished"

    _, reports, payments = server.files()
    assert [row["label"] for row in payments] == ["'=1+1", *texts[1:]]
    assert [row["comment"] for row in reports[::2]] == ["'=2+2", *comments[1:]]
    wide = server.admin().get(f"{server.url}/ExportWide").text
    assert "participant.label" in wide
    assert "=1+1" not in wide

    admin = visit(f"{server.url}/monitor")
    admin.fill('[name="username"]', "admin")
    admin.fill('[name="password"]', server.secrets["admin_password"])
    admin.keyboard.press("Enter")
    for words in texts:
        expect(admin.locator("#monitor")).to_contain_text(words)
    for tab in ("AdminReport", "SessionMonitor", "SessionData", "SessionPayments", "SessionStartLinks"):
        admin.goto(f"{server.url}/{tab}/{server.session}")
        time.sleep(0.3)
        assert admin.evaluate("window.hit") is None, tab
