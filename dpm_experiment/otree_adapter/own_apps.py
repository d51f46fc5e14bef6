"""The researcher's own apps under our server: what they may not have, and a hold on their pages."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

from otree import checks
from otree.api import ExtraModel, Page, WaitPage
from otree.common import get_builtin_constant, get_models_module, get_pages_module
from otree.database import AnyModel, OTreeColumn, db, engine
from otree.lookup import get_page_lookup
from sqlalchemy import inspect
from starlette.requests import Request
from starlette.responses import Response

from dpm_engine.errors import InputError
from dpm_engine.prose import Prose

say = Prose(__file__)


def refuse_unfit(apps: Sequence[str]) -> None:
    if faults := [f"The app {app} {fault}" for app in apps for fault in (*_faults(app), *_changes(app))]:
        raise InputError("\n".join(faults))


def _faults(app: str) -> Iterator[str]:
    module, pages = get_models_module(app), get_pages_module(app).page_sequence
    if not Path(module.__file__).resolve().is_relative_to(Path.cwd().resolve()):
        yield say("name_taken")
    yield from (f"has an error: {error.title}" for error in checks.get_checks_output([app])[0])
    if get_builtin_constant(app, "name_in_url") == "study":
        yield say("address_taken")
    if get_builtin_constant(app, "players_per_group"):
        yield say("groups")
    if shared := [each.name for each in module.Group.__table__.columns if isinstance(each, OTreeColumn)]:
        yield say("group_fields", fields=shared)
    for model in _models(ExtraModel, app):
        if module.Player.__table__ not in {key.column.table for key in model.__table__.foreign_keys}:
            yield say("no_player", model=model.__name__)
    for page in pages:
        if issubclass(page, WaitPage):
            yield say("wait_page", page=page.__name__)
        elif page.live_method or page.has_trial():
            yield say("live_page", page=page.__name__)


def _changes(app: str) -> Iterator[str]:
    """Compare the app's fields with its stored tables, to which oTree adds no column."""
    stored = inspect(engine)
    for model in _models(AnyModel, app):
        kinds = {each["name"]: each["type"].python_type for each in stored.get_columns(model.__tablename__)}
        wanted = {each.name: getattr(each.type, "impl", each.type).python_type for each in model.__table__.c}
        if changed := [name for name, kind in wanted.items() if kinds.get(name) != kind]:
            yield say("changed", model=model.__name__, fields=changed, app=app)


def _models(base: Any, app: str) -> Iterator[Any]:
    for model in base.__subclasses__():
        if hasattr(model, "__table__") and model.get_folder_name() == app:
            yield model
        yield from _models(model, app)


def hold_pages(apps: Sequence[str], answer: Callable[[Any, Request], Response]) -> None:
    """Let `answer` take each request for a page of these apps. It may call `run_page`."""
    for app in apps:
        for page in get_pages_module(app).page_sequence:
            page.inner_dispatch = lambda self, request: answer(self, request)


def run_page(page: Any, request: Request) -> Response:
    """Let a page answer as usual, in one transaction. Setting a payoff would commit, and a restart then pay twice."""
    db._db.commit = db._db.flush
    try:
        return Page.inner_dispatch(page, request)
    finally:
        del db._db.commit


def form_of(page: Any) -> Any:
    return page._form_data or {}


def app_of(participant: Any) -> str:
    """Name the app that a person is in. It is empty once they have passed the last page."""
    if participant._index_in_pages > participant._max_page_index:
        return ""
    return get_page_lookup(participant._session_code, participant._index_in_pages).app_name


def skip_app(participant: Any) -> None:
    app = app_of(participant)
    while app_of(participant) == app:
        participant._index_in_pages += 1
