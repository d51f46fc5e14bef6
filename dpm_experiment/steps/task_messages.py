"""The messages of a page of tasks. Puzzles, deadlines and scores never leave the server.

The browser sends {"type": "state" | "start" | "answer" | "timeout", "number": the task's place in the step, ...}.
Every reply holds the whole state, so a page recovers from anything by showing the next reply.

The states are "gate" (a Start button), "task", "held" (the next task's picture is kept back) and "done".
`hold` is what remains of the wait after a wrong answer, and `wait` the time until the person can go on.

A page that got no reply sends its message again with `unseen`, the number of the task that it is waiting to show.
"""

from dpm_engine.storage.stored import NEVER
from dpm_engine.study.automation import SCRIPTED, input_of
from dpm_engine.study.pay import count_task
from dpm_experiment.models import Player, Trial
from dpm_experiment.otree_adapter.rows import insert
from dpm_experiment.runtime import Message
from dpm_experiment.runtime.clock import clock
from dpm_experiment.runtime.language import is_pro_rata
from dpm_experiment.runtime.progress import advance, earned, note_activity, seconds_to_leave
from dpm_experiment.runtime.sessions import context_of
from dpm_experiment.steps.turn import Turn

TIMEOUTS_BEFORE_PAUSE = 3  # someone who has walked away loses no more tasks than this
EARLY_TIMEOUT_SECONDS = 0.25  # the browser's clock may run slightly fast
ROUNDING_SECONDS = 0.001  # of the times in a reply
MAX_EVENTS = 1000
MAX_UNSEEN_SECONDS = 10  # only the page knows what it has shown, so a forged claim must gain little

# Of tasks that started again: by person, step and number.
_first_starts: dict[tuple[str, str, int], float] = {}


def reply_to(player: Player, step: str, message: Message) -> Message:
    outcome = _act(player, message) if player.step == step else {}
    totals: Message = {"earned": _earned_so_far(player), "idle": seconds_to_leave(player)}
    if _is_ahead(player.held_until):
        hold = _seconds_until(player.held_until)
        totals |= {"hold": hold, "wait": hold}
    return outcome | totals | (_state(player) if player.step == step else {"state": "done"})


def _act(player: Player, message: Message) -> Message:
    kind, number, turn = message.get("type"), message.get("number"), Turn(player)
    is_answer = kind in ("answer", "timeout") and number == turn.number  # so that task has been seen
    if message.get("unseen") == turn.number and turn.started < clock.now() and not is_answer:
        _start_again(player, turn)
    if kind == "state":
        return {}
    if kind not in ("start", "answer", "timeout") or type(number) is not int:
        return {"refused": "malformed"}
    if number != turn.number or (kind == "start") != (turn.started == NEVER):
        return {"refused": "other_task"}
    if kind == "start":
        _start(player, max(clock.now(), player.held_until))
        return {}
    # While the clock holds at a task's start, as after a restart, an answer would count with no time.
    if _seconds_until(turn.started) and clock.now() <= turn.started + ROUNDING_SECONDS:
        return {"refused": "early", "hint": turn.context.say("refused_early")}
    if kind == "timeout":
        early = clock.now() < turn.deadline - EARLY_TIMEOUT_SECONDS
        return {"refused": "early"} if early else _finish(player, turn, None, message)
    if clock.now() > turn.deadline + turn.context.study.timing.grace_seconds:
        return {"refused": "late"}
    if (answer := turn.task.entry.clean(message.get("answer"))) is None:
        widget = turn.task.entry.widget
        hint = turn.context.say(f"refused_{widget if widget in ('number', 'letters') else 'other'}")
        return {"refused": "malformed", "hint": hint}
    return _finish(player, turn, answer, message)


def _earned_so_far(player: Player) -> str:
    """Word the pay so far, without a share of the show-up fee, which would blur the piece rates and could fall."""
    context, owed = context_of(player), earned(player)
    if not context.study.practice_feedback and player.reported == "[]":
        return ""  # it would tell which answers were right
    if is_pro_rata(context.study):
        return context.say("earned_tasks", amount=context.say.money(owed.tasks + owed.successes))
    return context.say("earned", amount=context.say.money(owed.total))


def _is_ahead(moment: float) -> bool:
    return moment - clock.now() > ROUNDING_SECONDS


def _seconds_until(moment: float) -> float:
    seconds = clock.seconds_until(moment)
    return round(seconds, 3) if seconds > ROUNDING_SECONDS else 0


def _start(player: Player, at: float) -> None:
    player.task_started = at
    note_activity(player, busy_until=Turn(player).deadline)


