"""The child process of `dpm serve`, `preview`, `demo` and `package`. Each job imports the app once oTree runs."""

import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from dpm_engine.errors import run_politely
from dpm_engine.storage.folder import DataFolder
from dpm_experiment.otree_adapter.startup import start_otree
from dpm_experiment.server.starting import ready_to_check, ready_to_preview, ready_to_serve


def serve(**options: Any) -> None:
    with ready_to_serve(**options) as start:
        from dpm_experiment.console.routes import Console
        from dpm_experiment.server.serving import run_server

        console = Console(start.site)
        run_server(start, console.in_front_of, console.watch.run)


def check(**options: Any) -> None:
    with ready_to_check(**options):
        from dpm_experiment.console.routes import Console  # noqa: F401
        from dpm_experiment.otree_adapter.rows import session_scope
        from dpm_experiment.server.first_session import open_session

        with session_scope():
            open_session(new_session=False)
    print("The server can start with this study.")


def preview(study: str | None, port: int, seed: int) -> None:
    with ready_to_preview(study, port) as listener:
        from dpm_experiment.server.preview import run_preview

        run_preview(listener, seed)


def demo(data: str, participants: int, seed: int, pretest: str | None) -> None:
    start_otree(DataFolder(data), OTREE_IN_MEMORY="1")
    from dpm_experiment.server.bot_runs import run_bots

    run_bots(participants, seed, pretest)


def walkthrough(data: str, out: str) -> None:
    start_otree(DataFolder(data), OTREE_IN_MEMORY="1")
    from dpm_experiment.server.bot_runs import walk_through

    Path(out).write_text(json.dumps(walk_through()), encoding="utf-8")


if __name__ == "__main__":
    jobs: list[Callable[..., None]] = [serve, check, preview, demo, walkthrough]
    job, options = next(job for job in jobs if job.__name__ == sys.argv[1]), json.loads(sys.argv[2])
    try:
        run_politely(lambda: job(**options))
    except KeyboardInterrupt:
        sys.exit(130)
