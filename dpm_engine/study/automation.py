"""The one rule for signs of automation. A sign is a reason to look closer, and never rejects anyone.

The page tells how each answer was entered:

    direct    with a key, pointer or touch event
    assisted  without those, but by input that the browser vouches for, such as dictation or a screen reader
    scripted  with neither

Assisted input is never a sign. A program can hide both signs, so their absence proves nothing.
"""

DIRECT, ASSISTED, SCRIPTED = INPUTS = ("direct", "assisted", "scripted")
FEWEST_SCRIPTED = 3  # a browser's extension may send one or two answers for a person

SIGNS = {
    "webdriver": "the browser declared itself automated",
    "scripted": f"{FEWEST_SCRIPTED} or more answers came with no input from a keyboard, pointer, screen or aid",
}


def input_of(reported: object) -> str:
    """Read how an answer was entered. One that does not say did not come from the page."""
    return str(reported) if reported in INPUTS else SCRIPTED


def signs_of(webdriver: float | None, scripted_answers: int) -> list[str]:
    """List a person's keys of `SIGNS`. `webdriver` is None or NaN where it was not recorded."""
    shown = {"webdriver": webdriver == 1, "scripted": scripted_answers >= FEWEST_SCRIPTED}
    return [sign for sign in SIGNS if shown[sign]]
