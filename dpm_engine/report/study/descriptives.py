"""Tables of the participants: the arms before and after the draw, the task types, and the study's own questions."""

import math
from collections.abc import Iterator, Sequence

from dpm_engine.estimation.estimate import Analysis, Estimate
from dpm_engine.estimation.findings import Findings
from dpm_engine.prose import Prose
from dpm_engine.report.exhibits import Cell, PValue, ReportTable, Rounded, WithInterval
from dpm_engine.report.study.text import arm_name
from dpm_engine.schema import SURVEY_PREFIX
from dpm_engine.study.config import Study
from dpm_engine.study.design import COMPARED

say = Prose(__file__)

# By a measure's term: its label, scale and decimals.
Measures = dict[str, tuple[str, int, int]]
_BEFORE: Measures = {
    "practice_x": ("Practice score, bin x (%)", 100, 1),
    "practice_y": ("Practice score, bin y (%)", 100, 1),
    "report_x": ("Mean report, bin x", 1, 1),
    "report_y": ("Mean report, bin y", 1, 1),
    "check_attempts": ("Tries at the check", 1, 2),
    "on_phone": ("On a phone (%)", 100, 1),
}
_AFTER: Measures = {
    "left": ("Left during the tested work (%)", 100, 1),
    "abandoned": ("Tested tasks abandoned (%)", 100, 1),
    "minutes": ("Minutes in the study", 1, 1),
    "strategic": ("Said they reported strategically (%)", 100, 1),
    "preferred_dpm": ("Preferred the part under DPM (%)", 100, 1),
    "preferred_rotation": ("Preferred the part under Rotation (%)", 100, 1),
}


def describe_participants(found: Findings, studies: Sequence[Study]) -> Iterator[ReportTable]:
    """Yield the tables. `studies` give the wording and the options of the study's own questions."""
    if not found.evidence:
        return
    design, attrition = found.exports.design, found.table.get("attrition", Analysis())
    questions = {question.column: question for study in studies for question in study.survey}
    choices = {column: question for column, question in questions.items() if question.kind == "choice"}
    numbers: Measures = {
        column: (questions[column].question if column in questions else column, 1, 2)
        for column in found.exports.members.columns
        if column.startswith(SURVEY_PREFIX) and column not in choices
    }
    after = Analysis(found.table.get("experience", {}) | attrition, left=attrition["difference"])
    after |= {f"left_{rule}": attrition[rule] for rule in COMPARED if attrition}
    bounds = attrition["lee_low"].value, attrition["lee_high"].value
    bounded = math.isfinite(bounds[0]) and any(attrition[rule].value > 0 for rule in COMPARED)

    before = _rows(found, found.table.get("balance", Analysis()), _BEFORE)
    yield ReportTable("baseline", f"The {design.arm_word}s before the draw", before, say("means"))
    note = f"{say('means')} {say('bounds', bounds=bounds)}" if bounded else say("means")
    rows = _rows(found, after, _AFTER | numbers)
    yield ReportTable("arms", f"The {design.arm_word}s after the draw", rows, note)
    yield _types_table(found)
    members = found.exports.members
    rows = [
        {"Question": question.question, "Answer": option}
        | {
            arm_name(arm): int((members[column][members["treatment"] == arm] == option).sum())
            for arm in found.groups
        }
        for column, question in choices.items()
        if column in members
        for option in question.options
    ]
    yield ReportTable("survey", "Answers to the study's own questions", rows, "Numbers of people.")


def _rows(found: Findings, terms: Analysis, measures: Measures) -> list[dict[str, Cell]]:
    """Make a row for each measure that has data: the two means, and their difference."""
    columns = dict(zip(COMPARED, map(arm_name, found.exports.design.compared), strict=True))
    return [
        {"Measure": label}
        | {arm: Rounded(scale * terms[f"{name}_{rule}"].value, decimals) for rule, arm in columns.items()}
        | _difference(terms[name], scale, decimals)
        for name, (label, scale, decimals) in measures.items()
        if f"{name}_dpm" in terms
    ]


def _difference(gap: Estimate, scale: int, decimals: int) -> dict[str, Cell]:
    if not gap.tested:
        return {"Difference": None, "p": None}
    return {"Difference": WithInterval(gap, scale, decimals), "p": PValue(gap.p_value)}


def _types_table(found: Findings) -> ReportTable:
    exports, terms = found.exports, found.table["types"]
    stages = {"practice": "Practice"} | {rule: arm_name(rule) for rule in exports.rules}
    rows: list[dict[str, Cell]] = [
        {
            "Task type": name,
            "Bin": "x" if in_x else "y",
            "Mean report": Rounded(terms[f"report.{name}"].value),
            **{label: Rounded(100 * terms[f"{stage}.{name}"].value) for stage, label in stages.items()},
        }
        for name, in_x in zip(exports.types, exports.sample.in_x, strict=True)
    ]
    return ReportTable("task-types", "Success by task type", rows, say("types", design=exports.design))
