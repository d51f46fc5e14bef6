import csv
import os

import numpy as np
import pandas as pd
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from openpyxl import load_workbook

from dpm_engine import InputError
from dpm_engine.files import check_output, read_log, replacing, write_table
from dpm_engine.files.reader import read_table

AWKWARD = [
    "=1+1",
    "+x",
    "-x",
    "@x",
    " =x",
    "\t=x",
    "'=x",
    "''@x",
    "'tis",
    "007",
    "NA",
    "1e3",
    "é",
    "<script>",
]
AWKWARD += ["a;b", 'a,"b" ,c', "a\r\nb", "\x01", "_x0041_", "#N/A", "-5", "'-5", " a "]
pieces = st.sampled_from([*AWKWARD, *"'\"=,;| \t\r\n"]) | st.characters(
    codec="utf-8", exclude_characters="\0\ufeff"
)
texts = st.lists(pieces, min_size=1, max_size=4).map("".join).filter(str.strip)


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx"])
@given(st.lists(texts, min_size=1, max_size=6))
@example(AWKWARD)
def test_text_reads_back_the_same(tmp_path_factory, suffix, cells):
    path = tmp_path_factory.getbasetemp() / f"back{suffix}"
    write_table(pd.DataFrame({"=first": cells, "second": cells[::-1]}), path)
    assert read_table(path).to_dict("list") == {"=first": cells, "second": cells[::-1]}


def test_a_spreadsheet_finds_no_formula(tmp_path):
    frame = pd.DataFrame({"=text": AWKWARD, "number": -1.5})
    write_table(frame, tmp_path / "out.csv")
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    assert [text for text, _ in rows if text.lstrip()[0] in "=+-@"] == ["-5"]
    assert {number for _, number in rows[1:]} == {"-1.5"}
    assert (tmp_path / "out.csv").read_bytes().startswith(b"\xef\xbb\xbf")

    write_table(frame, tmp_path / "out.xlsx")
    rows = list(load_workbook(tmp_path / "out.xlsx").active.iter_rows(min_row=2))
    assert {(text.data_type, number.value) for text, number in rows} == {("s", -1.5)}
    assert rows[0][0].value == "=1+1"


def test_numbers_and_gaps(tmp_path):
    frame = pd.DataFrame(
        {"a": [1 / 3, np.nan], "b": pd.array([None, 7], "Int64"), "c": [True, "x"], "d": [1, 2]}
    )
    write_table(frame, tmp_path / "new" / "out.csv")
    assert (tmp_path / "new" / "out.csv").read_text() == "a,b,c,d\n0.3333333333333333,,True,1\n,7,x,2\n"


def test_a_failure_leaves_the_old_file_whole_and_no_draft(save, tmp_path):
    path = save("old", "out.xlsx")
    with pytest.raises(InputError, match="Write a .csv file"):
        write_table(pd.DataFrame({"a": ["x" * 40_000]}), path)

    def interrupted():
        with replacing(path) as draft:
            draft.write_text("half")
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        interrupted()
    assert path.read_text() == "old"
    assert list(tmp_path.iterdir()) == [path]


def test_a_table_too_wide_for_a_sheet(tmp_path):
    with pytest.raises(InputError, match="16,385 columns.*Write a .csv file"):
        write_table(pd.DataFrame(np.zeros((1, 16_385))), tmp_path / "out.xlsx")


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("suffix", [".csv", ".tsv"])
def test_a_cell_is_quoted_if_any_spreadsheet_would_split_it(tmp_path, separator, suffix):
    write_table(pd.DataFrame({"a": [f"x{separator}=1+1"], "b": [2]}), path := tmp_path / f"out{suffix}")
    assert f'"x{separator}=1+1"' in path.read_text()


def test_replacing_keeps_permissions_and_links(save, tmp_path):
    path, link = save("old"), tmp_path / "link.csv"
    path.chmod(0o600)
    link.symlink_to(path)
    write_table(pd.DataFrame({"a": [1]}), link)
    assert (link.is_symlink(), path.read_text(), path.stat().st_mode & 0o777) == (True, "a\n1\n", 0o600)


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_an_input_is_known_under_another_name(save, tmp_path, link):
    link(save("input"), tmp_path / "other.csv")
    with pytest.raises(InputError, match="would overwrite the input"):
        check_output(tmp_path / "other.csv", [None, tmp_path / "table.csv"])


@pytest.mark.parametrize(
    ("name", "message"), [(".", "is a folder"), ("table.csv/out.csv", "could not be written")]
)
def test_impossible_places(save, tmp_path, name, message):
    save("a file")
    with pytest.raises(InputError, match=message):
        write_table(pd.DataFrame({"a": [1]}), tmp_path / name)


def test_a_logs_own_worker_column_is_kept(save):
    log = read_log(save("task,Worker,logged_worker\na,Cy,Di"), ["a"])
    assert log.with_workers(["Bob"]).to_dict("records") == [
        {"task": "a", "logged_logged_Worker": "Cy", "logged_worker": "Di", "worker": "Bob"}
    ]
