"""Commands that simulate markets: simulate and replicate."""

import typer

app = typer.Typer()
