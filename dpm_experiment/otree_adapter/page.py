"""The base of every participant's page."""

from typing import Any

from otree.api import Page
from otree.lookup import get_page_lookup
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from dpm_experiment.otree_adapter.rows import Participant, current_address, current_page, player_with_code
from dpm_experiment.otree_adapter.sequence import go_to_page


class OwnPage(Page):
    """An oTree page that reads its own form, renders itself, and says which page comes next."""

    def intercept(self, request: Request) -> Response | None:
        """A response in place of the page, if there is one. This runs in the server's event loop."""
        return None

    def render(self) -> Response:
        raise NotImplementedError

    def next_page(self) -> int | None:
        """Number our page that the person should be on, from 1. None leads on to the next app."""
        raise NotImplementedError

    @property
    def posted(self) -> Any:
        return self._form_data or {}

    def call_user_defined(self, method_name: str, *args: object, **kwargs: object) -> Any:
        # oTree would pass the player in place of self, and a shared base class needs self.
        return getattr(self, method_name)(*args, **kwargs)

    async def dispatch(self) -> None:
        """As oTree's, with one query and no thread."""
        self.request = request = Request(self.scope, self.receive)
        self.player = player_with_code(request.path_params["participant_code"])
        if self.player is None:
            raise HTTPException(404, "There is no participant at this address. Please check your link.")
        if self.scope["path"] == (address := current_address(self.player.participant)):
            self.set_attributes(self.player.participant)
            self._form_data = await request.form() if request.method == "POST" else None
            response = self.inner_dispatch(request)
        else:
            response = RedirectResponse(address, 302)
        await response(self.scope, self.receive, self.send)

    def set_attributes(self, participant: Participant) -> None:
        if not hasattr(self, "player"):  # oTree is looking ahead from another app's page
            super().set_attributes(participant)
            return
        lookup = self._lookup = get_page_lookup(participant._session_code, participant._index_in_pages)
        self.participant, self._index_in_pages = participant, participant._index_in_pages
        self._session_pk, self.round_number = lookup.session_pk, lookup.round_number
        participant._current_app_name, participant._round_number = lookup.app_name, lookup.round_number
        participant._current_page_name = type(self).__name__

    def get_context_data(self, **_: object) -> dict[str, object]:
        return {}  # oTree's would load the group, the subsession and the session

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
        if number := self.next_page():
            go_to_page(self.participant, number)
            # Stored with this request's other changes, so that showing the next page needs no write.
            self.participant._current_page_name = current_page(self.participant).__name__
        else:
            super()._increment_index_in_pages()
