"""The figure of power against the number of groups."""

from pathlib import Path

from matplotlib.ticker import MaxNLocator

from dpm_engine.files import write_bytes
from dpm_engine.planning.power import PowerCurve
from dpm_engine.plotting import PALETTE, figure_bytes, new_figure


def write_power_figure(curve: PowerCurve, path: Path) -> None:
    figure, (panel,) = new_figure()
    points = curve.points
    sizes = [point.groups_per_arm for point in points]
    margins = [1.96 * point.power_se for point in points]
    panel.errorbar(sizes, [point.power for point in points], margins, color=PALETTE[0], linestyle="none")
    for label, powers, style in (
        ("Adjusted for practice and reports (planned)", [point.power for point in points], "o-"),
        ("Adjusted for the practice score", [point.power_with_practice_only for point in points], "s--"),
        ("Unadjusted", [point.power_unadjusted for point in points], "^:"),
    ):
        panel.plot(sizes, powers, style, markersize=4, label=label)
    panel.axhline(curve.target, color=PALETTE[-1], linewidth=0.9, label=f"Target, {curve.target:g}")
    panel.set(xlabel="Groups an arm", ylabel="Power", xlim=(0, None), ylim=(0, 1.02))
    panel.set_title(f"Power to show an excess, in {curve.studies:,} simulated studies", fontsize="medium")
    panel.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    panel.legend(frameon=False, fontsize="small")
    write_bytes(path, figure_bytes(figure, path.suffix[1:].lower()))
