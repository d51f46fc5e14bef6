"""Shuffled: DPM, after the workers' reports are dealt out among them at random.

Workers specialise just as much as under DPM, but not in what they asked for. So DPM's result less this one is
what preferences add. Every deal is equally likely, including the one that gives everybody their own report.
This mechanism is not in the paper.
"""

from dpm_engine.equilibrium import Equilibrium, proportional_shares
from dpm_engine.equilibrium.balanced import solve_reports
from dpm_engine.market import Floats, Indices, Market, with_lowest_for_never
from dpm_engine.mechanisms.dpm import Dpm


class Shuffled(Dpm):
    name = "shuffled"
    label = "Shuffled"
    summary = "As DPM, on reports that were dealt out at random. A control for experiments."
    colour, marker = "#000000", "X"
    takes_teams = True
    placebo = True
    on_request = True

    @classmethod
    def expected_shares(cls, market: Market, equilibrium: Equilibrium | None) -> Floats | None:
        return proportional_shares(market) if market.plain else None

    @property
    def report_rows(self) -> Indices:
        # The equilibrium ignores the order of the rows, so dealing out reports deals out their shares.
        return self._order.copy()

    def _roster_shares(self, market: Market, order: Indices) -> Floats:
        # Qualifications stay with the worker. Where a dealt report has no value, its lowest stands in.
        return solve_reports(market, with_lowest_for_never(market.values)[None, order]).shares[0]
