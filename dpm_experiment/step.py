"""The base of our pages: shown while the person is at its step, and left only when that step is over."""

from typing import Any, ClassVar

from otree.api import Page
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from dpm_experiment.forms import Faults, Form
from dpm_experiment.keeper import keep_time
from dpm_experiment.progress import STEPS, note_activity, seconds_to_leave, settle
from dpm_experiment.rendering import PRIVATE, page_response
from dpm_experiment.sessions import context_of


class Step(Page):
    step: ClassVar[str]
    template: ClassVar[str]
    faults: Faults | None = None

    def read_form(self, form: Form) -> Faults:
        return {}

    def content(self) -> dict[str, Any]:
        return {}

    def call_user_defined(self, method_name: str, *args: object, **kwargs: object) -> Any:
        # oTree would pass the player in place of self, and a shared base class needs self.
        return getattr(self, method_name)(*args, **kwargs)

    def is_displayed(self) -> bool:
        return self.player.step == self.step

    async def dispatch(self) -> None:
        keep_time()
        await super().dispatch()

    def inner_dispatch(self, request: Request) -> Response:
        """`?ask=time` asks how long the person may stay idle; `?ask=stay` also says that they are there."""
        settle(self.player)
        ask = request.query_params.get("ask")
        if self.is_displayed() and ask != "time":
            note_activity(self.player)
        if self.is_displayed() and ask:
            return JSONResponse({"idle": seconds_to_leave(self.player)}, headers=PRIVATE)
        return super().inner_dispatch(request)

    def post(self) -> Response:
        # oTree's "advance" button would skip a step and invent its answers.
        if "timeout_happened" in self._form_data or "back_button" in self._form_data:
            return self._redirect_to_page_the_user_should_be_on()
        return super().post()

    def error_message(self, _: object) -> str | None:
        if self.is_displayed():
            self.faults = self.read_form(self._form_data)
        return f"The step is not over: {self.faults}" if self.is_displayed() else None

    def render_page(self, _: object) -> Response:
        context = context_of(self.player)
        idle = None if self.step == "lobby" else seconds_to_leave(self.player)
        return page_response(
            self.template,
            context.say,
            title=context.study.title,
            step=self.step,
            steps=STEPS[:-1],
            faults={field: context.say(key) for field, key in (self.faults or {}).items()},
            given={field: text for field, text in (self._form_data or {}).items() if isinstance(text, str)},
            idle=idle,
            socket=self.live_url() if self.live_method else "",
            **self.content(),
        )
