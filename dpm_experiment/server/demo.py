"""Plays one session with oTree's own bot runner, in memory, and saves the database."""

import logging

import otree.common
from otree.bots import runner
from otree.database import save_sqlite_db
from otree.session import create_session

from dpm_engine.seeds import derive_seed
from dpm_experiment.bots import PlayerBot


def run_bots(participants: int, seed: int) -> None:
    logging.disable(logging.INFO)
    otree.common.rng.seed(derive_seed(seed, "codes", participants))
    PlayerBot.after_task = lambda: print("task", flush=True)  # the parent counts these lines
    session = create_session(
        "dpm_experiment", num_participants=participants, modified_session_config_fields={"seed": str(seed)}
    )
    runner.run_bots(session.id)
    save_sqlite_db()
