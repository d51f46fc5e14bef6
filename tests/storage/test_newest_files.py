"""Files come in any order, with payments in between. A small model, which shares no code, says what must follow."""

from contextlib import suppress
from decimal import Decimal

from hypothesis import example, given, settings
from hypothesis import strategies as st

from dpm_engine.errors import InputError
from dpm_engine.payments.bonus_lists import coming_lists
from dpm_engine.payments.submissions import check_study
from dpm_engine.storage.records import SessionRecord
from dpm_engine.storage.stored import PAID, PaymentFields
from dpm_engine.storage.submissions import Submission, SubmissionsFile
from tests.storage import test_submissions as made

STUDY, FEE = made.study_with(), 300
A, B, FOREIGN = "a" * 24, "b" * 24, "f" * 24
# Each person's Prolific study, ending, tasks answered, and earnings in pence. Only finishers earn the whole fee.
PEOPLE = {
    1: (A, "finished", 60, 510),
    2: (A, "left", 50, 425),
    3: (A, "no_consent", 0, 0),
    4: (B, "finished", 60, 510),
    5: (B, "idle", 10, 85),
}
STATUSES = st.sampled_from(["active", "awaiting_review", "approved", "returned", "rejected", "timed_out"])


@st.composite
def downloads(draw):
    """A study, the time of its file, whether that kept its name, and the statuses. Its first person is always there."""
    study = draw(st.sampled_from([A, A, B, FOREIGN]))
    first, *others = (n for n in PEOPLE if study in (PEOPLE[n][0], FOREIGN))
    statuses = draw(st.fixed_dictionaries({first: STATUSES}, optional=dict.fromkeys(others, STATUSES)))
    return study, draw(st.sampled_from([2, 2, 1, 3])), draw(st.booleans()), statuses


@st.composite
def histories(draw):
    files = draw(st.lists(downloads(), min_size=2, max_size=6))
    repeats = draw(st.lists(st.sampled_from(files), max_size=2))
    return draw(st.permutations([*files, *repeats, "pay", "pay", "take back"]))


def submission_id(study, number):
    return f"{study[:4]}{number:020}"


def as_file(study, time, is_named, statuses):
    rows = [Submission(made.who(n), submission_id(study, n), each, "") for n, each in statuses.items()]
    return SubmissionsFile("export.csv", study if is_named else "", rows, time)


def model(number, kept, paid):
    """What the files say of a person, then the bonus to list, the overpayment, and whether to approve."""
    study, ending, _, earned = PEOPLE[number]
    own = [(time, statuses) for of, time, _, statuses in kept if of == study]
    said = {each[number] for time, each in own if number in each and time == max(t for t, _ in own)}
    status = "conflict" if len(said) > 1 else said.pop() if said else "missing" if kept else ""
    fee_is_due = ending == "finished" and earned - paid >= FEE
    if status == "approved" or (status in ("", "active", "awaiting_review") and fee_is_due):
        bonus = earned - FEE - paid
    else:
        bonus = earned - paid if status in ("returned", "timed_out") else 0
    too_much = status == "approved" and FEE + paid > earned
    return status, max(bonus, 0), too_much, status == "awaiting_review" and fee_is_due


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(histories())
@example([(A, 1, True, {1: "returned"}), "pay", (A, 2, True, {1: "approved"})])  # a reversal that overpays
@example([(A, 1, True, {1: "returned"}), (A, 1, False, {1: "approved"}), "take back"])  # equally new
def test_the_outcome_follows_from_the_newest_files_and_what_was_paid(history):
    people = [
        made.person(STUDY, n, ending, answered, prolific_study=of, prolific_session=submission_id(of, n))
        for n, (of, ending, answered, _) in PEOPLE.items()
    ]
    session, kept, files, paid = SessionRecord("s", STUDY, people), [], [], dict.fromkeys(PEOPLE, 0)
    for step in history:
        if step == "take back":
            kept, files = kept[1:], files[1:]
        elif step != "pay":
            kept += [step] if step[0] != FOREIGN else []
            with suppress(InputError):
                check_study(file := as_file(*step), made.given(session, [*files, file]).listing)
                files.append(file)
        now = made.given(session, files)
        bonuses = {each.row.seat: int(100 * due) for lines in coming_lists(now) for each, due in lines}
        cases = made.listed(now)
        for n, each in zip(PEOPLE, now.people, strict=True):
            status, bonus = each.row.prolific_status, bonuses.get(n, 0)
            shown = [made.who(n) in cases.get(kind, []) for kind in ("overpaid", "approve")]
            assert (status, bonus, *shown) == model(n, kept, paid[n])
            reward = FEE if status == "approved" or shown[1] else 0
            if bonus or shown[1]:
                assert reward + paid[n] + bonus <= PEOPLE[n][3]
            assert (each.excluded == "unverified") == (status == "missing")
            assert (made.who(n) in cases.get("conflict", [])) == (status == "conflict")
            if step == "pay" and bonus:
                paid[n] += bonus
                each.payments.append(PaymentFields(PAID, str(Decimal(bonus) / 100)))
