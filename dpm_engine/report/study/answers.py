"""The survey's answers: which part people preferred, and the study's own questions."""

from collections.abc import Iterator, Sequence

import pandas as pd

from dpm_engine.estimation.by_arm import preferences
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.result import Result
from dpm_engine.report.exhibits import Cell, ReportTable
from dpm_engine.report.study.by_arm import count_by_arm, describe_means, measure_rows
from dpm_engine.schema import SURVEY_PREFIX
from dpm_engine.study.config import Study
from dpm_engine.text import count, p_clause, points, span

_SHOWN = 50  # different answers to one question, which is also the most options that a choice can have


def preference_table(result: Result) -> ReportTable:
    said, lead = preferences(result.exports), result.terms["preferred_part"]["dpm_lead"]
    answers = {"DPM": 1, "Rotation": -1, "Neither": 0} if pd.notna(said).any() else {}
    rows = [
        {"Preferred": rule} | count_by_arm(result.exports.sample, said == code)
        for rule, code in answers.items()
    ]
    note = "Numbers of people. They named a part, which is shown here as its rule."
    if pd.notna(lead.p_value):
        note += (
            f" The share who preferred DPM, minus the share who preferred Rotation, is {points(lead.value)} points "
            f"as a mean over the two orders (95% interval {span(lead.interval)}; two-sided "
            f"{p_clause(lead.p_value)}, for equal shares)."
        )
    return ReportTable("preferred-part", "The mix of tasks that people preferred", rows, note)


def own_questions(result: Result, studies: Sequence[Study]) -> Iterator[ReportTable]:
    """Means of numbers, and counts of other answers. With no study file, the answers tell which they are."""
    people = result.exports.members
    questions = {question.column: question for study in studies for question in study.survey}
    measures, counts = {}, []
    for column in people.columns[people.columns.str.startswith(SURVEY_PREFIX)]:
        given, question = people[column].astype(str), questions.get(column)
        label = question.question if question else column
        if f"by_arm.{column}" in result.terms and (not question or question.kind in ("number", "scale")):
            measures[column] = label, 1, 2
        elif (given != "").any():
            counts.append(_count_answers(result.exports, given, question.options if question else (), label))
    yield ReportTable(
        "survey", "Answers that are numbers", measure_rows(result, measures), describe_means(result)
    )
    for number, (label, rows, note) in enumerate(counts, 1):
        yield ReportTable(f"survey-answers-{number}", f"Answers to “{label}”", rows, note)


def _count_answers(
    exports: Exports, given: pd.Series, options: Sequence[str], label: str
) -> tuple[str, list[dict[str, Cell]], str]:
    commonest = given[given != ""].value_counts().sort_index().sort_values(ascending=False, kind="stable")
    answers = list(dict.fromkeys([*options, *commonest.index]))
    rows = [{"Answer": answer} | count_by_arm(exports.sample, given == answer) for answer in answers[:_SHOWN]]
    note = f"Numbers of people. No answer: {(given == '').sum():,}."
    if len(answers) > _SHOWN:
        note += f" reports.csv has {count(len(answers) - _SHOWN, 'further answer')}."
    return label, rows, note
