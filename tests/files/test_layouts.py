"""Values as people and their tools lay them out: each gives the clean result, and says how it was read."""

import numpy as np
import pandas as pd
import pytest

from dpm_engine import InputError
from dpm_engine.files import read_market, read_market_and_log
from dpm_engine.files.abilities import read_abilities
from tests.files.forms import delimited, workbook
from tests.files.team import TYPES, VALUES, WORKERS, contents, offered, rows, text

RANKS = [[1, 3, 2], [2, 1, 3], [3, 2, 1], [1, 2, 3]]
NUMBERS = ("5203", "5117", "5390", "5064")
STAMPS = [f"2/{day}/2026 10:0{day}:00" for day in range(1, 5)]
SUMS, MEANS = np.sum(VALUES, axis=0).tolist(), np.mean(VALUES, axis=0).round(1).tolist()
QUESTION = "How much is each worth to you?"


def turned(table, corner):
    return [[corner, *WORKERS], *list(zip(*table, strict=True))[1:]]


def long(*headings):
    return [headings, *([w, t, VALUES[i][x]] for x, t in enumerate(TYPES) for i, w in enumerate(WORKERS))]


def r_table(table, separator):
    return "\n".join(separator.join(f'"{c}"' if isinstance(c, str) else str(c) for c in row) for row in table)


def grouped(summary):
    """A pivot table with each team's row above its members."""
    header, *body = rows()
    north, south, both = (summary(part, axis=0).round(2) for part in (VALUES[:3], VALUES[3:], VALUES))
    return delimited(
        [header, ["North", *north], *body[:3], ["South", *south], *body[3:], ["Grand Total", *both]]
    )


def qualtrics(codes):
    metadata = {
        "StartDate": STAMPS,
        "Status": [0] * 4,
        "Progress": [100] * 4,
        "Duration (in seconds)": [41, 77, 58, 93],
    }
    metadata |= {"ResponseId": ["R_1", "R_2", "R_3", "R_4"], "RecipientLastName": [""] * 4}
    metadata |= {"LocationLatitude": [52.1, 52.3, 51.9, 52.0], "DistributionChannel": ["anonymous"] * 4}
    header, *body = rows(metadata | {"Q1": WORKERS}, {"Q3": [4, 5, 3, 4]}, ["Q2_1", "Q2_2", "Q2_3"])
    labels = [
        "Start Date",
        *header[1:8],
        "Who are you?",
        *(f"{QUESTION} - {t}" for t in TYPES),
        "How was your week?",
    ]
    preview = ["1/30/2026 9:00:00", 1, 100, 5, "R_0", "", 52.1, "preview", "test", 1, 1, 1, 1]
    return [header, labels, *[[f'{{"ImportId":"{each}"}}' for each in header]] * codes, preview, *body]


def microsoft(headings):
    added = {"ID": [1, 2, 3, 4], "Start time": STAMPS, "Completion time": STAMPS, "Email": ["anonymous"] * 4}
    return rows(
        added | {"Name": [""] * 4, "Your name": WORKERS}, {"Anything else?": ["", "no", "", ""]}, headings
    )


FORM = rows({"Timestamp": STAMPS, "Name": WORKERS})
EARLIER = ["1/29/2026 8:00:00", "cy", 5, 5, 5]
MONKEY = rows(
    {"Respondent ID": NUMBERS, "Start Date": STAMPS, "Your name": WORKERS}, headings=[QUESTION, "", ""]
)

