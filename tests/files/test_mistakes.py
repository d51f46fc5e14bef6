"""Each mistake gets a message with the file, the cell and the remedy."""

import gzip
import re
import tomllib
from pathlib import Path

import pytest

from dpm_engine import InputError
from dpm_engine.files import limits, read_exports, read_log, read_market
from dpm_engine.files.abilities import read_abilities
from dpm_engine.files.reader import read_table
from tests.files.forms import edited, workbook

VALUES = "worker,billing,sales\nAnn,1,2\nBob,3,4\n"
TRIALS = "session,participant,stage,task_type,success\ns,p,work,zeros,1\n"
REPORTS = "session,participant,task_type,bin,value\ns,p,zeros,x,50\n"


def test_empty_cells_and_zeros_are_explained_together(save):
    path = save("Title\n\nworker,a,b\nAnn,,0\nBob,-2,\nCy,0,0\n")
    with pytest.raises(InputError) as caught:
        read_market(path)
    message = str(caught.value)
    assert "2 empty cells, starting with B4 ('Ann', 'a'); C5 ('Bob', 'b')" in message
    assert "4 values of zero or less, starting with C4 ('Ann', 'b'); B5" in message
    assert "--fill 0 --shift 3" in message
    assert read_market(path, fill=0, shift=3).values.tolist() == [[3, 3], [1, 3], [3, 3]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("worker,a\nAnn,1\nBob,1\n ann ,2", "'ann' in A4 is a duplicate of A2"),
        ("worker,Sales,sales\nAnn,1,2", "'sales' in C1 is a duplicate of B1"),
        ("worker,a\n,1", "no name in cell A2"),
        ("worker,,b\nAnn,1,2", "no name in cell B1"),
        ("Ann,1,2\nBob,3,4", "row 1 holds numbers where the header should be"),
        ("worker,a,b\nAnn,1,5,2\nBob,3,5,4", "cell D2 is '2'.*no heading"),
        ("worker,a,b\nAnn,1,2\nBob,1,2\nCy,3,5,4", "cell D4 is '4'.*no heading"),
        ("worker,a,b\nAnn,high,low\nBob,1,2\nCy,1,2", "cell B2 .* is 'high'"),
        ('worker,a\n"Ann,1\nBob,2\n"Cy",3', "line 2: a quotation mark is not closed"),
        ("worker,a\nAnn,1e200", "cell B2 .*Rescale"),
        ("worker\nAnn", "only one column"),
        ("worker,a\n", "no rows below its header"),
        ("", "is empty"),
        (" \n,,\n", "is empty"),
        ("<!DOCTYPE html><table>", "web page"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "xlsx"),
        (gzip.compress(VALUES.encode(), mtime=0), "not plain text"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not plain text"),
        (VALUES.encode("utf-16")[:-1], "not plain text"),
        (workbook(Sheet1=[["a"]])[:-40], "damaged workbook"),
    ],
    ids=lambda each: each[:30] if isinstance(each, str) else "bytes",
)
def test_values(save, content, message):
    with pytest.raises(InputError, match=f"table.csv.*{message}"):
        read_market(save(content))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("task\nbilling\nSALSE", "cell A3 .* is 'SALSE'.*Did you mean 'sales'"),
        ("task\nbilling", "no row for the task type 'sales'"),
        ("task\nbilling\nsales\nSales", "'Sales' in A4 is a duplicate of A3"),
        ("task,wieght\nbilling,1\nsales,2", "Did you mean 'weight'"),
        ("task,Weight (min)\nbilling,1\nsales,2", "Did you mean 'weight'"),
        ("task,weight,Weight\nbilling,1,1\nsales,2,2", "mean the same"),
        ("task,weight\nbilling,1\nsales,0", "cell B3 .*above 0"),
        ("task,weight\nbilling,1\nsales,", "cell B3 .* is empty"),
        ("task,arrivals\nbilling,-1\nsales,2", "cell B2 .*0 or more"),
        ("task,arrivals\nbilling,0\nsales,0", "add up to zero"),
        ("what,weight\nbills,1\nsale,2", "no column 'task' or 'type'.*'what'"),
    ],
)
def test_tasks(save, content, message):
    with pytest.raises(InputError, match=f"tasks.csv.*{message}"):
        read_market(save(VALUES), save(content, "tasks.csv"))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            "id,task,time\n1,sales,1\n\n2,Biling,1\n3,x,1",
            "B4 .*'Biling', the first of 2 .*Did you mean 'billing'",
        ),
        ("id,task,time\n1,,1", "cell B2 .* is empty"),
        ("id,task,time\n1,sales,", "cell C2 .* is empty"),
        ("id,task,time\n1,sales,-1", "cell C2 .* is '-1'"),
        ("id,task,times\n1,sales,1", "no column 'time'. Did you mean 'times'"),
    ],
)
def test_log(save, content, message):
    with pytest.raises(InputError, match=message):
        read_log(save(content), ["billing", "sales"], effort="time")


