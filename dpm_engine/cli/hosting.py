"""Commands that run a study: demo, init, serve, export and payments."""

import typer

app = typer.Typer()
