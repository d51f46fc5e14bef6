"""Starts oTree, which reads its environment and opens its database as it is imported. So the order matters."""

import os
import random
from contextlib import chdir
from typing import Any

from dpm_engine.storage.folder import DataFolder


def otree_environment() -> dict[str, str]:
    return {name: value for name, value in os.environ.items() if name.startswith(("OTREE_", "DATABASE_URL"))}


def start_otree(folder: DataFolder, **environment: str) -> None:
    # A stray setting could open the admin pages, or keep a study in memory only.
    for name in otree_environment():
        del os.environ[name]
    os.environ.update(environment, OTREE_PRODUCTION="1", DPM_STUDY=str(folder.project / "study.json"))
    os.chdir(folder.project)
    import otree.main
    import otree.settings

    with chdir(folder.path):  # where it opens db.sqlite3, whatever DATABASE_URL says
        import otree.database
    otree.main.setup()
    from dpm_experiment.otree_adapter.own_apps import refuse_unfit

    refuse_unfit(otree.settings.OWN_APPS)


def run_bot_session(code_seed: int, **session: Any) -> None:
    """With oTree's own runner, in memory. The database is then saved."""
    from otree import common, database
    from otree.bots import runner
    from otree.session import create_session

    common.rng.seed(code_seed)
    random.seed(code_seed)  # for the draws of own apps
    runner.run_bots(create_session("dpm_experiment", **session).id)
    database.save_sqlite_db()