@pytest.mark.parametrize("cell", ["55", "", "-0.1"])
def test_abilities(save, cell):
    with pytest.raises(InputError, match=r"cell B3 .*Give a chance from 0 to 1"):
        read_abilities(save(f"a,b\n0.5,0.5\n0.5,{cell}"))


@pytest.mark.parametrize(
    ("first", "second", "message"),
    [
        (REPORTS, TRIALS, "swapped. Give the trials first"),
        (TRIALS, TRIALS, "second holds the trials, where the reports are needed"),
        (REPORTS, REPORTS, "first holds the reports, where the trials are needed"),
        (
            "participant.id_in_session,participant.code,session.code\n1,abc,def",
            REPORTS,
            "oTree's wide export.*trials.csv and reports.csv. `dpm export`",
        ),
    ],
)
def test_the_wrong_exports(save, first, second, message):
    with pytest.raises(InputError, match=message):
        read_exports(save(first, "first"), save(second, "second"))


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (VALUES, {"value_column": "sales"}, "three different columns"),
        (VALUES, {"worker_column": "sales", "type_columns": "sales"}, "'sales' cannot hold both"),
        (VALUES, {"decimal": ";"}, "Choose from: '.', ','"),
        ("task,weight\nbilling,1", {}, "no workers"),
        (edited(workbook(Sheet1=[]), bytes).replace(b"workbook.xml", b"contents.xml"), {}, ".ods"),
    ],
    ids=range(5),
)
def test_options_and_files_that_cannot_be_meant(save, content, options, message):
    with pytest.raises(InputError, match=message):
        read_market(save(content), **options)


def test_several_faults_get_their_count_and_the_first_few(save):
    with pytest.raises(InputError, match=r"cell C3 .*first of 5 such cells \(then C4, C5, C6\)"):
        read_market(save("worker,a,b\nAl,1,2\n" + "".join(f"W{each},1,2x\n" for each in range(5))))
    with pytest.raises(InputError, match="A3 is a duplicate of A2, 'Al' in A4 .* and 2 more"):
        read_market(save("worker,a\n" + "Al,1\n" * 7))


@pytest.mark.parametrize("quoted", [[1], [3], [1, 2, 3], [0, 1, 2, 3]])
def test_a_row_that_is_one_quoted_cell(save, quoted):
    lines = ["participant,reason,note", "p1,late,", 'p2,"slow, then idle",x', "p3,bot,y"]
    requoted = [
        '"' + line.replace('"', '""') + '"' if at in quoted else line for at, line in enumerate(lines)
    ]
    with pytest.raises(InputError, match=f"cell A{max(quoted[0], 1) + 1} .*one quoted cell"):
        read_table(save("\n".join(requoted)))
    assert len(read_table(save("\n".join([*lines, '"Asked in May, June, July"'])))) == 4


def test_each_text_is_used_and_each_use_has_a_text():
    folder = Path(limits.__file__).parent
    source = "".join(path.read_text(encoding="utf-8") for path in folder.rglob("*.py"))
    used = set(re.findall(r"(?:say|refusal|\.note|\.error)\(\s*[\"'](\w+)[\"']", source))
    assert used == set(tomllib.loads((folder / "notes.toml").read_text(encoding="utf-8")))


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(InputError, match="There is no file"):
        read_table(tmp_path / "absent.csv")
    with pytest.raises(InputError, match="is a folder"):
        read_table(tmp_path)


def test_an_oversized_file_is_refused_by_its_size(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(limits.BYTES + 1)  # sparse
    with pytest.raises(InputError, match="more than 1,000,000,000 bytes"):
        read_table(tmp_path / "big.csv")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: "worker,a\n" + "x,1\n" * (limits.WORKERS + 1), "5,000,000 rows"),
        (lambda: "a," * 20_000, "16,384 columns"),
        (lambda: "," * 16_000 + "\nx" * 10_000, "100,000,000 cells"),
        (lambda: "a," * 6_000_000, "characters in a line"),
        (lambda: "worker,a\n" + "x" * 200_000, "131,072 characters"),
        (lambda: "worker" + ",a" * 5_001 + "\nAnn" + ",1" * 5_001, "5,000 task types"),
    ],
)
def test_limits(save, make, message):
    with pytest.raises(InputError, match=message):
        read_market(save(make()))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda xml: xml + b" " * 20_000_000, "times its size, and the limit is 100"),
        (lambda xml: xml.replace(b'<row r="2"', b'<row r="99999999999"'), "1,048,576 rows in a sheet"),
        (
            lambda xml: xml.replace(b"</sheetData>", b'<row><c r="XFD3"/></row>' * 500 + b"</sheetData>"),
            "all empty",
        ),
        (lambda xml: b'<!DOCTYPE x [<!ENTITY a "aaaa">]>' + xml, "damaged workbook"),
    ],
)
def test_inflated_workbooks(save, change, message):
    with pytest.raises(InputError, match=message):
        read_table(save(edited(workbook(Sheet1=[["a", "b"], [1, 2]]), change)))
