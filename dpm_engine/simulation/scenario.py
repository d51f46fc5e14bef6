"""The settings of a simulated market, validated. `Scenario()` is the paper's default."""

from typing import Literal, Self

import pydantic
from pydantic import BaseModel, Field, ValidationError
from pydantic_core import ErrorDetails

from dpm_engine.equilibrium.floor import require_floor_size
from dpm_engine.errors import InputError, suggest
from dpm_engine.mechanisms.registry import MECHANISMS, traits

MAX_CELLS = 1_000_000  # workers × types
MAX_TASKS = 1_000_000
MAX_SEASONAL_CELLS = 20_000_000  # tasks × types, when every period has its own chances


class Scenario(BaseModel):
    """One row of a sweep. The first half of the task types is bin x, and the rest bin y."""

    model_config = pydantic.ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, validate_default=True
    )

    workers: int = Field(3, ge=2, le=MAX_CELLS // 2)
    types: int = Field(4, ge=2, le=100)
    outcomes: Literal["binary", "normal"] = "binary"
    correlation: float = Field(0.25, ge=-1, le=1)  # within a worker, between any two types
    common_shock: float = Field(0.25, ge=0, le=1)  # the paper's between-worker correlation
    noise_kind: Literal["normal", "uniform", "reversal"] = "normal"
    noise: float = Field(0.25, ge=0, le=1000)  # a standard deviation, or the chance of a reversal
    weight_ratio: float = Field(1, ge=1e-3, le=1e3)  # bin x to bin y
    arrival_ratio: float = Field(1, ge=1e-3, le=1e3)
    mean_weight: float = Field(1, ge=1e-3, le=1e3)
    tasks: int = Field(0, ge=0, le=MAX_TASKS)  # 0 gives DPM's expected gain, with no tasks drawn
    mechanism: str = "dpm"
    bound: float | None = Field(3, gt=0, le=1e9)  # where it is optional, there is none by default
    capped: bool = False  # bdpm stops redirecting after sqrt(tasks × workers) redirections
    arrival_swing: float = Field(0, ge=0, le=1)
    effort_noise: float = Field(0, ge=0, le=10)  # the standard deviation of real effort over weight
    markets: int = Field(500, ge=2, le=10_000_000)
    seed: int = Field(0, ge=0, lt=10**15)  # a spreadsheet keeps 15 digits

    def __init__(self, /, **settings: object) -> None:
        name = str(settings.get("mechanism")).strip().lower()
        if name in MECHANISMS and traits(name).bound_optional:
            settings.setdefault("bound", None)
        try:
            super().__init__(**settings)
        except ValidationError as error:
            raise InputError(_explain(error.errors()[0])) from None

    @pydantic.field_validator("*", mode="before")
    @classmethod
    def _tidy(cls, setting: object, info: pydantic.ValidationInfo) -> object:
        if isinstance(setting, bool) and info.field_name != "capped":
            return f"{setting}"  # refused below; left alone it would pass for 0 or 1
        return setting.strip().lower() if isinstance(setting, str) else setting

    @pydantic.model_validator(mode="after")
    def _check_market(self) -> Self:
        if self.types % 2:
            raise ValueError(
                f"types is {self.types}, and the prediction needs two bins of equal size. Give an even number."
            )
        if self.workers * self.types > MAX_CELLS:
            raise ValueError(
                f"{self.workers:,} workers × {self.types} types is over the limit of {MAX_CELLS:,}. Use fewer."
            )
        if self.correlation * (self.types - 1) < -1 - 1e-9:
            raise ValueError(
                f"{self.types} types cannot all have a correlation of {self.correlation:g} with each other. "
                f"Give at least -1/{self.types - 1}, or use fewer types."
            )
        if self.noise_kind == "reversal" and self.noise > 1:
            raise ValueError(f"noise is {self.noise:g}, and reversal noise is a chance. Give 0 to 1.")
        return self

    @pydantic.model_validator(mode="after")
    def _check_tasks(self) -> Self:
        if self.mechanism not in MECHANISMS:
            raise ValueError(
                f"there is no mechanism {self.mechanism[:60]!r}. {suggest(self.mechanism, MECHANISMS)}"
            )
        if self.bound is None and not traits(self.mechanism).bound_optional:
            raise ValueError(f"bound is empty, which {self.mechanism} does not allow. Give a number.")
        if self.mechanism == "floor":
            require_floor_size(self.workers, self.types)
        for name in ("mechanism", "arrival_swing", "effort_noise"):
            setting = getattr(self, name)
            if not self.tasks and setting != type(self).model_fields[name].default:
                raise ValueError(f"{name} = {setting} needs a stream of tasks. Set tasks, say to 1000.")
        if self.arrival_swing and not self.types <= self.tasks <= MAX_SEASONAL_CELLS // self.types:
            raise ValueError(
                f"tasks is {self.tasks:,}. With arrival_swing and {self.types} types, give "
                f"{self.types} to {MAX_SEASONAL_CELLS // self.types:,}."
            )
        return self


def _explain(fault: ErrorDetails) -> str:
    if fault["type"] == "value_error":
        return str(fault["ctx"]["error"])
    name = str(fault["loc"][0])
    if fault["type"] == "extra_forbidden":
        return f"there is no setting called {name[:60]!r}. {suggest(name, Scenario.model_fields)}"
    return f"{name} is {str(fault['input'])[:60]!r}. {fault['msg'].replace('Input', 'It')}."
