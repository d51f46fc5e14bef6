"""One table in the many forms that people save. Rows hold text, numbers and None for an empty cell."""

import csv
from io import BytesIO, StringIO
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook


def delimited(rows, separator=",", decimal=".", **options):
    text = StringIO()
    csv.writer(text, delimiter=separator, **options).writerows(
        [str(cell).replace(".", decimal) if isinstance(cell, float) else cell for cell in row] for row in rows
    )
    return text.getvalue()


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return saved(book)


def saved(book):
    data = BytesIO()
    book.save(data)
    return data.getvalue()


def edited(book, change, part="xl/worksheets/sheet1.xml"):
    data = BytesIO()
    with ZipFile(BytesIO(book)) as old, ZipFile(data, "w", ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return data.getvalue()


def _titled(rows):
    return [["Help desk, spring"], ["Saved on", "1 March"], [], *rows]


def _untidy(rows):
    padded = [[f" {cell} " if isinstance(cell, str) else cell for cell in row] + [None, None] for row in rows]
    return [padded[0], [], *padded[1:], [None] * 9, []]


FORMS = {
    "clean": delimited,
    "byte-order mark": lambda rows: delimited(rows).encode("utf-8-sig"),
    "UTF-16 with tabs": lambda rows: delimited(rows, "\t").encode("utf-16"),
    "UTF-32": lambda rows: delimited(rows).encode("utf-32"),
    "Windows-1252": lambda rows: delimited(rows).encode("cp1252"),
    "semicolons, decimal commas": lambda rows: delimited(rows, ";", ",").encode("cp1252"),
    "semicolons, decimal points": lambda rows: delimited(rows, ";"),
    "bars": lambda rows: delimited(rows, "|"),
    "quoted decimal commas": lambda rows: delimited(rows, ",", ","),
    "tabs, decimal commas": lambda rows: delimited(rows, "\t", ","),
    "declared separator": lambda rows: "sep=;\r\n" + delimited(rows, ";", ","),
    "old Mac line ends": lambda rows: delimited(rows, lineterminator="\r"),
    "end-of-file mark": lambda rows: delimited(rows) + "\x1a",
    "all quoted, with spaces": lambda rows: delimited(rows, quoting=csv.QUOTE_ALL).replace('","', '", "'),
    "title": lambda rows: delimited(_titled(rows)),
    "title, semicolons": lambda rows: delimited(_titled(rows), ";", ","),
    "untidy": lambda rows: delimited(_untidy(rows)),
    "joined end to end": lambda rows: delimited(rows[:2]) + "\ufeff" + delimited([rows[0], *rows[2:]]),
    "xlsx": lambda rows: workbook(Sheet1=rows),
    "xlsx, untidy and offset": lambda rows: workbook(Sheet1=[[None, *row] for row in _titled(_untidy(rows))]),
    "xlsx, after a cover sheet": lambda rows: workbook(Empty=[], Cover=[["Read me"]], Data=rows),
}
