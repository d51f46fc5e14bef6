"""The command in which bots play a whole study: demo."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from dpm_engine.cli.layout_options import Encoding
from dpm_engine.cli.options import AbilitiesFile, AgentsFile, Out, Seed, StudyFile, study_in
from dpm_engine.cli.progress import progress_bar
from dpm_engine.errors import InputError

app = typer.Typer()


@app.command()
def demo(
    participants: Annotated[
        int | None, typer.Option(help="How many bots. Default: the study's seats.")
    ] = None,
    abilities: AbilitiesFile = None,
    agents: AgentsFile = None,
    encoding: Encoding = None,
    seed: Seed = 0,
    out: Out = Path("demo"),
    study_file: StudyFile = None,
    online: Annotated[bool, typer.Option("--online", help="Play the study of `dpm init --online`.")] = False,
) -> None:
    """Let bots play a whole study through the real app, and test the hypothesis on their data."""
    from dpm_engine.agents.pretest import SUMMARY, TRANSCRIPTS, forget_pretest
    from dpm_engine.estimation.findings import Findings
    from dpm_engine.estimation.pooling import files_in, load_exports
    from dpm_engine.hosting.demo import check_demo, play_demo
    from dpm_engine.publishing.export import protect_earlier_export, write_export
    from dpm_engine.report.study.contents import verdict_lines
    from dpm_engine.report.study.document import Banner, build_report
    from dpm_engine.study.starter import online_study

    if online and study_file:
        raise InputError("--online and --study both name the study. Give one of the two.")
    study = online_study() if online else study_in(study_file)
    count = study.seats if participants is None else participants
    check_demo(study, count, abilities, agents, encoding)
    protect_earlier_export(out, set())
    out.mkdir(parents=True, exist_ok=True)
    forget_pretest(out)
    with progress_bar(f"{count} bots at work") as progress:
        sessions = play_demo(study, count, seed, abilities, progress, agents, encoding, out)
    pretest = (out / SUMMARY).read_text(encoding="utf-8") if (out / SUMMARY).exists() else ""
    if pretest:
        print(f"{pretest}\nThis is in {out / SUMMARY}, and each reader's pages are in {out / TRANSCRIPTS}.\n")
    write_export(sessions, out)
    report = build_report(Findings(load_exports([files_in(out)])), ran=[study])
    if pretest:
        who = pretest.split("\n\n")[1].removeprefix("Simulated. ")
        report = replace(report, banners=[*report.banners, Banner("Agents read the pages.", who)])
    report.write_html(out / "report.html")
    print("\n".join(verdict_lines(report.contents)))
    tables = ", ".join(sorted(file.name for file in out.glob("*.csv")))
    print(f"\nWrote {tables} and report.html in {out}. Open {out / 'report.html'} in a browser.")
