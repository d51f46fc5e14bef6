"""Every kind of input gives the same result however it was saved."""

import numpy as np
import pandas as pd
import pytest
from openpyxl import Workbook

from dpm_engine import InputError
from dpm_engine.files import read_exports, read_log, read_market, read_text
from dpm_engine.files.abilities import read_abilities
from dpm_engine.files.reader import read_table
from tests.files.forms import FORMS, delimited, edited, saved, workbook

WORKERS = ("007", "NA", "1e3", "Zoë, O’Neill")
TYPES = ("billing", "café", "sales")
NUMBERS = [[80.5, 45, 1200], [1.125, 60, 35], [25, 0.004, 95], [4, 35, 7.25]]
VALUES = [["worker", *TYPES], *([name, *row] for name, row in zip(WORKERS, NUMBERS, strict=True))]
REPORTS = [
    ["session", "group", "participant", "treatment", "task_type", "bin", "value", "share", "arrival_phases"],
    ["007", 1, "NA", "dpm", "café", "x", 50, 1.125, 0.25],
    ["007", None, "1e3", None, "sales", "y", None, 0.5, "0.5|1"],
]
TRIALS = [
    ["Session", "participant", "stage", "Task type", "success", "seconds"],
    ["007", "NA", "work", "Café", True, 3.5],
    ["007", "1e3", "practice", "sales", 0, None],
]

every_form = pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)


@every_form
def test_values_and_tasks(save, form):
    tasks = [["Task", "ARRIVALS", "Weight"], ["Sales", 3, 0.5], ["BILLING", 0, 2], ["Café", 1500, 1.125]]
    market = read_market(save(form(VALUES)), save(form(tasks), "tasks"))
    assert (market.workers, market.task_types, market.values.tolist()) == (WORKERS, TYPES, NUMBERS)
    assert (market.weights.tolist(), market.arrivals.tolist()) == ([2, 1.125, 0.5], [0, 1500, 3])


@every_form
def test_log(save, form):
    rows = [["ticket", "Type", "Time taken"], ["001", "sales", 2.5], ["002", "CAFÉ", 0], ["003", "sales", 7]]
    log = read_log(save(form(rows)), TYPES, effort="time taken")
    assert (log.tasks.tolist(), log.efforts.tolist()) == ([2, 1, 2], [2.5, 0, 7])
    assert log.rows["ticket"].str.strip().tolist() == ["001", "002", "003"]


@pytest.mark.parametrize("name", [name for name in FORMS if name != "joined end to end"])
def test_log_of_one_column(save, name):
    path = save(FORMS[name]([["task"], ["a b"], ["café"], ["a b"]]))
    assert read_log(path, ["café", "a b"]).tasks.tolist() == [1, 0, 1]


@every_form
def test_abilities(save, form):
    chances = [[0.25, 1, 0], [0.125, 0.5, 0.75], [1, 1, 1]]
    assert read_abilities(save(form([TYPES, *chances]))).tolist() == chances


@every_form
def test_exports(save, form):
    trials, reports = read_exports(save(form(TRIALS), "trials"), save(form(REPORTS), "reports"))
    expected = pd.DataFrame(REPORTS[1:], columns=REPORTS[0])
    expected["group"], expected["arrival_phases"] = ["1", None], ["0.25", "0.5|1"]
    pd.testing.assert_frame_equal(reports, expected)
    assert trials["task_type"].tolist() == ["café", "sales"]
    np.testing.assert_array_equal(trials[["success", "seconds"]], [[1, 3.5], [0, np.nan]])


@pytest.mark.parametrize(
    "text",
    [
        ",a,b\nAnn,1,2\nBob,3,4",
        "Spring\n,a,b\nAnn,1,2\nBob,3,4",
        '"","person","a","b"\n"1","Ann",1,2\n"2","Bob",3,4',
        "Values, spring, 2024\n\nworker,a,b\nAnn,1,2\nBob,3,4",
        "worker,a,b,Total\nAnn,1,2,3\nBob,3,4,7\nTotal,4,6,10",
        "a,b,Worker\n1,2,Ann\n3,4,Bob",
        "name,Team,a,b,Notes\nAnn,north,1,2,\nBob,south,3,4,new",
        "worker,a,b\nAnn,1,2\nBob,3,4\n\nSource: our survey",
        "worker,a,,b\nAnn,1,,2\n  , ,\nBob,3,,4",
    ],
)
def test_what_surrounds_the_values_is_never_filled_in(save, text):
    market = read_market(save(text), fill=9)
    assert (market.workers, market.task_types) == (("Ann", "Bob"), ("a", "b"))
    assert market.values.tolist() == [[1, 2], [3, 4]]


