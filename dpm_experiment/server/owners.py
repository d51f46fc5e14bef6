"""Whether a browser may open a seat that is taken. An ID or a label is no proof, as others can know it."""

from secrets import compare_digest

from starlette.requests import HTTPConnection

from dpm_engine.storage.stored import ERASED
from dpm_experiment.models import Player
from dpm_experiment.otree_adapter.rows import change_address, has_seen_a_page

_SEATS = "seats"  # in the signed cookie: the codes of this browser's seats
_REMEMBERED = 5


def give_to_browser(player: Player, browser: HTTPConnection) -> None:
    player.has_owner = True
    if (code := player.participant.code) not in (own := browser.session.get(_SEATS, [])):
        browser.session[_SEATS] = [*own, code][-_REMEMBERED:]


def claim(player: Player, browser: HTTPConnection, submission: str) -> bool:
    """Say whether the seat is this browser's. `submission` is the SESSION_ID in its link, if any."""
    if player.participant.code in browser.session.get(_SEATS, ()):
        return True
    if player.prolific_session:
        return compare_digest(player.prolific_session.lower().encode(), submission.encode())
    if player.excluded == ERASED:
        return False
    if player.has_owner and not has_seen_a_page(player.participant):
        # The reply with the cookie was lost, or went to a link preview. Whoever got it keeps no way in.
        change_address(player.participant)
        return True
    return not player.has_owner  # a stored seat that was given no cookie
