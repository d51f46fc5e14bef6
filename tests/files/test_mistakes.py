"""Each mistake gets a message with the file, the cell and the remedy."""

import gzip

import pytest

from dpm_engine import InputError
from dpm_engine.files import limits, read_abilities, read_exports, read_log, read_market, read_table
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
        ("worker,a\nAnn,1\nBob,1\n ann ,2", "cell A4: the worker 'ann' is a duplicate of 'Ann' in A2"),
        ("worker,Sales,sales\nAnn,1,2", "cell C1: the task type 'sales' is a duplicate of 'Sales' in B1"),
        ("worker,a\n,1", "cell A2 is empty. Give the worker a name"),
        ("worker,,b\nAnn,1,2", "cell B1 is empty. Give the task type a name"),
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
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old .xls"),
        (gzip.compress(VALUES.encode(), mtime=0), "gzip"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (VALUES.encode("utf-16")[:-1], "line 3: the utf-16 text is damaged"),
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
        ("task\nbilling\nsales\nSales", "'Sales' is a duplicate of 'sales' in A3"),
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