# name: (content, what the notes must say)
CLEAN = {
    "ID after the types": (text(after={"Employee ID": [7, 3, 12, 9]}), "'Employee ID'"),
    "hours and age": (
        text({"Agent": WORKERS, "Hours/week": [40, 32, 40, 24]}, {"Age": [31, 48, 25, 56]}),
        "'Hours/week'",
    ),
    "age and capacity": (
        text({"Age": [31, 45, 28, 52], "Name": WORKERS}, {"Max capacity": [9] * 4}),
        "'Age'",
    ),
    "row numbers from 0": (text({"": range(4), "name": WORKERS}), "row numbers"),
    "saved twice by pandas": (
        text({"": range(4), "Unnamed: 0": [2, 5, 6, 11], "who": WORKERS}),
        "'Unnamed: 0'",
    ),
    "numbered by hand": (text({"No.": range(1, 5), "Desk": WORKERS}), "row numbers"),
    "sums in Greek": (text(below=[["Άθροισμα", *SUMS]]), "--all-rows"),
    "sums with no label": (text(below=[["", *SUMS]]), "row 6"),
    "rounded means": (text(below=[["Keskiarvo", *MEANS]]), "'Keskiarvo'"),
    "a sum and a mean": (text(below=[["Tot.", *SUMS], ["Ø", *MEANS]]), "'Ø'"),
    "a column of means": (text(after={"Ø": np.mean(VALUES, axis=1).round(2)}), "'Ø' (a sum or mean)"),
    "sums on top": (delimited([rows()[0], ["Total", *SUMS], *rows()[1:]]), "'Total'"),
    "subtotals": (
        delimited(
            [
                *rows()[:3],
                ["North total", 105, 82, 50],
                *rows()[3:],
                ["South total", 68, 76, 118],
                ["All", *SUMS],
            ]
        ),
        "'North total' (row 4), 'South total' (row 7), 'All'",
    ),
    "a pivot table": (
        workbook(
            Sheet1=[
                ["Sum of value", "Column Labels"],
                *rows({"Row Labels": WORKERS}, {"Grand Total": np.sum(VALUES, axis=1).tolist()}),
                ["Grand Total", *SUMS, sum(SUMS)],
            ]
        ),
        "'Grand Total'",
    ),
    "a pivot table of weighted means": (
        delimited(
            [
                *rows({"Row Labels": WORKERS}, {"Grand Total": [50, 31, 47, 44]})[:3],
                ["North Total", 60, 33, 21, 40],
                *rows(after={"Grand Total": [50, 31, 47, 44]})[3:],
                ["Grand Total", 49, 36, 45, 43],
            ]
        ),
        "'North Total' (row 4), 'Grand Total'",
    ),
    "Markdown": (
        "\n".join(f"| {' | '.join(map(str, row))} |" for row in [rows()[0], [":--"] * 4, *rows()[1:]]),
        "dashes",
    ),
    "transposed": (delimited(turned(rows(), "Task type")), "--no-transpose"),
    "transposed, with margins": (
        delimited(
            turned([*rows()], "task \\ worker") + [["Sum", *np.sum(VALUES, axis=1)], ["From the survey"]]
        ),
        "--no-transpose",
    ),
    "transposed, names last": (
        delimited([row[1:] + row[:1] for row in turned(rows(), "task")]),
        "--no-transpose",
    ),
    "row numbers as decimals": (text({"": [1.0, 2.0, 3.0, 4.0], "name": WORKERS}), "row numbers"),
    "a row of units": (delimited([rows()[0], ["", "(1-100)", "points", "-"], *rows()[1:]]), "units"),
    "long, grouped and summed": (
        delimited([["Who", "", "Answer"], *long("name", "task", "value"), ["Total", "", sum(SUMS)]]),
        "footer",
    ),
    "remarks with commas": (text() + "Asked in May, June, July and August, by phone, twice\n", "footer"),
    "a figure as a remark": (text(below=[["n =", 4], ["Source: survey"]]), "footer"),
    "headings and absentees": (
        delimited([rows()[0], ["Team A"], *rows()[1:3], ["Eve", "NA", "", "-"], *rows()[3:]]),
        "'Team A' (row 2), 'Eve'",
    ),
    "remarks beside the table": (delimited([rows()[0], [*rows()[1], "on leave"], *rows()[2:]]), "column E"),
    "answered twice": (delimited([FORM[0], EARLIER, *FORM[1:]]), "replaces row 2"),
    "answered twice, out of order": (delimited([*FORM[:4], EARLIER, FORM[4]]), "replaces row 5"),
    "a later answer left blank": (delimited([*FORM, ["2/9/2026 8:00:00", "Cy"]]), "--all-rows"),
    "Google Forms": (
        text(
            {"Zeitstempel": STAMPS, "Wer?": WORKERS}, {"Jahre": [2, 9, 4, 1]}, [f"Wert [{t}]" for t in TYPES]
        ),
        "'Jahre'",
    ),
    "Microsoft Forms": (workbook(Sheet1=microsoft(TYPES)), "'Your name'"),
    "Microsoft Forms, a question per type": (
        delimited(microsoft([f"How much do you like {t} tasks?" for t in TYPES])),
        "is cut from",
    ),
    "Typeform": (
        text({"#": ["a8f3", "b7d1", "c1z5", "d0k2"], "Your name?": WORKERS}, {"Submit Date (UTC)": STAMPS}),
        "'Your name?'",
    ),
    "Jotform": (
        text(
            {"Submission Date": [f"Mar {day}, 2026" for day in range(1, 5)], "Name": WORKERS},
            headings=[f"Rate the work >> {t}" for t in TYPES],
        ),
        "'Submission Date'",
    ),
    "a scale with labels": (
        text(
            values=[[{72: "72 - Love it", 9: "9 (worst)"}.get(cell, cell) for cell in row] for row in VALUES]
        ),
        "'72 - Love it' is 72",
    ),
    "Qualtrics": (delimited(qualtrics(codes=True)), "previews"),
    "Qualtrics as a workbook": (workbook(Sheet1=qualtrics(codes=False)), "one header"),
    "SurveyMonkey": (
        delimited([MONKEY[0], ["", "", "Open-Ended Response", *TYPES], *MONKEY[1:]]),
        "one header",
    ),
    "long": (delimited(long("Employee", "Category", "Rating")), "--value-column"),
    "long, types first": (
        delimited([[t, w, v] for w, t, v in long("name", "task", "score")]),
        "--value-column",
    ),
}


