"""The commented study file that `dpm init` writes."""

import secrets
import tomllib
from pathlib import Path

from dpm_engine.prose import fill_template
from dpm_engine.seeds import derive_seed
from dpm_engine.study.config import Study
from dpm_engine.study.section import Codes


def starter_text(online: bool = False, seed: str | None = None) -> str:
    """Write the default study. The online one is for Prolific, with completion codes that nobody can guess."""
    seed = seed or secrets.token_hex(16)
    codes = {ending: f"C{derive_seed(seed, ending) % 16**7:07X}" for ending in Codes.model_fields}
    template = Path(__file__).with_name("starter.toml")
    return fill_template(template, online=online, codes=codes if online else {}) + "\n"


def online_study() -> Study:
    """Return the study of `dpm init --online`, for bots: its completion codes are always the same."""
    return Study.model_validate(tomllib.loads(starter_text(online=True, seed="bots")))
