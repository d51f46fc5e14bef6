"""The lobby groups people who are present, in order of arrival. A waiting page calls in every two seconds."""

from collections.abc import Iterable
from typing import Any

from dpm_engine.storage.stored import NEVER
from dpm_experiment.models import Player
from dpm_experiment.runtime import Message
from dpm_experiment.runtime.clock import clock
from dpm_experiment.runtime.placement import form_group
from dpm_experiment.runtime.progress import advance, seconds_to_leave
from dpm_experiment.runtime.sessions import context_of
from dpm_experiment.steps.bot import Bot, Refused
from dpm_experiment.steps.step import Form, LiveStep

PRESENCE_SECONDS = 5


class Lobby(LiveStep):
    step = template = "lobby"
    passive = True

    @classmethod
    def on_entering(cls, player: Player) -> None:
        player.acted_at = clock.now()
        player.leave_at = player.acted_at + context_of(player).study.timing.lobby_seconds

    @classmethod
    def respond(cls, player: Player, message: Message) -> Message:
        """Try to form a group. `visible` is true while the page is in view, false as it goes, and then absent."""
        if player.step == cls.step and isinstance(message.get("visible"), bool):
            _note_presence(player, message["visible"])
        present = _try_to_group(player) if player.step == cls.step else 0
        if player.step != cls.step:
            return {"state": "done"}
        waiting = {"state": "waiting", "present": present, "left": seconds_to_leave(player)}
        return waiting if "visible" in message else waiting | {"wanted": _listen(player)}

    @classmethod
    def play(cls, bot: Bot) -> Iterable[Form]:
        player = bot.me
        while bot.send(cls, player, {"visible": True})["state"] == "waiting":
            may_come = Player.objects_filter(
                session_id=player.session_id, condition=player.condition, ending="", group_number=0
            )
            if may_come.count() < context_of(player).study.group_size:
                player.leave_at = clock.now()  # the bots' clock stands still, so the wait would never end
            else:
                yield Refused()
                player = bot.me
        yield {}

    @classmethod
    def skip(cls, player: Player) -> None:
        cls.respond(player, {"visible": True})

    def content(self) -> dict[str, Any]:
        per_minute = self.say.money(self.study.pay.per_lobby_minute)
        return {"group_size": self.study.group_size, "per_minute": per_minute}


def _note_presence(player: Player, visible: bool) -> None:
    now = clock.now()
    if player.polled_at < now - PRESENCE_SECONDS:
        player.present_since = now
    else:
        _pay_for_waiting(player, now)
    player.polled_at = now if visible else -NEVER


def _listen(player: Player) -> bool:
    """Note a hidden tab, and say whether a group would form if the hidden came back."""
    player.listened_at = now = clock.now()
    lately = now - PRESENCE_SECONDS
    if player.polled_at >= lately:  # present in another tab
        return False
    within_call = _waiting_with(player).filter((Player.polled_at >= lately) | (Player.listened_at >= lately))
    return bool(within_call.count() >= context_of(player).study.group_size)


def _waiting_with(player: Player) -> Any:
    """Query those who wait in the same lobby. Each condition has its own, and a test waits with other tests only."""
    alike = {"session_id": player.session_id, "condition": player.condition, "excluded": player.excluded}
    return Player.objects_filter(Player.leave_at > clock.now(), step="lobby", **alike)


def _try_to_group(player: Player) -> int:
    """Form a group if there is one, and count those at the front of the queue."""
    now, size = clock.now(), context_of(player).study.group_size
    front = (
        _waiting_with(player)
        .filter(Player.polled_at >= now - PRESENCE_SECONDS)
        .order_by(Player.leave_at, Player.id)
        .limit(size)
    )
    calls = front.with_entities(Player.polled_at, Player.present_since).all()
    # A roll call: a tab may close without a word, so each must have called in since the last one came.
    if len(calls) == size and min(polled for polled, _ in calls) >= max(since for _, since in calls):
        members = front.all()
        form_group(members)
        for member in members:
            _pay_for_waiting(member, now)
            advance(member)
    return len(calls)


def _pay_for_waiting(player: Player, now: float) -> None:
    player.lobby_seconds += max(now - player.polled_at, 0)
    player.acted_at = now
