"""One package touches oTree's internals. These tests say what to read again when oTree changes."""

import ast
import hashlib
import re
from importlib.util import find_spec
from pathlib import Path

import pytest

APP = Path(__file__).parents[2] / "dpm_experiment"
OTREE = Path(find_spec("otree").origin).parent
INSIDES = r"otree\b(?!\.api\b)|(uvicorn|websockets|h11)\b"  # and the web server that oTree pins
# What the adapter patches, or what the server stands in for, with a digest of its code in oTree 6.0.15.
RELIED_ON = {
    "asgi.py:OTreeStarlette": "d2a6d14e",
    "middleware.py:CommitTransactionMiddleware": "01d51a62",
    "urls.py:get_urlpatterns": "a8bd84a3",
    "database.py:DBWrapper": "ffd71b6c",
    "database.py:session_scope": "38bb2e49",
    "database.py:get_engine": "37a029c1",
    "lookup.py:_get_session_lookups": "13182641",
    "live.py:live_payload_function": "031e1014",
    "views/abstract.py:FormPageOrInGameWaitPage:dispatch": "5ed5ce6b",
    "views/abstract.py:FormPageOrInGameWaitPage:set_attributes": "0e8a8820",
    "views/abstract.py:FormPageOrInGameWaitPage:_increment_index_in_pages": "bde388ef",
    "views/abstract.py:FormPageOrInGameWaitPage:live_url": "7c3eb708",
    "views/abstract.py:Page:get": "1eb42a72",
    "views/abstract.py:Page:post": "041832e6",
    "views/abstract.py:Page:inner_dispatch": "9360e0c0",
    "models/player.py:BasePlayer": "2d34f496",
    "database.py:MixinVars": "f5830131",
    "bots/bot.py:ParticipantBot:get_submits": "b1dca317",
    "models/participant.py:Participant": "ef860be9",
    "session.py:SessionConfig:get_lcm": "748e5d65",
    "common.py:random_chars": "34f80c94",
    "export.py:export_page_times": "b33a87ef",
    "channels/consumers.py:BaseCreateSession": "79b00cb4",
    "channels/consumers.py:WSDeleteSessions": "77098aad",
    "channels/consumers.py:WSExportData": "7b572ee0",
    "views/admin.py:Login": "ef313b1b",
    "views/admin.py:SessionDataAjax": "17cdeecf",
}


def digest(place):
    """Of a function or class, whatever its layout and the version of Python."""
    file, *names = place.split(":")
    source = (OTREE / file).read_text(encoding="utf-8")
    node = ast.parse(source)
    for name in names:
        node = next((each for each in node.body if getattr(each, "name", "") == name), None)
        if node is None:
            return "gone"
    return hashlib.sha256("".join(ast.get_source_segment(source, node).split()).encode()).hexdigest()[:8]


@pytest.mark.parametrize("place", RELIED_ON)
def test_what_we_rely_on_has_not_changed(place):
    assert digest(place) == RELIED_ON[place], (
        f"oTree's {place} has changed. Check dpm_experiment/otree_adapter/ and server/ against it, "
        "then put its new digest here."
    )


def reaches_inside(source):
    """The imports, also those by a string, and the private attributes that only the adapter may use."""
    for node in ast.walk(ast.parse(source)):
        names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        if isinstance(node, ast.ImportFrom):
            names = [f"{node.module}.{alias.name}" for alias in node.names]
        elif isinstance(node, ast.Call) and re.search(
            "import_module|__import__|find_spec", ast.unparse(node.func)
        ):
            names = [each.value for each in ast.walk(node) if isinstance(each, ast.Constant)]
        yield from (name for name in names if re.match(INSIDES, str(name)))
        is_private = isinstance(node, ast.Attribute) and re.match(
            r"_(?!asdict|replace|fields)[a-z]", node.attr
        )
        if is_private and ast.unparse(node.value) not in ("self", "cls", "os"):
            yield ast.unparse(node)


def test_no_other_module_reaches_past_otrees_api():
    files = set(APP.rglob("*.py")) - set(APP.glob("otree_adapter/*.py"))
    assert [(file.name, each) for file in files for each in reaches_inside(file.read_text("utf-8"))] == []


@pytest.mark.parametrize(
    "line",
    ['import_module("otree.main").setup()', "from uvicorn.protocols import http", "player._payoff = 0"],
)
def test_each_way_of_reaching_inside_is_noticed(line):
    assert any(reaches_inside(line))
