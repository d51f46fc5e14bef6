"""Lets one of oTree's bots send forms as a person does, who cannot know whether a page will accept them."""

from base64 import b64encode
from collections.abc import Mapping
from typing import Any
from urllib.parse import urljoin

from dpm_experiment.otree_adapter.rows import Participant, db


class Browser:
    """The view of oTree's `ParticipantBot` that a reader needs. It lasts through all apps."""

    def __init__(self, participant_bot: Any) -> None:
        self.bot = participant_bot

    def post(self, form: Mapping[str, str]) -> bool:
        """Send a form, and say whether the page was left. oTree raises an error if it refuses a known bot."""
        path = self.bot.path
        self._mark(is_bot=False)
        self.bot.response = self.bot.client.post(self.bot.url, dict(form), allow_redirects=True)
        self._mark(is_bot=True)
        return bool(self.bot.path != path)

    def reload(self) -> None:
        self.bot.response = self.bot.client.get(self.bot.url, allow_redirects=True)

    def picture(self, address: str) -> str:
        """Fetch one of the study's own pictures, as a data URL. Any other address stays as it is."""
        whole = urljoin(self.bot.url, address)
        if not whole.startswith(urljoin(self.bot.url, "/")):
            return address
        found = self.bot.client.get(whole)
        return f"data:{found.headers.get('content-type')};base64,{b64encode(found.content).decode()}"

    def close(self) -> None:
        """Send nothing more, in any app."""
        self.bot.submits_generator = iter(())

    def _mark(self, is_bot: bool) -> None:
        Participant.objects_filter(code=self.bot.participant_code).update({Participant._is_bot: is_bot})
        db.commit()
