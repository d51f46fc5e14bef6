"""The console's addresses."""

from urllib.parse import quote, urlencode

HOME = "/monitor"


def person_page(participant_id: str) -> str:
    return f"{HOME}/person/{quote(participant_id, safe='')}"


def payments_page(session_code: str) -> str:
    return f"{HOME}/payments?{urlencode({'session': session_code})}"
