"""Imports the oTree app into the test process, with its database in memory and no file in the checkout."""

import atexit
import logging
import os
import shutil
import tempfile
from contextlib import chdir
from pathlib import Path
from unittest.mock import patch

from dpm_engine.hosting.process import lay_out_project
from dpm_engine.study.config import Study

PROJECT = Path(tempfile.mkdtemp(prefix="dpm-tests-"))
atexit.register(shutil.rmtree, PROJECT, ignore_errors=True)
lay_out_project(PROJECT, Study())

with chdir(PROJECT), patch.dict(os.environ, OTREE_IN_MEMORY="1", OTREE_PRODUCTION="1"):
    import otree.main

    otree.main.setup()
    logging.getLogger().setLevel(logging.WARNING)

    from otree import settings
    from otree.asgi import app as asgi
    from otree.database import db
    from otree.session import create_session

    from dpm_experiment import models
    from dpm_experiment.runtime.clock import clock

__all__ = ["asgi", "clock", "create_session", "db", "models", "settings"]
