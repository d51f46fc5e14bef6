"""The commented study file that `dpm init` writes."""

import re
from pathlib import Path

# The recommended study for online recruitment: nobody waits, and everyone works under both rules.
ONLINE = {"matching": '"earlier"', "design": '"crossover"', "group_size": "6", "seats": "70"}
COMMENT_COLUMN = 26


def starter_text(online: bool = False) -> str:
    text = Path(__file__).with_name("starter.toml").read_text(encoding="utf-8")
    if not online:
        return text
    for key, value in ONLINE.items():
        text = re.sub(rf"(?m)^{key} = [^#]*#", f"{key} = {value}".ljust(COMMENT_COLUMN) + "#", text)
    return text.replace(
        "so you may delete any line but `format`.",
        f"except for {', '.join(ONLINE)}.",
    )
