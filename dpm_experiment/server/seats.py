"""Which seat a newcomer gets, and whether a browser may open one that is taken."""

from secrets import compare_digest

from sqlalchemy import bindparam, func, select
from sqlalchemy.engine import Connection
from sqlalchemy.orm import Query
from starlette.requests import HTTPConnection

from dpm_engine.storage import stored
from dpm_engine.study.config import Study
from dpm_engine.study.route import FIRST_STEP
from dpm_experiment.models import Player
from dpm_experiment.otree_adapter.rows import (
    Participant,
    Session,
    change_address,
    connection,
    has_seen_a_page,
    players_with_participants,
    prepared,
)
from dpm_experiment.runtime.clock import clock
from dpm_experiment.runtime.identity import close_consent_page
from dpm_experiment.runtime.progress import note_activity

_SEATS = "seats"  # in the signed cookie: the codes of this browser's seats
_REMEMBERED = 5


@prepared
def _first_empty() -> Query:
    seats = players_with_participants(Player).filter(Participant.session_id == bindparam("session"))
    return seats.filter(~Participant.visited).order_by(Participant.id)


def free_seats(database: Connection, session_id: int) -> int:
    """Count the newcomers who would get a seat. One is lost if its holder ends early or is left out of the data."""
    player, joined, setup = stored.PLAYER.table.c, stored.PARTICIPANT.c, stored.SETUP.table.c
    rows = select([func.count()]).where(
        (player.participant_id == joined.id) & (player.session_id == session_id)
    )
    lost = database.scalar(rows.where(player.ending.notin_(["", "finished"]) | (player.excluded != "")))
    spare = database.scalar(select([setup.spare_seats]).where(setup.session_id == session_id))
    return max(int(database.scalar(rows.where(~joined.visited)) - max(spare - lost, 0)), 0)


def next_seat(session: Session, study: Study) -> Player | None:
    """Find an empty seat. A spare one replaces a lost seat, or else someone who has not consented in time."""
    empty = _first_empty(session=session.id)
    if not (empty and study.on_prolific):
        return empty
    # At most half the rows are spare, so most arrivals need no count.
    if 2 * empty.seat <= session.num_participants or free_seats(connection(), session.id):
        return empty
    is_quiet = Player.acted_at <= clock.now() - study.timing.idle_seconds
    readers = players_with_participants(Player).filter(Participant.visited, Player.session_id == session.id)
    quiet = readers.filter(is_quiet, Player.step == FIRST_STEP, Player.excluded == "")
    if longest := quiet.order_by(Player.acted_at).first():
        close_consent_page(longest)
    return empty if longest else None


def take_seat(player: Player, label: str) -> None:
    player.participant.initialize(label)
    note_activity(player)


def give_to_browser(player: Player, browser: HTTPConnection) -> None:
    player.has_owner = True
    if (code := player.participant.code) not in (own := browser.session.get(_SEATS, [])):
        browser.session[_SEATS] = [*own, code][-_REMEMBERED:]


def claim(player: Player, browser: HTTPConnection, submission: str) -> bool:
    """Say whether the seat is this browser's. `submission` is the SESSION_ID in its link, if any.

    An ID or a label is no proof, as others can know it.
    """
    if player.participant.code in browser.session.get(_SEATS, ()):
        return True
    if player.prolific_session:
        return compare_digest(player.prolific_session.lower().encode(), submission.encode())
    if player.excluded == stored.ERASED:
        return False
    if player.has_owner and not has_seen_a_page(player.participant):
        # The reply with the cookie was lost, or went to a link preview. Whoever got it keeps no way in.
        change_address(player.participant)
        return True
    return not player.has_owner  # a stored seat that was given no cookie
