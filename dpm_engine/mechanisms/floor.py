"""Floor: DPM's draw, from shares under which nobody expects less value than under Rotation. Not in the paper.

With a bound it redirects tasks as `bdpm` does. The floor then holds only approximately.
"""

from dpm_engine.equilibrium import Equilibrium, solve_floor
from dpm_engine.market import Floats, Indices, Market
from dpm_engine.mechanisms.bdpm import BoundedDpm
from dpm_engine.mechanisms.dpm import Dpm


class Floor(BoundedDpm):
    name = "floor"
    label = "Floor"
    summary = "As DPM, but everybody can expect tasks that they value at least as much as under Rotation."
    colour, marker = "#882255", "h"
    promise = "imbalance"
    bound_optional = True
    takes_cap = False
    takes_teams = True
    can_be_arm = False
    on_request = True

    @classmethod
    def expected_shares(cls, market: Market, equilibrium: Equilibrium | None) -> Floats:
        return solve_floor(market)

    def _shares(self) -> Floats:
        return solve_floor(self.market)

    def _assign(self, tasks: Indices, workers: Indices) -> None:
        (Dpm if self.bound is None else BoundedDpm)._assign(self, tasks, workers)