@pytest.mark.parametrize("fill", [None, 1])
@pytest.mark.parametrize(("content", "said"), CLEAN.values(), ids=CLEAN)
def test_the_clean_result_with_a_note(save, caplog, content, said, fill):
    assert contents(read_market(save(content), fill=fill)) == (WORKERS, TYPES, VALUES)
    assert said in caplog.text


@pytest.mark.parametrize("content", [content for content, _ in CLEAN.values()], ids=CLEAN)
def test_the_clean_result_beside_a_log(save, content):
    log = save("\n".join(["task", *TYPES]), "log")
    assert contents(read_market_and_log(save(content), log)[0]) == (WORKERS, TYPES, VALUES)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (text(below=[["Total", 170, 150, 160]]), "'Total' .row 6"),
        (text(below=[["Team total", 170, 150, 160]]), "'Team total' .row 6"),
        (text(below=[["Tot.", *SUMS], ["Max", 72, 64, 88]]), "'Max' .row 7"),
        (grouped(np.sum), "'North' .row 2"),
        (grouped(np.mean), "'North' .row 2"),
        (delimited([["", *["score"] * 3], ["task", *TYPES], ["agent"], *rows()[1:]]), "table.csv"),
        (pd.DataFrame(rows()[1:], columns=rows()[0]).melt("worker").to_csv(), "--value-column"),
        (r_table([TYPES, *rows()[1:]], "\t"), "no heading"),
        (r_table([[*TYPES, "Notes"], *rows(after={"Notes": "pqrs"})[1:]], ","), "no heading"),
        (r_table(rows(), " "), "table.csv"),
    ],
)
def test_a_layout_that_we_do_not_know_is_refused_even_with_fill(save, content, message):
    with pytest.raises(InputError, match=message):
        read_market(save(content), fill=1)


