"""A study's own survey questions."""

from random import Random

import pytest

from dpm_engine.errors import InputError
from dpm_engine.study.config import Study
from dpm_engine.study.questions import Question
from dpm_engine.study.survey import report_columns, survey_of
from tests.study.test_study_file import load

ASK = '[[survey]]\nname = "a"\nquestion = "Why?"\n'


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        (ASK + 'kind = "number"\nmin = 0', "survey number 1: a number question needs min and max"),
        (ASK + 'kind = "number"\nmin = 5\nmax = 5', "Make max the larger"),
        (ASK + 'kind = "choice"\noptions = ["Yes"]', "two options or more"),
        (ASK + 'kind = "choice"\noptions = ["Yes", "Yes "]', "appears 2 times"),
        (ASK + 'kind = "scale"\nmax = 100', "at most 11 points"),
        (ASK + 'kind = "text"\nmax = 100', "takes no max"),
        (ASK + 'kind = "essay"', "'scale' or 'text'"),
        (ASK + 'kind = "text"\nrequierd = false', "Did you mean 'required'"),
        (2 * (ASK + 'kind = "text"\n'), "appears 2 times"),
        (ASK, "kind is missing"),
        (ASK.replace('"a"', '"class"') + 'kind = "text"', '"class_answer"'),
        (ASK.replace('"a"', '"str12"') + 'kind = "text"', '"str12_answer"'),
    ],
)
def test_a_fault_is_refused_with_its_remedy(tmp_path, text, remedy):
    with pytest.raises(InputError, match=remedy):
        load(tmp_path, text)


@pytest.mark.parametrize(
    ("settings", "answers"),
    [
        (
            {"kind": "number", "min": -1, "max": 2000},
            {
                " １２ ": "12",
                "1,5": "1.5",
                "0,125": "0.125",
                "-0": "0",
                "2000.0": "2000",
                "": "",
                "100": "100",
            }
            | dict.fromkeys(["2001", "-1.5", "1,234", "1e2", "nan", "ten", "1.2.3"]),
        ),
        ({"kind": "scale", "min": 0, "max": 3}, {"0": "0", "3": "3", "4": None, "1.5": None}),
        ({"kind": "choice", "options": ["=1+1", 7]}, {"1": "=1+1", "2": "7", "0": None, "=1+1": None}),
        ({"kind": "text"}, {" <b>é\0\n x": "<b>é x", "y" * 9000: "y" * 2000}),
    ],
)
def test_an_answer_is_stored_in_its_plain_form_or_refused(settings, answers):
    question = Question(name="a", question="Why?", **settings)
    assert {given: question.read(given) for given in answers} == answers
    assert all(question.read(question.guess(Random(seed))) for seed in range(20))


def test_every_question_has_a_column():
    study = Study(format=2, survey=[{"name": "comment", "question": "More?", "kind": "text"}])
    asked = [question.column for question in survey_of(study, two_parts=True)]
    assert asked == ["satisfaction", "fairness", "preferred_part", "strategic", "comment", "survey_comment"]
    assert set(asked) <= set(report_columns(study))
