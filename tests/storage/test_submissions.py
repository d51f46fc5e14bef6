"""Reading Prolific's file of submissions, and settling up from it, against a simulated Prolific."""

from dataclasses import replace
from decimal import Decimal
from itertools import permutations
from random import Random

import pytest

from dpm_engine.errors import InputError
from dpm_engine.payments.bonus_lists import coming_lists
from dpm_engine.payments.owed import summarise, summary, write_payments
from dpm_engine.payments.prolific import read_submissions
from dpm_engine.payments.prolific_cases import cases
from dpm_engine.payments.submissions import check_study, data_warnings
from dpm_engine.storage.records import Person, PlayerRow, SessionRecord
from dpm_engine.storage.stored import LISTED, PAID, PaymentFields
from dpm_engine.storage.submissions import Listing, Submission, SubmissionsFile
from dpm_engine.study.config import Study
from dpm_engine.study.pay import earned_by

CODES = {name: name.upper() for name in ("finished", "no_consent", "failed_check", "no_group", "idle")}
TASKS = [{"name": "addition", "bin": "x"}, {"name": "shapes", "bin": "y"}]
STUDY_A, STUDY_B = "a" * 24, "b" * 24
HEADINGS = "Submission id,Participant id,Status,Started at,Time taken,Completion code,Age,Sex\n"


def study_with(**settings):
    """20 practice tasks and 40 of work, for a fee of 3.00, 0.01 per answer and 0.05 per success."""
    return Study(recruitment="prolific", codes=CODES, tasks=TASKS, practice_per_type=10, **settings)


def who(number):
    return f"5f{number:022x}"


def person(study, number, ending="finished", answered=60, **stored):
    row = PlayerRow(
        **{"id": number, "session_id": 1, "participant_id": number, "code": "c", "label": who(number)},
        **{"seat": number, "ending": ending, "consented": ending != "no_consent"},
        **{"answered": answered, "successes": answered // 2} | stored,
    )
    return Person(f"s-{number}", row.label, False, ending, earned_by(study, row), 20, None, row, {}, {})


def file_of(statuses, study_id="", codes=None, first=0, latest=None):
    """`statuses` and `codes` are by person."""
    rows = [
        Submission(who(n), f"{first + n:024x}", status, (codes or {}).get(n, "FINISHED"))
        for n, status in statuses.items()
    ]
    return SubmissionsFile("export.csv", study_id, rows, latest)


def given(session, files):
    """The session as it is read once these files are stored."""
    listing = Listing(files, [each.row for each in session.people])
    people = [
        replace(p, row=replace(p.row, **listing.facts_of(p.row, session.study))) for p in session.people
    ]
    return replace(session, people=people, listing=listing)


def listed(session):
    return {case.kind: [line.prolific_id for line in case.lines] for case in cases([session])}


def test_todays_and_the_earlier_headings_are_read_alike(tmp_path):
    today, earlier = tmp_path / f"prolific_export_{STUDY_A}.csv", tmp_path / "old.csv"
    today.write_text(
        f"{HEADINGS}{1:024x},{who(1).upper()},AWAITING REVIEW,2026-01-05T10:00:00Z,900,C1,30,Female\n"
        f"{2:024x},{who(2)},RETURNED,2026-01-05T10:01:00Z,,,CONSENT_REVOKED,CONSENT_REVOKED\n"
        f"{3:024x},{who(3)},TIMED-OUT,2026-01-05T10:02:00Z,,,DATA_EXPIRED,Male\n"
    )
    earlier.write_text(
        f"session_id;participant_id;status;entered_code;age\n{1:024x};{who(1)};Awaiting Review;C1;30\n"
        f"{2:024x};{who(2)};RETURNED;;CONSENT REVOKED\n{3:024x};{who(3)};TIMED OUT;;\n"
    )
    expected = [
        Submission(who(1), f"{1:024x}", "awaiting_review", "C1"),
        Submission(who(2), f"{2:024x}", "returned", "", revoked=True),
        Submission(who(3), f"{3:024x}", "timed_out", ""),
    ]
    assert [read_submissions(each).latest for each in (today, earlier)] == [
        1767607320,
        None,
    ]  # 10:02 that day
    assert [(each.study_id, each.submissions) for each in map(read_submissions, (today, earlier))] == [
        (STUDY_A, expected),
        ("", expected),
    ]


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (f"Participant id,Age\n{who(1)},30\n", "no column 'Status'.*Download demographic data"),
        ("worker,Status\nann,APPROVED\n", "no column 'Participant id'"),
        (f"Participant id,Status\n{who(1)},APPROVED\n{who(2)},PAID\n", "cell B3.*'PAID'.*awaiting review"),
        (
            f"Participant id,Status\n{who(1)},APPROVED\n5.1E+23,APPROVED\n{who(3)},RETURNED\n",
            "cell A3.*24 letters",
        ),
        ("Participant id,Status\n", "no rows"),
        (f'Participant id,Status\n{who(1)},APPROVED\n"{who(2)},APPROVED"\n', "quot"),
    ],
)
def test_a_file_that_could_pay_the_wrong_amount_is_refused_with_the_place(tmp_path, text, fault):
    (file := tmp_path / "export.csv").write_text(text)
    with pytest.raises(InputError, match=fault):
        read_submissions(file)


