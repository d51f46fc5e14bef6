"""Participants' labels. oTree shows and exports them unescaped, so they are stored percent-encoded."""

from urllib.parse import quote, unquote

MAX_STORED_LENGTH = 100  # oTree's column


def stored_label(label: str) -> str:
    encoded = quote(label, safe="", errors="replace")
    return "%2D" + encoded[1:] if encoded.startswith("-") else encoded  # a spreadsheet reads -x as a formula


def shown_label(stored: str | None) -> str:
    return unquote(stored or "")


def is_prolific_id(label: str) -> bool:
    return len(label) == 24 and label.isascii() and label.isalnum()
