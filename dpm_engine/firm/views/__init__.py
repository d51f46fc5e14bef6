"""What a manager reads: one set of exhibits, shown in the terminal, on a page, as JSON and in figures."""