def _start_again(player: Player, turn: Turn) -> None:
    """Give back the time that a task has lost because the reply with its picture never arrived."""
    first = _first_starts.setdefault((player.participant.code, player.step, turn.number), turn.started)
    _start(player, max(min(clock.now(), first + MAX_UNSEEN_SECONDS), turn.started))


def _finish(player: Player, turn: Turn, answer: str | None, message: Message) -> Message:
    """Record the task, which timed out if there is no answer, and go on to the next."""
    now, timing, task = clock.now(), turn.context.study.timing, turn.task
    success = answer is not None and turn.puzzle.is_solved_by(answer)
    insert(
        Trial,
        player_id=player.id,
        stage=turn.stage,
        position=turn.position,
        task_type=task.settings.name,
        status="timed_out" if answer is None else "answered",
        success=int(success),
        answer=answer or "",
        seconds=task.settings.seconds if answer is None else round(max(now - turn.started, 0), 2),
        focus_losses=_count(message.get("focus_losses")),
        pastes=_count(message.get("pastes")),
        input=_note_input(player, message) if answer is not None else "",
    )
    if message.get("touch") is True and player.touch is not None:
        player.touch = 1
    player.tasks_done += 1
    count_task(player, task.settings.name, answer is not None, success)
    player.timeouts_in_row = player.timeouts_in_row + 1 if answer is None else 0
    is_told = turn.stage != "practice" or turn.context.study.practice_feedback
    is_wrong = is_told and answer is not None and not success  # the wait is feedback too
    player.held_until = min(turn.started + timing.wrong_answer_seconds, turn.deadline) if is_wrong else 0
    was_away = now > turn.deadline + timing.grace_seconds + 1
    if turn.number == turn.count:
        player.chosen_finished |= turn.stage == "chosen"
        advance(player)
    elif was_away or player.timeouts_in_row >= TIMEOUTS_BEFORE_PAUSE or Turn(player).is_new_kind:
        player.task_started, player.timeouts_in_row = NEVER, 0
        note_activity(player, busy_until=player.held_until)
    else:
        _start(player, max(now, player.held_until) + timing.feedback_seconds)
    if is_told:
        result = "right" if success else "timed_out" if answer is None else "wrong"
        words = turn.context.say(f"result_{result}", answer=turn.puzzle.solution)
    else:
        result = "timed_out" if answer is None else "untold"
        words = turn.context.say("result_time_up" if answer is None else "result_untold")
    return {"result": {"number": turn.number, "kind": result, "text": words}}


def _note_input(player: Player, message: Message) -> str:
    """Record how the answer was entered, if the consent page says that this is recorded."""
    if not context_of(player).study.record_automation:
        return ""
    entered = input_of(message.get("input"))
    player.scripted += entered == SCRIPTED
    if message.get("webdriver") is True:
        player.webdriver = 1
    return entered


def _count(reported: object) -> int:
    return min(max(reported, 0), MAX_EVENTS) if type(reported) is int else 0


def _state(player: Player) -> Message:
    turn = Turn(player)
    say, task = turn.context.say, turn.task
    shown = {
        "number": turn.number,
        "count": turn.count,
        "title": say.titles[turn.kind],
        "help": say.helps[turn.kind],
        "limit": task.settings.seconds,
    }
    if rate := say.piece_rate(turn.kind):
        shown["rate"] = rate
    if turn.started == NEVER:
        return shown | {"state": "gate"} | _gate(turn, turn.page.intro(player))
    shown["wait"] = _seconds_until(turn.started)
    if _is_ahead(turn.started - turn.context.study.timing.feedback_seconds):
        return shown | {"state": "held"}
    return shown | {
        "state": "task",
        "picture": turn.puzzle.picture,
        "widget": task.entry.widget,
        "options": task.entry.count,
        **({"regions": regions} if (regions := turn.puzzle.regions) else {}),
        "left": round(max(turn.deadline - max(clock.now(), turn.started), 0), 2),
    }


def _gate(turn: Turn, intro: str) -> Message:
    """Return what stands beside a Start button."""
    say, task = turn.context.say, turn.task
    if turn.is_new_kind:
        return {
            "intro": say(intro, count=turn.context.study.practice_per_type),
            "time": say("time_allowed", seconds=task.settings.seconds),
            "example": turn.example.picture,
            "example_answer": say("example_answer", answer=turn.example.solution),
        }
    return {"intro": say(intro, count=turn.count) if turn.number == 1 else say("paused")}
