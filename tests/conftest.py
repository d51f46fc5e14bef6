import gc
import os
import signal
import subprocess
import sys
from contextlib import chdir
from unittest.mock import patch

import pytest
from hypothesis import settings

from dpm_engine.cli.main import main

pytest.register_assert_rewrite("tests.promises.stored")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

# A shell's background job ignores Ctrl+C, and the commands that the tests interrupt would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)

# These files run first, so that no worker is left alone with one at the end.
LONGEST = ("test_manual.py", "test_prolific.py", "test_crashes.py", "test_deploy.py", "test_live_groups.py")


@pytest.fixture
def dpm(tmp_path, request):
    """Run the real command in an empty folder, and return the finished process.

    Starting Python takes longer than most commands do. So a command gets a process of its own only with `env`, or
    if it would replace this one.
    """

    def run(*arguments, timeout=300, env=None):
        line = ["dpm", *map(str, arguments)]
        if env is None and line[1] not in ("serve", "preview"):
            return _run_here(line, tmp_path, request.getfixturevalue("capfd"))
        return subprocess.run(
            [sys.executable, "-m", "dpm_engine", *line[1:]],
            cwd=tmp_path,
            env=os.environ | (env or {}),
            capture_output=True,
            encoding="utf-8",
            timeout=timeout,
        )

    return run


def _run_here(line, folder, capture):
    capture.readouterr()
    with chdir(folder), patch.object(sys, "argv", line), pytest.raises(SystemExit) as ended:
        main()
    return subprocess.CompletedProcess(line, ended.value.code, *capture.readouterr())


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: LONGEST.index(item.path.name) if item.path.name in LONGEST else len(LONGEST))


def pytest_collection_finish():
    gc.freeze()  # or every full collection of garbage walks all the imported libraries again


def pytest_sessionfinish(session):
    """With DPM_NO_SKIPS set, as in CI, a skipped test fails the run."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("DPM_NO_SKIPS") and reporter and reporter.stats.get("skipped"):
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
