"""Numbers in words, tables and figures: the report of a study, and what the planning commands print."""