@pytest.mark.parametrize(
    "column", [{"Matricule": NUMBERS}, {"(blank)": [3, 9, 4, 7]}, {"Total": [130, 100, 120, 140]}]
)
def test_both_remedies_for_a_doubtful_column(save, column):
    path = save(text(after=column))
    with_it, without = offered(path)
    assert read_market(path, **with_it).task_types == (*TYPES, *column)
    assert contents(read_market(path, **without)) == (WORKERS, TYPES, VALUES)


def test_a_worker_may_be_called_all(save):
    path = save(text(below=[["All", 20, 35, 61]]))
    assert read_market(path, **offered(path)[0]).workers == (*WORKERS, "All")


def test_a_check_column_of_100_percent(save):
    market = read_market(
        save("name,a,b,c,Check\nAl,50%,20%,30%,100%\nBo,10%,60%,30%,100%\nCy,15%,30%,55%,100%")
    )
    assert market.task_types == ("a", "b", "c")


def test_a_row_that_stands_apart_is_kept_with_a_note(save, caplog):
    assert read_market(save(text(below=[[], ["Minutes", 6, 8, 15]]))).workers == (*WORKERS, "Minutes")
    assert "below the table: 'Minutes'" in caplog.text


def test_a_clean_file_needs_no_note(save, caplog):
    assert contents(read_market(save(text()))) == (WORKERS, TYPES, VALUES)
    assert not caplog.text


@pytest.mark.parametrize("heading", ["emp_no", "ID"])
@pytest.mark.parametrize("index", [{"": range(4)}, {"Unnamed: 0": [3, 4, 8, 20]}])
def test_ids_after_row_numbers_are_the_workers(save, index, heading):
    assert contents(read_market(save(text(index | {heading: NUMBERS})))) == (NUMBERS, TYPES, VALUES)


def test_first_and_last_names_are_one(save):
    market = read_market(
        save(text({"Last name": ["Li", "Li", "Oz", "Oz"], "First name": ["Al", "Bo", "Al", "Bo"]}))
    )
    assert market.workers == ("Al Li", "Bo Li", "Al Oz", "Bo Oz")


def test_the_newest_answer_wins_when_it_is_listed_first(save):
    market = read_market(save(delimited([FORM[0], *FORM[:0:-1], EARLIER])))
    assert contents(market) == (WORKERS[::-1], TYPES, VALUES[::-1])


@pytest.mark.parametrize(
    "content",
    [
        text(below=[["Max", 72, 64, 88]]),
        text(after={"Total loss": [20, 61, 35, 47]}),
        text(after={"After hours": [40, 32, 40, 24], "Code": [15, 70, 22, 61], "Lost ID": [31, 8, 54, 77]}),
        text(after={"enterprise": [1200, 1500, 1300, 1400]}),
        "worker,a,b\nAnn,1,2\nBob,2,1\nCy,3,3",
        "worker,a,b\nAnn,0.2,0.2\nBob,0.2,0.9\nCy,0.6,0.1\nDi,0.9,1.0",
        "worker,a,b,c\nAnn,80,20,50\nBob,20,50,80\nCy,50,80,20\nDi,50,50,50",
        "worker,a,b,c\nAnn,80,20,35\nBob,20,60,45\nCy,50,40,40",
        "worker,a,b,c\n" + "".join(f"w{each},{each},{2 * each},{3 * each}\n" for each in (7, 2, 9, 4, 11, 5)),
        "worker,a,b\n" + "".join(f"w{each},5,5\n" for each in range(9)),
        "worker,Support - a,Support - b\nAnn,5,7\nBob,3,8",
    ],
)
def test_a_look_alike_is_kept(save, content):
    header, *body = (line.split(",") for line in content.splitlines())
    market = read_market(save(content))
    assert (market.workers, market.task_types) == (tuple(row[0] for row in body), tuple(header[1:]))