def test_rows_may_stop_short_of_the_header(save):
    market = read_market(save("worker,a,b,c\nAnn,1\nBob,3\nCy,4,5,6"), fill=9)
    assert market.values.tolist() == [[1, 9, 9], [3, 9, 9], [4, 5, 6]]


def test_task_types_may_be_numbered(save):
    assert read_market(save("Agent ID,101,102\n1,5,6\n2,7,8")).task_types == ("101", "102")


@pytest.mark.parametrize(
    "text",
    [
        "0.5,1\n0,0.25",
        "0,1\n0.5,1\n0,0.25",
        "who,a,b,Notes\nAnn,50%,1,new\nBob,0,25%",
        ",a,b\n0,0.5,1\n1,0,0.25",
    ],
)
def test_abilities_with_no_header_or_with_names(save, text):
    assert read_abilities(save(text)).tolist() == [[0.5, 1], [0, 0.25]]


def test_a_log_whose_task_column_is_a_serial_number(save):
    assert read_log(save("task,type\n1,sales\n2,billing"), TYPES).tasks.tolist() == [2, 0]


@pytest.mark.parametrize(
    "text",
    [
        ",type\n0,Task\n1,Bug",
        "Type,all\nid,type,a,b\n0,Task,x,y\n1,Bug,x,y",
        "customer,type\nShell,Task\nTotal,Bug",
        "type,minutes\nTask,1\n\nBug,",
        "type,minutes\nTask,1\nBug,2\nTotal,3",
    ],
)
def test_no_task_is_taken_for_a_header_or_a_footer(save, text):
    assert read_log(save(text), ["Task", "Bug"]).tasks.tolist() == [0, 1]


@pytest.mark.parametrize(
    "text",
    [
        "task\nsales\n\nchat",
        "task\nsales\nlost in the post",
        "task,minutes\nsales,1\nlost in the post,5",
        "task,minutes\nsales,1\n\nHardware: laptop",
        "task,minutes\nsales,1\nTotal loss,5",
        "task,minutes\nsales,1\nMedia,5",
        "ticket,task,minutes,worker\n1,sales,4,Ann\n\n2,chat",
        "ticket,Area,minutes,worker\n1,sales,4,Ann\n\n2,chat",
        "ticket,task,minutes,worker\nT1,sales,4,Ann\n\nT2",
    ],
)
@pytest.mark.parametrize("several", [False, True])
def test_a_last_row_that_may_be_a_task_is_refused_and_not_taken_for_a_footer(save, text, several):
    logs = [save(text), save("\n".join(text.splitlines()[:2]), "other.csv")][: 1 + several]
    with pytest.raises(InputError, match="remark.*--skip-unknown"):
        read_log(logs, TYPES)
    assert read_log(logs, TYPES, skip_unknown=True).tasks.tolist() == [2] * len(logs)


@pytest.mark.parametrize("footer", ["\nConfidential", "Exported on 3 March", "\nTotal,,4", ",Grand Total,4"])
def test_a_footer_that_cannot_be_a_task_is_left_out(save, footer):
    assert read_log(save(f"ticket,task,minutes\n1,sales,4\n{footer}"), TYPES).tasks.tolist() == [2]


@pytest.mark.parametrize(
    "text", ["task,minutes\nsales,4\nSource: our tracker", "task\nsales\n\nExported from our tracker today"]
)
def test_a_sentence_in_the_column_of_types_is_a_footer(save, text):
    assert read_log(save(text), TYPES).tasks.tolist() == [2]


def test_one_workbook_serves_as_values_tasks_and_log(save):
    tasks = [["task", "weight"], ["sales", 3], ["café", 2], ["billing", 1]]
    path = save(workbook(Log=[["task"], ["café"]], Tasks=tasks, Values=VALUES))
    assert read_market(path, path).weights.tolist() == [1, 2, 3]
    assert read_log(path, TYPES).tasks.tolist() == [1]


def test_a_guess_is_never_silent(save, caplog):
    read_market(save(workbook(March=VALUES, April=VALUES)))
    read_market(save(FORMS["Windows-1252"](VALUES)))
    read_market(save("a,b\n1001,2\n3007,4"))
    read_market(save("worker,a\nAnn,1\nTotal,1"))
    read_market(save("worker,a\nAnn,1"), save("task,minutes\na,5", "tasks"))
    clues = ["'March' was read", "Windows-1252", "read as names", "sum up", "not used: 'minutes'"]
    assert all(clue in note for clue, note in zip(clues, caplog.messages, strict=True))


