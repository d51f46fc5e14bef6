"""A bot whose agent reads. The agent gets each page first, and the bot's own form is sent only if it returns None."""

from typing import Any

from dpm_engine.agents.reading import Answers, Page, Reader
from dpm_engine.study.automation import DIRECT
from dpm_engine.study.route import LAST_STEP, ending_when_time_is_up
from dpm_experiment.models import Player
from dpm_experiment.otree_adapter.reading import Browser
from dpm_experiment.otree_adapter.rows import IS_OUR_PROJECT, db
from dpm_experiment.runtime import Message
from dpm_experiment.runtime.clock import clock
from dpm_experiment.runtime.progress import PAGES, leave
from dpm_experiment.runtime.sessions import context_of
from dpm_experiment.steps.check import missed_questions
from dpm_experiment.steps.page_view import form_page, task_page
from dpm_experiment.steps.step import Step
from dpm_experiment.steps.task_step import TaskStep


class Reading(Reader):
    def __init__(self, bot: Any) -> None:
        super().__init__(bot.person.agent)
        self.bot, self.browser, self.say = bot, Browser(bot.participant_bot), context_of(bot.me).say
        self._submit, bot.participant_bot.submit = bot.participant_bot.submit, self.submit

    def submit(self, submission: Any) -> None:
        """Take the place of oTree's `submit`, for our pages and those of other apps."""
        page = submission.page_class
        if submission.post_data.get("must_fail"):
            # Another app's script may look for the error. A slip of ours would cost a try.
            if not issubclass(page, Step):
                self._submit(submission)
            return
        if not issubclass(page, Step):
            self.browser.reload()
        step = page.step if issubclass(page, Step) else f"{page.__module__.partition('.')[0]}/{page.__name__}"
        # Tasks have been read one by one.
        if issubclass(page, TaskStep) or not (self._read_form(step) or self.failure):
            self._submit(submission)
        if self.failure:
            if not (player := self.bot.me).ending:
                leave(player, ending_when_time_is_up(player.step))
                db.commit()
            self.browser.close()
        elif IS_OUR_PROJECT and self.bot.page is PAGES[LAST_STEP]:
            self.ask(self._look(LAST_STEP))
            self.browser.close()

    def has_answered(self, app: str) -> bool:
        return any(
            each.answers is not None for each in self.transcript if each.page.step.startswith(f"{app}/")
        )

    def _look(self, step: str) -> Page:
        page, self._fixed = form_page(step, self.browser.bot.response.text, self.browser.picture)
        return page

    def _read_form(self, step: str) -> bool:
        def send(answers: Answers) -> Page | None:
            tries = self.bot.me.check_attempts
            left = self.browser.post(self._fixed | answers)
            if (player := self.bot.me).check_attempts > tries:
                self.transcript[-1].missed = [self.say(each.name) for each in missed_questions(player)]
            return None if left else self._look(step)

        if self.fill(page := self._look(step), send):
            return True
        return not (page.fields or self.failure) and self.browser.post(self._fixed)  # there is only a button

    def see(self, page: Any, state: Message) -> None:
        """Show a state of a page of tasks that asks for nothing."""
        self.ask(task_page(page.step, state, self.say))

    def do_task(self, page: Any, player: Player, state: Message, seconds: float) -> Message | None:
        """Show the task at hand, and return the state after the reader's answer. The traits set its `seconds`."""
        clock.set(player.task_started)
        state = state | self.bot.send(page, player, {"type": "state"})
        clock.set(player.task_started + seconds)
        message = {"type": "answer", "number": state["number"], "input": DIRECT}

        def send(answers: Answers) -> Page | None:
            nonlocal state
            state = self.bot.send(page, player, message | {"answer": " ".join(answers.values())})
            return task_page(page.step, state, self.say) if "refused" in state else None

        return state if self.fill(task_page(page.step, state, self.say), send) else None