def test_the_other_files_settle_a_doubt(save):
    values = save(text(after={"Hours": [40, 32, 40, 24]}))
    assert read_market_and_log(values, save("task\nhours\naudit", "log"))[0].task_types == (*TYPES, "Hours")
    market, _ = read_market_and_log(save(delimited(turned(rows(), ""))), save("task\nphone", "log"))
    assert contents(market) == (WORKERS, TYPES, VALUES)
    assert (
        read_market(save(text({"task": WORKERS})), save("task\naudit\nclaims\nphone", "tasks")).workers
        == WORKERS
    )


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (delimited(turned(rows(), "")), {"transpose": True}),
        (text({"task": WORKERS}), {"transpose": False}),
        (text({"ID": NUMBERS, "Called": WORKERS}), {"worker_column": "called"}),
        (text({"ID": NUMBERS, "": WORKERS}), {"worker_column": "B"}),
        (text(after={"Rating": [3, 4, 2, 5]}), {"type_columns": ["audit,claims", "D"]}),
        (text(headings=[f"{QUESTION} [{t}]" for t in TYPES], after={"x": range(4)}), {"type_columns": TYPES}),
        (
            delimited(long("wer", "was", "wie")),
            {"worker_column": "wer", "type_columns": "was", "value_column": "wie"},
        ),
    ],
)
def test_the_user_settles_a_doubt(save, content, options):
    assert contents(read_market(save(content), **options)) == (WORKERS, TYPES, VALUES)


def test_all_rows_keeps_sums_and_empty_rows(save):
    market = read_market(save(text(below=[["Sum", *SUMS], ["Eve"]])), all_rows=True, fill=1)
    assert market.values.tolist() == [*VALUES, SUMS, [1, 1, 1]]


CHOICES = [[TYPES[row.index(rank)] for rank in (1, 2, 3)] for row in RANKS]


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (text(values=RANKS), {"ranks": True}),
        (text(values=[[("1st", "2nd", "3rd")[rank - 1] for rank in row] for row in RANKS]), {}),
        (text(headings=["1st choice", "2nd choice", "3rd choice"], values=CHOICES), {"ranks": True}),
        (text(headings=["First choice", "Second choice"], values=[row[:2] for row in CHOICES]), {"fill": 1}),
        (
            text(
                {"Timestamp": STAMPS, "Name": WORKERS},
                None,
                ["Rank these"],
                [[";".join(row) + ";"] for row in CHOICES],
            ),
            {},
        ),
    ],
)
def test_ranks(save, content, options):
    assert contents(read_market(save(content), **options)) == (WORKERS, TYPES, (4 - np.array(RANKS)).tolist())


