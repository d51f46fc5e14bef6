"""Whether the log's tasks were given out blindly, as Rotation gives them."""

from dataclasses import dataclass

from scipy.special import chdtrc

from dpm_engine.firm.history import History
from dpm_engine.market import Floats

_UNLIKE_MIXES = 0.01


@dataclass(frozen=True)
class Assignment:
    p_value: float  # small if workers got different mixes of types
    gain: float  # of the log's own mixes over equal ones, in successes per task

    @property
    def blind(self) -> bool:
        return self.p_value >= _UNLIKE_MIXES


def check_assignment(history: History) -> Assignment:
    """Test whether workers got the same mix of types, and measure what their own mixes gained."""
    tasks = history.tasks
    equal_mixes = tasks.sum(axis=1, keepdims=True) * tasks.sum(axis=0) / tasks.sum()
    gain = ((tasks - equal_mixes) * history.rates).sum() / tasks.sum()
    return Assignment(mix_p_value(tasks[:, tasks.any(axis=0)]), float(gain))


def mix_p_value(tasks: Floats) -> float:
    """Test by Pearson's χ² that workers × types of `tasks` came from a rule that ignores who is who.

    Rare types widen the statistic's spread, so the χ² distribution is scaled to allow for them.
    """
    tasks = tasks[tasks.any(axis=1)]
    rows, columns, total = tasks.sum(axis=1), tasks.sum(axis=0), tasks.sum()
    freedom = (len(rows) - 1) * (len(columns) - 1)
    if not freedom:
        return 1.0
    statistic = total * ((tasks**2 / rows[:, None] / columns).sum() - 1)
    uneven = [(1 / each).sum() - len(each) ** 2 / total for each in (rows, columns)]
    mean = freedom * total / (total - 1)
    scale = 1 + total * uneven[0] * uneven[1] / (2 * freedom)
    return float(chdtrc(mean / scale, max(statistic, 0) / scale))
