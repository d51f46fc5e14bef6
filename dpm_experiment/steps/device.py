"""The person's device: what is recorded of it, and turning phones away. Nothing here can identify anyone."""

import re
from collections.abc import Mapping

from starlette.requests import Request

from dpm_engine.study.config import Study
from dpm_experiment.models import Player

DEVICES = ("phone", "tablet", "computer")
SCREEN_STEP = 100  # an exact size could single a person out


def record_device(player: Player, form: Mapping[str, object]) -> None:
    """Store the device, screen and touch. What the browser does not say, or says wrongly, stays empty."""
    if form.get("device") in DEVICES:
        player.device = form["device"]
    if size := re.fullmatch(r"([0-9]{3,5})x([0-9]{3,5})", str(form.get("screen"))):
        player.screen = "x".join(str(round(int(side) / SCREEN_STEP) * SCREEN_STEP) for side in size.groups())
    if form.get("touch") in ("0", "1"):
        player.touch = int(str(form["touch"]))


def is_refused_phone(request: Request, study: Study) -> bool:
    browser = request.headers.get("user-agent", "")
    return not study.allow_phones and "Mobi" in browser and "iPad" not in browser