def test_ranks_are_not_turned_round_unasked(save, caplog):
    assert read_market(save(text(values=RANKS))).values.tolist() == RANKS
    assert "--ranks" in caplog.text


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (delimited(long("wer", "was", "wie")), {}, "cell B2 .*--value-column"),
        (
            delimited([*long("name", "task", "value"), ["Bob", "audit", 1]]),
            {},
            "cell B14 .*earlier row",
        ),
        (delimited(long("name", "task", "value")[:-1]), {}, r"no row \('Di', 'phone'\)"),
        (delimited([*long("name", "task", "value")[:-1], ["Di", "phone", "x"]]), {}, "cell C13 "),
        ("task,Ann,Bob\na,1,2\nb,3,0", {}, r"C3 \('Bob', 'b'\)"),
        (delimited(rows({"Desk": WORKERS}, {"": np.sum(VALUES, axis=1)}), "\t"), {}, "cell E2 .*no heading"),
        (
            text(values=[["Like it a lot", "Neutral", "Hate it"]] * 4),
            {},
            "'Hate it', 'Like it a lot', 'Neutral'",
        ),
        (text(after={"Unit": ["1 - North", "2 - South"] * 2}), {}, "cell E2 .*--type-columns"),
        (text(), {"ranks": True}, "cell B2 .*rank from 1 to 3"),
        (text(), {"worker_column": "wroker"}, "Did you mean 'worker'"),
        ("name,1st choice,2nd choice\nAnn,a,a", {}, "cell B2 .*twice"),
        (
            "Timestamp,Name,Like [a],Like [b],Skill [a],Skill [b]\n2/1/26 9:00,Ann,1,2,3,4",
            {},
            "--type-columns C,D",
        ),
        (
            "Timestamp,Email,Name,a\n2/1/26 9:00,a@example.org,Al,1\n2/2/26 9:00,b@example.org,Al,2",
            {},
            "--worker-column Email",
        ),
        (
            "Timestamp,Name,a\n2/3/26 9:00,Al,1\n9/9/26 9:00,Bo,1\n3/2/26 9:00,Al,2",
            {},
            "day first or month first",
        ),
    ],
)
def test_what_cannot_be_settled_names_the_cause(save, content, options, message):
    with pytest.raises(InputError, match=message):
        read_market(save(content), **options)


def test_abilities_among_ids_and_means(save):
    chances = np.divide(VALUES, 100)
    content = text(None, {"Staff no.": NUMBERS}, values=chances.tolist())
    assert read_abilities(save(content)).tolist() == chances.tolist()
    with pytest.raises(InputError, match="cell E2 .*sum or mean"):
        read_abilities(save(text(None, {"Ø": chances.mean(axis=1).round(3)}, values=chances.tolist())))


@pytest.mark.parametrize("heading", ["billing", "phone", "code review", "user support"])
@pytest.mark.parametrize("first", [[3, 1, 2], [3.5, 1.2, 2], [1, 2, 3], [30, 30, 9], [-1, -3, -2]])
def test_a_first_column_of_values_is_not_taken_for_names(save, heading, first):
    table = [[each, *rest] for each, rest in zip(first, RANKS, strict=False)]
    path = save(delimited([[heading, "a", "b", "c"], *table]))
    with pytest.raises(InputError, match=r"(?s)names or values.*--worker-column.*--type-columns"):
        read_market(path, shift=5)
    market = read_market(path, shift=5, type_columns=[heading, "a", "b", "c"])
    assert market.values.tolist() == (np.array(table) + 5).tolist()


@pytest.mark.parametrize(
    "rows", ["-1,-2,-3\n-3,-1,-2", "3,-2,-3\n1,-1,-2", "3,never,never\n1,never,never", "0,1,2"]
)
def test_values_at_or_below_zero_do_not_make_the_first_column_look_like_ids(save, rows):
    with pytest.raises(InputError, match="names or values"):
        read_market(save(f"billing,a,b\n{rows}"), shift=5)


@pytest.mark.parametrize("rest", ["-2,-3", "never,2", "never,never"])
def test_large_ids_are_names_beside_values_at_or_below_zero(save, rest):
    assert read_market(save(f"Fahrer,a,b\n1001,{rest}\n3007,{rest}"), shift=5).workers == ("1001", "3007")


@pytest.mark.parametrize(
    ("heading", "names", "options"),
    [
        ("Fahrer", NUMBERS, {}),
        ("Fahrer", ("1", "2", "3", "4"), {}),
        ("Staff no.", ("7", "2", "9", "4"), {}),
        ("Agent", ("7", "2", "9", "4"), {}),
        ("Fahrer", ("7", "2", "9", "4"), {"worker_column": "Fahrer"}),
        ("Fahrer", ("7", "2", "9", "4"), {"type_columns": TYPES}),
    ],
)
def test_numbers_that_are_shown_to_be_names(save, heading, names, options):
    market = read_market(save(text({heading: names})), **options)
    assert (market.workers, market.values.tolist()) == (names, VALUES)