def test_a_workbook_gives_what_its_cells_show(save):
    book = Workbook()
    for row in (["worker", "a", "day"], [7, "=1+1", pd.Timestamp("2024-03-01")]):
        book.active.append(row)
    book.active["A2"].number_format = "000"
    with pytest.raises(InputError, match="cell B2: the formula has no saved result"):
        read_table(save(saved(book)))

    def as_excel_saves(xml):
        return xml.replace(b"<v />", b"<v>2</v>").replace(b"<v></v>", b"<v>2</v>").replace(b"A1:C2", b"A1:A1")

    assert read_table(save(edited(saved(book), as_excel_saves))).values.tolist() == [["007", 2, "2024-03-01"]]


@pytest.mark.parametrize("text", ["Größe", "informação", "£5 or 5 €", "¿Qué?", "Þórður", "“créé”", "m² – n°"])
def test_western_text_is_read(save, text):
    assert read_text(save(f"x = {text}\n".encode("cp1252"))) == f"x = {text}\n"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Иван", "cp1251"),
        ("山田太郎", "cp932"),
        ("José", "mac_roman"),
        ("José", "cp850"),
        ("Łukasz", "cp1250"),
        ("王伟", "gbk"),
    ],
)
def test_another_code_page_is_read_once_it_is_named(save, caplog, text, encoding):
    path = save(f"worker,a\n{text},1\n".encode(encoding))
    try:
        read_market(path)
    except InputError as error:
        caplog.handler.stream.write(str(error))
    assert "--encoding" in caplog.text
    # The option leaves a file in UTF-8 as it is.
    market = read_market(path, save("task,weight,ü\na,2,", "tasks"), encoding=encoding)
    assert (market.workers, market.weights.tolist()) == ((text,), [2])
    assert f"was read as {encoding}" in caplog.text
    assert "'ü'" in caplog.text


def tickets(names, others, separator):
    """A log in which the `names` come after some `others` of plain letters."""
    rows = [[1000 + at, "billing", name, "2026-03-21"] for at, name in enumerate(["Ann"] * others + names)]
    return delimited([["ticket", "task", "worker", "date"], *rows], separator)


@pytest.mark.parametrize("encoding", ["cp1251", "koi8_r"])
@pytest.mark.parametrize(("others", "separator"), [(0, ","), (5, "\t"), (3000, ";")])
@pytest.mark.parametrize("names", [["Иван"], ["Иванка", "Георги"], ["Ольга", "Пётр", "Дмитрий Козлов"]])
def test_a_cyrillic_table_is_refused(save, names, others, separator, encoding):
    with pytest.raises(InputError, match="--encoding"):
        read_table(save(tickets(names, others, separator).encode(encoding)))


@pytest.mark.parametrize(("others", "separator"), [(0, ","), (5, "\t"), (3000, ";")])
@pytest.mark.parametrize(
    "names",
    [["Zoë"], ["O’Neill"], ["Jürgen", "Weiß"], ["Hämäläinen"], ["João", "Conceição"], ["£20", "€7"], ["€7"]],
)
def test_a_western_table_is_read(save, names, others, separator):
    table = read_table(save(tickets(names, others, separator).encode("cp1252")))
    assert table["worker"].tolist()[others:] == names


@pytest.mark.parametrize("rows", ["Иван,1,2", "Иван,1,2\nОльга,2,1", "Димитър,5,3\nСтоян,3,5\nAnn,1,1"])
def test_cyrillic_names_in_a_small_survey_are_refused(save, rows):
    with pytest.raises(InputError, match="--encoding"):
        read_market(save(f"worker,billing,returns\n{rows}".encode("cp1251")))


def test_every_reader_takes_an_encoding(save):
    def russian(rows, name):
        return save(FORMS["clean"](rows).replace("café", "Чай").replace("Café", "Чай").encode("cp1251"), name)

    trials, reports = russian(TRIALS, "trials"), russian(REPORTS, "reports")
    assert read_exports(trials, reports, "cp1251")[0]["task_type"][0] == "Чай"
    assert read_table(trials, "cp1251")["Task type"][0] == "Чай"
    assert read_log(trials, ["sales", "Чай"], encoding="cp1251").tasks.tolist() == [1, 0]
    assert read_abilities(russian([TYPES, [1, 0, 0.5]], "abilities"), "cp1251").tolist() == [[1, 0, 0.5]]
    assert read_table(save("a,b\n1,2".encode("utf-16-be")), "utf-16-be").columns.tolist() == ["a", "b"]
    with pytest.raises(InputError, match="no encoding 'rusian'"):
        read_table(trials, "rusian")


@pytest.mark.parametrize("text", ["£5 or 5 €", "😀\x01", "“é”“é”“é”"])
def test_utf8_is_never_taken_for_another_encoding(save, caplog, text):
    assert (read_text(save(text)), caplog.text) == (text, "")