@pytest.mark.parametrize(("time", "latest"), [("25/01/2026 10:02", 1769335320), ("05/01/2026 10:02", None)])
def test_a_time_that_a_spreadsheet_rewrote_counts_only_if_it_has_one_reading(tmp_path, time, latest):
    (file := tmp_path / "export.csv").write_text(
        f"Participant id,Status,Started at\n{who(1)},APPROVED,{time}\n"
    )
    assert read_submissions(file).latest == latest


# What becomes of a submission on Prolific. A review ends as the researcher is told, or else by Prolific's approval.
FATES = [
    ("active", "awaiting_review", "as told"),
    ("active", "awaiting_review", "approved"),
    ("active", "awaiting_review", "returned"),
    ("active", "active", "returned"),
    ("active", "timed_out", "timed_out"),
    ("timed_out", "awaiting_review", "as told"),
]
# An ending, the tasks answered, and what the consent page promises: pro rata, and in full.
PROMISES = [
    ("finished", 60, "5.10", "5.10"),
    ("stopped", 10, "3.35", "3.35"),
    ("no_group", 20, "3.70", "3.70"),
    ("left", 50, "4.25", "4.75"),
    ("idle", 10, "0.85", "3.35"),
    ("failed_check", 0, "0.00", "3.00"),
    ("no_consent", 0, "0.00", "0.00"),
]


@pytest.mark.parametrize("early_exit", ["pro-rata", "full"])
@pytest.mark.parametrize("seed", range(8))
def test_everyone_gets_what_was_promised_once_whenever_files_are_read_and_lists_are_paid(early_exit, seed):
    study, rng = study_with(pay={"early_exit": early_exit}), Random(seed)
    everyone = dict(enumerate(((promise, fate) for promise in PROMISES for fate in FATES), 1))
    session = SessionRecord("s", study, [person(study, n, *each[0][:2]) for n, each in everyone.items()])
    files, got = [], dict.fromkeys(everyone, Decimal(0))

    def pay():
        amounts = {each.id: amount for lines in coming_lists(given(session, files)) for each, amount in lines}
        for each in session.people:
            if amount := amounts.get(each.id):
                got[each.row.seat] += amount
                each.payments.append(PaymentFields(PAID, str(amount)))

    for stage in range(3):
        if seed >> stage & 1:
            pay()
        told = listed(given(session, files)).get("approve", [])
        status = {n: fate[stage] for n, (_, fate) in everyone.items()}
        status |= {n: "approved" if who(n) in told else "returned" for n in status if status[n] == "as told"}
        files.append(file_of(status, latest=1 + stage))
        files.append(rng.choice(files))  # an older one, or the same again
    pay(), pay()

    overpaid = listed(given(session, files)).get("overpaid", [])
    for n, ((ending, _, *promises), fate) in everyone.items():
        promised, total = Decimal(promises[early_exit == "full"]), got[n] + 3 * (status[n] == "approved")
        # Only an approval of someone who earned less than the reward pays too much, and that is shown.
        assert total == (max(promised, 3) if fate[-1] == "approved" else promised), (ending, fate)
        assert (who(n) in overpaid) == (total > promised)


