"""Commands on a user's own values and logs: solve, allocate, compare and predict."""

import typer

app = typer.Typer()
