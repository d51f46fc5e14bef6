"""Where our app stands among a session's apps, and the payoff that it shares with them."""

from decimal import ROUND_CEILING, Decimal
from functools import lru_cache
from typing import Any

from otree import settings
from otree.api import Currency
from otree.lookup import _get_session_lookups, get_min_idx_for_app
from otree.models import Participant, Session

OUR_APP = "dpm_experiment"


@lru_cache(maxsize=32)
def session_config(code: str) -> dict[str, Any]:
    return dict(Session.objects_get(code=code).config)


def config_of(player: Any) -> dict[str, Any]:
    """Return a player's session config without loading the session."""
    return session_config(player.participant._session_code)


def has_later_apps(player: Any) -> bool:
    return config_of(player)["app_sequence"][-1] != OUR_APP


def go_to_page(participant: Participant, number: int) -> None:
    """Jump to a page, counted from 1 at our first. This also corrects a count of pages from another release."""
    code = participant._session_code
    participant._max_page_index = len(_get_session_lookups(code))
    participant._index_in_pages = get_min_idx_for_app(code, OUR_APP) - 1 + number


def page_at(code: str, path: str) -> Any:
    """Find the class of the page that has this path in a session. There is none after the last."""
    if not path.startswith("/p/"):
        return None
    return _get_session_lookups(code)[int(path.rpartition("/")[2])].page_class


def drop_other_apps(session: Session, our_last_page: int) -> None:
    """Take the apps after ours out of a session, as oTree cannot show any of its pages without their code."""
    session.config = type(session.config)(session.config | {"app_sequence": [OUR_APP]})
    beyond = Participant.objects_filter(Participant._index_in_pages > our_last_page, session_id=session.id)
    beyond.update({Participant._index_in_pages: our_last_page}, synchronize_session=False)
    session_config.cache_clear()
    _get_session_lookups.cache_clear()


def point_value(config: dict[str, Any]) -> Decimal:
    """Return the money that a payoff of 1 is worth. It is 0 if the project has a unit of its own."""
    if settings.CURRENCY_UNIT_CLASS:
        return Decimal(0)
    return Decimal(str(float(config["real_world_currency_per_point"]) if settings.USE_POINTS else 1))


def add_to_payoff(player: Any, amount: Decimal) -> Decimal:
    """Add money as setting `player.payoff` does, but without its commit. Return its worth once it is in points."""
    value, smallest = point_value(config_of(player)), Decimal(1).scaleb(-Currency.get_num_decimal_places())
    payoff = (amount / value).quantize(smallest, ROUND_CEILING)
    player._payoff += payoff
    player.participant.payoff += payoff
    return payoff * value
