"""Participants' labels. oTree shows and exports them unescaped, so they are stored percent-encoded."""

from hashlib import sha256
from urllib.parse import quote, unquote

MAX_STORED_LENGTH = 100  # oTree's column
GUEST = "guest_"  # begins the random label of someone who brought none
_FINGERPRINT = "erased:"  # no stored label has a colon


def is_prolific_id(text: str) -> bool:
    return len(text) == 24 and text.isascii() and text.isalnum()


def stored_label(label: str) -> str:
    encoded = quote(label, safe="", errors="replace")
    return "%2D" + encoded[1:] if encoded.startswith("-") else encoded  # a spreadsheet reads -x as a formula


def shown_label(stored: str | None) -> str:
    return "" if not stored or stored.startswith(_FINGERPRINT) else unquote(stored)


def fingerprint(stored: str) -> str:
    """Hash an erased person's label. That is enough to know it again, so that it gets no second seat."""
    return _FINGERPRINT + sha256(stored.encode()).hexdigest()[:32]
