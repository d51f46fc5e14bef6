"""A study's words and money, in the participants' language."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import Any

from babel import Locale
from babel.lists import format_list
from babel.numbers import format_decimal

from dpm_engine.study.config import Study
from dpm_engine.study.text import choose_forms, english, fill
from dpm_engine.tasks import Task
from dpm_engine.text import money

_ENGLISH = Locale("en")
# Between these marks, text runs in its own direction whatever stands around it.
_ISOLATED = "\u2068{}\u2069"
_SUM = re.compile(r"\d[\d.,]*(?: ?[-−+×*/:=] ?\d+(?:[.,]\d+)*)+")
_money = lru_cache(maxsize=4096)(money)  # every reply says what has been earned


def is_pro_rata(study: Study) -> bool:
    return study.pay.early_exit == "pro-rata" and study.pay.show_up > 0


def fails_unpaid(study: Study) -> bool:
    """Say whether someone who fails the check has earned nothing yet."""
    return study.rules_first and (is_pro_rata(study) or not study.pay.show_up)


class Wording:
    """A study's texts. Call it with the key of a text and the figures that fill it."""

    def __init__(self, study: Study, tasks: Sequence[Task[Any]] = ()) -> None:
        self._study = study
        self._locale = Locale.parse(study.language, sep="-")
        self._text = english() | study.text
        self._remembered = lru_cache(maxsize=1024)(self._fill)
        self.language = study.language
        self.title, self.contact = study.title, study.contact
        self.direction = self._locale.text_direction
        self.titles = [self._describe(task, "title") or task.settings.name for task in tasks]
        self.helps = [self._describe(task, "help") for task in tasks]
        for index, title in [pair for pair in enumerate(self.titles) if self.titles.count(pair[1]) > 1]:
            self.titles[index] = f"{title} ({tasks[index].settings.name})"

    def __call__(self, key: str, **figures: object) -> str:
        # Equal figures of other kinds may be written differently, as 1.0 and 1.00 are.
        is_plain = all(type(each) in (str, int) for each in figures.values())
        return (self._remembered if is_plain else self._fill)(key, **figures)

    def _fill(self, key: str, **figures: object) -> str:
        is_own = self._study.text.get(key, english().get(key)) != english().get(key)
        words = choose_forms(self._text[key], (self._locale if is_own else _ENGLISH).plural_form, figures)
        shown = {
            name: self.number(each) if isinstance(each, int | float) else each
            for name, each in figures.items()
        }
        if self.direction == "ltr":
            return fill(words, **shown)
        words = fill(self.keep_sums(words), **{name: _ISOLATED.format(each) for name, each in shown.items()})
        return words if is_own else re.sub(".+", lambda line: _ISOLATED.format(line[0]), words)

    def keep_sums(self, words: str) -> str:
        """Isolate sums, as a right-to-left language would show 7 - 2 as 2 - 7."""
        return words if self.direction == "ltr" else _SUM.sub(lambda found: _ISOLATED.format(found[0]), words)

    def money(self, amount: Decimal) -> str:
        return _money(amount, self._study.pay.currency, self._locale)

    def pay_terms(self) -> str:
        pay, rates = self._study.pay, self._study.piece_rates
        fixed = {"show_up": self.money(pay.show_up), "per_task": self.money(pay.per_task)}
        if len(set(rates)) == 1:
            return self("pay_terms", **fixed, per_success=self.money(rates[0]))
        each = (
            self("pay_rate", amount=self.money(rate), kind=title)
            for rate, title in zip(rates, self.titles, strict=True)
        )
        return self("pay_terms_by_kind", **fixed, rates=self.join(each))

    def piece_rate(self, kind: int) -> str:
        """Word a type's piece rate, unless all types pay alike."""
        rates = self._study.piece_rates
        return self("piece_rate", amount=self.money(rates[kind])) if len(set(rates)) > 1 else ""

    def early_exit_terms(self) -> str:
        """Word what someone who stops early gets, unless that is the whole show-up fee."""
        study = self._study
        if not is_pro_rata(study):
            return ""
        keys = ["early_exit_terms", "early_exit_check" if study.rules_first else "early_exit_late_check"]
        return " ".join(self(key, show_up=self.money(study.pay.show_up)) for key in keys)

    def wrong_answer_terms(self) -> str:
        """Word the wait after a wrong answer, if the study has one."""
        limits = [task.seconds for task in self._study.tasks]
        least = min(self._study.timing.wrong_answer_seconds, max(limits))
        key = "wrong_answer_terms" if least <= min(limits) else "wrong_answer_terms_capped"
        return self(key, seconds=least) if least else ""

    def number(self, figure: float) -> str:
        return format_decimal(figure, locale=self._locale, decimal_quantization=False, group_separator=False)

    def join(self, names: Iterable[str]) -> str:
        return format_list(list(names), locale=self._locale)

    def _describe(self, task: Task[Any], use: str) -> str:
        name, kind = task.settings.name, task.settings.kind or task.settings.name
        own = self._study.text.get(f"task_{name}_{use}") or getattr(task, use)
        return self.keep_sums(own) or (self(key) if (key := f"task_{kind}_{use}") in self._text else "")
