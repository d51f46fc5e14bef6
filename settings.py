"""oTree's settings. A study's own parameters live in its study file, which DPM_STUDY names."""

import os
import secrets

from dpm_engine.study.apps import participant_fields
from dpm_engine.study.config import Study
from dpm_engine.study.loading import load_study

STUDY = load_study(os.environ["DPM_STUDY"]) if os.environ.get("DPM_STUDY") else Study()
STARTED_WITH = STUDY  # the console may change STUDY, but oTree loads apps only once
OWN_APPS = list(STUDY.apps) if STUDY.app_files else []

SESSION_CONFIGS = [
    {
        "name": "dpm_experiment",
        "display_name": "Dynamic Pseudomarket against Rotation",
        "app_sequence": ["dpm_experiment", *OWN_APPS],
        "num_demo_participants": 2 * (STUDY.seat_multiple + STUDY.total_starters),
        "seed": "",
        "doc": "Leave the seed empty for people: the session then draws a secret one.",
    }
]
# The show-up fee is part of the payoff, because someone who does not consent is not owed it.
SESSION_CONFIG_DEFAULTS = {
    "real_world_currency_per_point": float(STUDY.pay_per_point or 1),
    "participation_fee": 0,
}
ROOMS = [{"name": "study", "display_name": "The study"}]
PARTICIPANT_FIELDS = participant_fields(STUDY.app_files)

LANGUAGE_CODE = STUDY.language.partition("-")[0] if OWN_APPS else "en"  # our own pages do not read it
USE_POINTS = bool(OWN_APPS and STUDY.pay_per_point)
REAL_WORLD_CURRENCY_CODE = STUDY.pay.currency
REAL_WORLD_CURRENCY_DECIMAL_PLACES = STUDY.pay.places

ADMIN_USERNAME = "admin"
SECRET_KEY = os.environ.get("OTREE_SECRET_KEY") or secrets.token_hex(32)
