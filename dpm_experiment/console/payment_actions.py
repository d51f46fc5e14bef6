"""Actions on money. A payment list freezes the amounts, so what is recorded as paid is what was in the file."""

import re
from decimal import Decimal

from dpm_engine.errors import InputError
from dpm_engine.payments.bonus_lists import coming_lists, list_of, open_list
from dpm_engine.payments.settlement import Amounts, add_up, held_back, still_owed
from dpm_engine.storage.records import SessionRecord
from dpm_engine.storage.stored import DISCARDED, ERASED, EXTRA, LISTED, PAID, TEST
from dpm_engine.study.config import Study
from dpm_experiment.console.action import Action, ActionForm, label_and_id, player_of
from dpm_experiment.console.erasure import drop_id_if_settled
from dpm_experiment.console.text import head_count, money, say
from dpm_experiment.models import Payment, Player
from dpm_experiment.otree_adapter.sequence import add_to_payoff

MAX_EXTRA = 1_000_000


def add_extra(form: ActionForm) -> Action:
    study, person = form.person()
    amount, reason = _amount(study, form.words("amount")), form.words("reason")
    if person.row.excluded == TEST:
        raise InputError(f"{label_and_id(person)} is a test, and tests are not paid.")
    if person.row.excluded == ERASED and not person.label:
        raise InputError(f"{person.id} is erased, and their ID is gone. Pay them outside the study.")
    if not reason:
        raise InputError("Give a reason. It is kept with the payment.")
    unlisted = still_owed(study, person) - person.sum_of(LISTED)
    if -amount > (most := min(person.sum_of(EXTRA), unlisted)):
        raise InputError(f"Only an unpaid extra payment can be taken back: at most {money(study, most)}.")

    def write() -> None:
        player = player_of(person)
        Payment.create(player_id=player.id, kind=EXTRA, amount=str(amount), reason=reason)
        player.extra = str(Decimal(player.extra) + amount)
        if player.ending:
            add_to_payoff(player, amount)
        drop_id_if_settled(person, still_owed(study, person) + amount)

    return Action(f"Added an extra payment of {money(study, amount)} for {person.id}.", write, person.id)


def _amount(study: Study, typed: str) -> Decimal:
    """Read an amount. A comma before three digits could separate thousands, so it is refused."""
    if re.fullmatch(r"-?(?=[.,]?[0-9])[0-9]{0,7}(\.[0-9]{1,4}|,[0-9]{1,2})?", typed):
        amount = Decimal(typed.replace(",", "."))
        if 0 < abs(amount) <= MAX_EXTRA and not amount % study.pay.unit:
            return amount.quantize(study.pay.unit)
    example = str(150 * study.pay.unit)
    raise InputError(
        say("no_amount", typed=typed, currency=study.pay.currency, example=example, most=MAX_EXTRA)
    )


def make_list(form: ActionForm) -> Action:
    session = form.session()
    if number := open_list(session):
        raise InputError(f"List {number} is still open. Record it as paid, or discard it, first.")
    if not (coming := coming_lists(session)):
        raise InputError("Nothing is owed to anyone who can be paid now.")
    amounts = coming[0]
    number = 1 + max((each.list_number for person in session.people for each in person.payments), default=0)

    def write() -> None:
        for person, amount in amounts:
            Payment.create(player_id=person.row.id, kind=LISTED, amount=str(amount), list_number=number)

    return Action(f"Made {_described(session, number, amounts)}.", write, session.code)


def record_paid(form: ActionForm) -> Action:
    if form.fields.get("person"):
        return _record_one(form)
    session, number, amounts = _open_list(form)

    def write() -> None:
        _close_list(amounts, PAID)
        for person, amount in amounts:
            drop_id_if_settled(person, still_owed(session.study, person) - amount)

    described = _described(session, number, amounts)
    confirmation = say("ask_list_paid", number=number, list=described)
    return Action(f"Recorded as paid {described}.", write, session.code, confirmation)


def discard_list(form: ActionForm) -> Action:
    session, number, amounts = _open_list(form)
    text = f"Discarded {_described(session, number, amounts)}."
    confirmation = say("ask_discard", number=number)
    return Action(text, lambda: _close_list(amounts, DISCARDED), session.code, confirmation)


def _record_one(form: ActionForm) -> Action:
    study, person = form.person()
    amount, who = still_owed(study, person), label_and_id(person)
    if person.sum_of(LISTED):
        raise InputError(say("listed", who=who))
    if held_back(study, person):
        raise InputError(f"The bonus of {who} is held back. The page of payments says why.")
    if _amount(study, form.words("amount")) != amount:
        raise InputError(f"{who} is owed {money(study, amount)}, not the amount on that page.")

    def write() -> None:
        Payment.create(player_id=person.row.id, kind=PAID, amount=str(amount))
        drop_id_if_settled(person, Decimal(0))

    confirmation = say("ask_person_paid", amount=money(study, amount), who=who)
    return Action(f"Recorded {money(study, amount)} as paid to {person.id}.", write, person.id, confirmation)


def _open_list(form: ActionForm) -> tuple[SessionRecord, int, Amounts]:
    session = form.session()
    number = open_list(session)
    if not number or form.fields.get("number") != str(number):
        raise InputError("That list is not open: it has been recorded as paid, or discarded.")
    return session, number, list_of(session, number)


def _close_list(amounts: Amounts, kind: str) -> None:
    session_id = amounts[0][0].row.session_id
    players = Player.objects_filter(session_id=session_id).with_entities(Player.id)
    listed = Payment.objects_filter(Payment.player_id.in_(players), kind=LISTED)
    listed.update({Payment.kind: kind}, synchronize_session=False)


def _described(session: SessionRecord, number: int, amounts: Amounts) -> str:
    total = money(session.study, add_up(session.study, (amount for _, amount in amounts)))
    return f"list {number} of session {session.code} ({total} for {head_count(len(amounts))})"
