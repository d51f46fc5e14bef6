"""Reading the tables that people save, and writing tables that a spreadsheet opens safely."""

from dpm_engine.files.exports import read_abilities, read_exports
from dpm_engine.files.text import read_text
from dpm_engine.files.writing import as_text, replacing, write_table

__all__ = ["as_text", "read_abilities", "read_exports", "read_text", "replacing", "write_table"]
