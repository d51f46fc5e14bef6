"""Power as lines for a terminal."""

from collections.abc import Collection, Iterator

from dpm_engine.agents import Population
from dpm_engine.planning.power import STUDIES_OF_SLOW_ARMS, Point, PowerCurve
from dpm_engine.planning.scenarios import CAUTIOUS_DROPOUTS, CAUTIOUS_SCALE
from dpm_engine.planning.sizing import Sizing
from dpm_engine.planning.worlds import Simulation
from dpm_engine.prose import Prose
from dpm_engine.report.study.text import arm_name
from dpm_engine.study.design import design_of
from dpm_engine.study.pay import PROLIFIC_HOURLY_MINIMUM
from dpm_engine.text import number, percent, points, table

say = Prose(__file__)


def shown(rows: list[dict[str, str]], words: Collection[str] = ()) -> str:
    """Lay out rows as a table, with an empty line on each side."""
    return f"\n{table(list(rows[0]), [row.values() for row in rows], words=words)}\n"


def design_label(found: Simulation) -> str:
    matching = "live groups" if design_of(found).live else "earlier partners"
    return f"{matching}, {'crossover' if design_of(found).crossover else 'separate arms'}"


def assumptions(curve: PowerCurve, cautious: PowerCurve | None) -> str:
    """Say who the simulated people are."""
    reference, facts = Population().describe(), {"dropouts": CAUTIOUS_DROPOUTS, "scale": CAUTIOUS_SCALE}
    return say("people", curve=curve, cautious=cautious, reference=curve.assumptions == reference, **facts)


def separate_skills(curve: PowerCurve) -> str:
    """Say what power depends on most, and what a pilot shows of that."""
    return say("skills", skills=curve.pilot_skills)


def further_powers(point: Point) -> dict[str, str]:
    """Give the power of each planned test beside the verdict, by its label."""
    found = {}
    for arm, power in point.power_over_rotation.items():
        found[f"Power, {arm_name(arm)} over Rotation"] = number(power, 2)
        found[f"Power, {arm_name(arm)} against DPM"] = number(point.power_against_dpm[arm], 2)
    if point.power_between_conditions is not None and point.detectable_difference is not None:
        found["Power, conditions' gains differ"] = number(point.power_between_conditions, 2)
        found["Detectable difference in gain (points)"] = points(point.detectable_difference)
    return found


def sizing_lines(sizing: Sizing) -> Iterator[str]:
    curve, cautious, live = sizing.curve, sizing.cautious, design_of(sizing.curve).live
    yield f"Simulated: {curve.studies:,} studies at each size. {assumptions(curve, cautious)}"
    yield say("design", curve=curve, design=design_label(curve))
    yield shown(_rows(curve, cautious))
    yield say("columns")
    if further := further_powers(last := curve.points[-1]):
        columns = {_whole(point.groups_per_arm): further_powers(point) for point in curve.points}
        lead = curve.size_name.capitalize()
        yield shown([{lead: test} | {size: each[test] for size, each in columns.items()} for test in further])
        yield say("further", point=last, studies=STUDIES_OF_SLOW_ARMS)
    yield say("budgets", curve=curve, least=float(PROLIFIC_HOURLY_MINIMUM.get(curve.currency, 0)), live=live)
    yield ""
    for index, point in enumerate(curve.points):
        if point.groups_per_arm == curve.planned:
            yield say("own", curve=curve, point=point, cautious=cautious and cautious.points[index])
    yield say("needed", curve=curve, lead="For")
    if sizing.cheaper and (longer := sizing.more_tasks):
        yield say("needed", curve=longer, lead=say("longer", curve=longer))
        yield say("cheaper", way=sizing.cheaper, close=sizing.close_call)
    if cautious:
        yield say("needed", curve=cautious, lead="In the cautious world, for")
    yield separate_skills(curve)
    if sizing.designs:
        yield f"\nWhat power {curve.target:g} needs in each design, with group size {curve.group_size}:"
        yield shown([_design_row(each) for each in sizing.designs], words=["Size"])


def _rows(curve: PowerCurve, cautious: PowerCurve | None) -> list[dict[str, str]]:
    rows = []
    for index, point in enumerate(curve.points):
        row = {
            curve.size_name.capitalize(): _whole(point.groups_per_arm),
            "Participants": _whole(point.participants),
            f"Budget ({curve.currency})": _whole(point.budget),
            "Power (SE)": f"{number(point.power, 2)} ({number(point.power_se, 3)})",
            "Finer sorting": number(point.power_with_finer_sorting, 2),
        }
        if point.power_over_shuffled is not None:
            row["Over shuffled"] = number(point.power_over_shuffled, 2)
        if cautious:
            row["Cautious power"] = number(cautious.points[index].power, 2)
        rows.append(row)
    return rows


def _design_row(curve: PowerCurve) -> dict[str, str]:
    row = {
        "Design": design_label(curve),
        "Size": say("size", curve=curve),
        "Participants": _whole(curve.needed.participants if curve.needed else None),
        f"Budget ({curve.currency})": _whole(curve.needed.budget if curve.needed else None),
    }
    if curve.lobby:
        row["Lost in lobby"] = percent(curve.lobby.lost if design_of(curve).live else 0)
    return row


def _whole(figure: float | None) -> str:
    return "-" if figure is None else number(figure, 0)
