"""The only module that touches oTree beyond `otree.api`. A test fails if what it relies on changes."""

from typing import Any

from otree import settings
from otree.api import Page
from otree.database import IN_MEMORY, db, session_scope
from otree.middleware import lock2 as otree_lock
from otree.models import Participant, Session
from otree.session import SessionConfig
from sqlalchemy.engine import Connection
from starlette.requests import Request
from starlette.responses import Response

__all__ = ["IN_MEMORY", "Participant", "Session", "db", "otree_lock", "session_scope", "settings"]

# oTree then refuses seats that do not fill our groups, before it has written anything.
SessionConfig.get_lcm = lambda _: settings.STUDY.group_size if settings.STUDY.matching == "live" else 1


def connection() -> Connection:
    """The one that the current request's transaction is on."""
    return db._db.connection()


def commit_and_keep_rows() -> None:
    """Nobody else writes under oTree's lock, so reading every row again after the commit would be waste."""
    db._db.expire_on_commit = False
    try:
        db.commit()
    finally:
        db._db.expire_on_commit = True


def session_code(player: Any) -> str:
    """Without loading the session."""
    return player.participant._session_code


class OwnPage(Page):
    """An oTree page that reads its own form, renders itself, and says which page comes next."""

    def on_request(self) -> None:
        """Runs in the server's event loop, before anything is read."""

    def intercept(self, request: Request) -> Response | None:
        """A response in place of the page, if there is one."""
        return None

    def render(self) -> Response:
        raise NotImplementedError

    def pages_and_next(self) -> tuple[int, int]:
        """How many pages there are, and the number of the one that the person should be on, from 1."""
        raise NotImplementedError

    @property
    def posted(self) -> Any:
        return self._form_data or {}

    def call_user_defined(self, method_name: str, *args: object, **kwargs: object) -> Any:
        # oTree would pass the player in place of self, and a shared base class needs self.
        return getattr(self, method_name)(*args, **kwargs)

    async def dispatch(self) -> None:
        self.on_request()
        await super().dispatch()

    def inner_dispatch(self, request: Request) -> Response:
        return self.intercept(request) or super().inner_dispatch(request)

    def post(self) -> Response:
        # oTree's "advance" button would skip a step and invent its answers.
        if "timeout_happened" in self.posted or "back_button" in self.posted:
            return self._redirect_to_page_the_user_should_be_on()
        return super().post()

    def render_page(self, _: object) -> Response:
        return self.render()

    def _increment_index_in_pages(self) -> None:
        # A jump, so a stored page number from a release with other pages corrects itself.
        self.participant._max_page_index, self.participant._index_in_pages = self.pages_and_next()
