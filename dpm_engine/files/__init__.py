"""Reading the tables that people save, and writing tables that a spreadsheet opens safely."""

from dpm_engine.files.decoding import read_text
from dpm_engine.files.exports import read_exports
from dpm_engine.files.layout import Layout
from dpm_engine.files.log import Log, read_log
from dpm_engine.files.market import read_market, read_market_and_log
from dpm_engine.files.output import check_output, replacing, write_bytes
from dpm_engine.files.writing import write_table

__all__ = [
    "Layout",
    "Log",
    "check_output",
    "read_exports",
    "read_log",
    "read_market",
    "read_market_and_log",
    "read_text",
    "replacing",
    "write_bytes",
    "write_table",
]
