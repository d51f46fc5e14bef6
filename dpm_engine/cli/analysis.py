"""Commands around the hypothesis test: analyze, plan, power and calibrate."""

import typer

app = typer.Typer()
