"""`dpm preview`: one person plays the real pages, with agents as partners, and may skip any step."""

import asyncio
import re
import socket
from functools import partial
from itertools import count

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.routing import Route, Router
from starlette.types import ASGIApp, Receive, Scope, Send

from dpm_engine.seeds import derive_seed
from dpm_engine.storage.stored import NEVER
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of
from dpm_engine.study.draws import draw_arm
from dpm_engine.study.route import FIRST_STEP, LAST_STEP
from dpm_experiment.models import Player
from dpm_experiment.otree_adapter.rows import create_session, current_address, session_scope, settings
from dpm_experiment.runtime.progress import PAGES
from dpm_experiment.runtime.rendering import PRIVATE, render
from dpm_experiment.runtime.sessions import prepare, use_for_next_sessions
from dpm_experiment.server.database_lock import Rank, turn
from dpm_experiment.server.pipeline import in_turn, response_of
from dpm_experiment.server.seats import take_seat
from dpm_experiment.server.serving import claim_database, serve_until_stopped, warnings_about
from dpm_experiment.steps.lobby import Lobby

STARTER = "starter"
SECONDS_BETWEEN_ARRIVALS = 1.5  # so that the lobby can be seen to fill


class Preview:
    """Each start is a session of one group, in one condition. The person has its last seat."""

    def __init__(self, study: Study, seed: int) -> None:
        self.study, self.seed = study, seed
        self.roles = [*study.treatments, STARTER] if study.starters else study.treatments
        self.conditions = study.by_condition
        self._starts = count()
        self._seats: list[int] = []

    def start(self, role: str, condition: str) -> None:
        self.study, self._condition = self.conditions[condition], condition
        use_for_next_sessions(self.study)
        seeds = (str(derive_seed(self.seed, "preview", number)) for number in self._starts)
        first_arm = partial(draw_arm, self.study.treatments, self.study.block_repeats, 0, condition=condition)
        seed = next(each for each in seeds if role in (STARTER, first_arm(each)[0]))
        session = create_session(
            "dpm_experiment",
            num_participants=self.study.group_size,
            is_demo=True,  # so that it takes no partners from the last start
            modified_session_config_fields={"seed": seed},
        )
        players = Player.objects_filter(session_id=session.id).order_by(Player.seat).all()
        for player in players:
            player.condition = condition  # own apps may read it
        self._seats, self._role = [player.id for player in players], role
        take_seat(players[-1], "preview")
        while not design_of(self.study).live and role != STARTER and self._bring_a_partner():
            pass

    def in_front_of(self, router: Router) -> ASGIApp:
        """The real pages get their bar only here, so a real study can never show it."""
        routes = [
            Route("/", self._to_page),
            Route("/preview/skip", self._skip, methods=["POST"]),
            Route("/preview/start", self._start_again, methods=["POST"]),
        ]
        for route in routes:
            route.app = partial(in_turn, Rank.PAGE, route.app)
        router.routes = [*routes, *router.routes]

        async def app(scope: Scope, receive: Receive, send: Send) -> None:
            if scope["type"] != "http" or not scope["path"].startswith("/p/"):
                return await router(scope, receive, send)
            held = await response_of(router, scope, receive)
            body = self._with_bar(b"".join(message["body"] for message in held[1:]).decode()).encode()
            MutableHeaders(scope=held[0])["content-length"] = str(len(body))
            await send(held[0])
            return await send({"type": "http.response.body", "body": body})

        return app

    def _with_bar(self, page: str) -> str:
        def add(body: re.Match[str]) -> str:
            conditions = {"conditions": list(self.conditions), "condition": self._condition}
            return body[0] + render(
                "preview", step=body[1], roles=self.roles, chosen=self._role, **conditions
            )

        return re.sub(r'<body[^>]* data-step="(\w+)"[^>]*>', add, page, count=1)

    async def fill_the_lobby(self) -> None:
        while True:
            await asyncio.sleep(SECONDS_BETWEEN_ARRIVALS)
            async with turn(Rank.PAGE):
                if self._person.step == Lobby.step:
                    self._bring_a_partner()

    @property
    def _person(self) -> Player:
        return Player.objects_get(id=self._seats[-1])

    def _bring_a_partner(self) -> bool:
        waiting = Player.objects_filter(Player.id.in_(self._seats[:-1]), step=FIRST_STEP)
        agent = waiting.order_by(Player.seat).first()
        if agent is None:
            return False
        while agent.reported == "[]":
            PAGES[agent.step].skip(agent)
        agent.polled_at = NEVER  # always present
        return True

    async def _to_page(self, _: Request) -> Response:
        return RedirectResponse(current_address(self._person.participant), 303, PRIVATE)

    async def _skip(self, request: Request) -> Response:
        person = self._person
        # The form names its step, so that a double click skips only one.
        if (await request.form()).get("step") == person.step != LAST_STEP:
            while person.step == Lobby.step and self._bring_a_partner():
                pass
            PAGES[person.step].skip(person)
        return await self._to_page(request)

    async def _start_again(self, request: Request) -> Response:
        form = await request.form()
        role, condition = str(form.get("role")), str(form.get("condition", self._condition))
        for given, choices in ((role, self.roles), (condition, self.conditions)):
            if given not in choices:
                return PlainTextResponse(f"Choose one of: {', '.join(choices)}.", 400)
        self.start(role, condition)
        return await self._to_page(request)


def run_preview(listener: socket.socket, seed: int) -> None:
    claim_database()
    study = settings.STUDY
    prepare(study, seed="")  # a faulty task of any condition is refused at once
    preview = Preview(study, seed)
    with session_scope():
        preview.start(preview.roles[0], next(iter(preview.conditions)))
    lines = [*warnings_about(study), f"Preview: http://127.0.0.1:{listener.getsockname()[1]}/"]
    announce = partial(print, *lines, "Press Ctrl+C to stop.", sep="\n", flush=True)
    serve_until_stopped(listener, announce, preview.in_front_of, preview.fill_the_lobby)
    print("Stopped. Nothing was kept.")