def test_each_case_names_its_people():
    study = study_with()
    people = [
        *(person(study, n) for n in (1, 2, 3, 4)),
        person(study, 5, "left", 50),  # earned more than the reward in all, but only part of the fee
        person(study, 6, webdriver=1),
        person(study, 7, "", 5),
    ]
    statuses = dict.fromkeys((1, 2, 5, 6, 7, 9), "awaiting_review") | {3: "rejected"}
    file = file_of(statuses, codes={1: "finished", 2: "NOCODE", 5: "IDLE"})
    found = given(SessionRecord("s", study, people), [file])
    assert listed(found) == {
        "automation": [who(6)],
        "approve": [who(1), who(2), who(6)],
        "return": [who(5)],
        "code": [who(2), who(7)],
        "not_returned": [who(5), who(7)],
        "only_there": [who(9)],
        "missing": [who(4)],
        "by_hand": [who(3)],
    }
    [bonuses] = coming_lists(found)
    assert [(each.label, str(amount)) for each, amount in bonuses] == [(who(n), "2.10") for n in (1, 2, 6)]
    with pytest.raises(InputError, match="export.csv is from another study"):
        check_study(file_of({9: "approved"}), found.listing)
    with pytest.raises(
        InputError, match="another study"
    ):  # it shares someone whose link had no submission ID
        check_study(file_of(dict.fromkeys((1, 9, 10, 11), "approved")), found.listing)


def test_someone_whose_fee_is_on_an_open_list_is_not_approved_as_well():
    study = study_with()
    late = person(study, 1)
    late.payments.append(PaymentFields(LISTED, "5.10", list_number=1))
    found = listed(given(SessionRecord("s", study, [late]), [file_of({1: "awaiting_review"})]))
    assert (found["return"], "approve" in found) == ([who(1)], False)


def test_a_second_submission_that_awaits_review_outweighs_a_returned_one_in_any_order():
    study = study_with()
    files = file_of({1: "returned"}, STUDY_A), file_of({1: "awaiting_review"}, STUDY_B, first=100)
    for order in permutations(files):
        [[(one, amount)]] = coming_lists(given(SessionRecord("s", study, [person(study, 1)]), order))
        assert (one.row.prolific_study, str(amount)) == (STUDY_B, "2.10")


def test_bonus_files_are_for_one_prolific_study_and_short_and_replace_the_last_ones(tmp_path):
    study = study_with()
    people = [person(study, n, prolific_study=STUDY_A) for n in range(1, 202)] + [person(study, 202)]
    sessions = [SessionRecord("s", study, people[:3])]
    write_payments(sessions, tmp_path)
    files = file_of(dict.fromkeys(range(1, 202), "approved")), file_of({202: "awaiting_review"}, STUDY_B)
    write_payments([given(replace(sessions[0], people=people), files)], tmp_path)
    assert {file.name: len(file.read_text().split()) for file in tmp_path.glob("prolific-*")} == {
        f"prolific-bonuses-s-1-{STUDY_A}.csv": 200,
        f"prolific-bonuses-s-2-{STUDY_A}.csv": 1,
        f"prolific-bonuses-s-3-{STUDY_B}.csv": 1,
        f"prolific-approve-{STUDY_B}.txt": 1,
    }


@pytest.mark.parametrize(
    ("settings", "excluded", "warned"),
    [
        ({}, "withdrawn", False),
        ({"format": 3}, "", False),
        ({"returned": "exclude"}, "withdrawn", False),
        ({"format": 2}, "", True),
    ],
)
def test_a_return_or_a_revoked_consent_is_treated_as_the_study_says(settings, excluded, warned):
    study = study_with(**settings)
    sessions = [SessionRecord("s", study, [person(study, n) for n in (1, 2, 3)])]
    assert bool(list(data_warnings(sessions))) == bool(excluded)  # no file has said who returned
    file = file_of({1: "returned", 2: "approved", 3: "timed_out"})
    file.submissions[1] = replace(file.submissions[1], revoked=True)
    after = [given(sessions[0], [file])]
    assert [each.row.excluded for each in after[0].people] == [excluded, excluded, ""]
    first, *lines = summary(after)
    assert "£12.30" in first  # 5.10 twice, and 2.10
    assert any(line.startswith("WARNING") and "s-1, s-2" in line for line in lines) == warned


@pytest.mark.parametrize(
    ("show_up", "hourly", "too_low"), [("2.00", "£6.00", False), ("1.99", "£5.97", True)]
)
def test_the_summary_holds_the_reward_against_prolifics_hourly_minimum(show_up, hourly, too_low):
    study = study_with(pay={"show_up": show_up})
    [line] = (line for line in summarise(SessionRecord("s", study, [person(study, 1)])) if "minimum" in line)
    assert (hourly in line, "BELOW" in line) == (True, too_low)  # over 20 minutes
