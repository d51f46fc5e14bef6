"""Commands that run a study: demo, init, serve, export and payments."""

from pathlib import Path
from typing import Annotated

import typer

from dpm_engine.cli.console import progress_bar
from dpm_engine.cli.options import Seed, StudyFile, study_in
from dpm_engine.errors import InputError

app = typer.Typer()

Data = Annotated[Path, typer.Option(help="The study's data folder.")]
Out = Annotated[Path, typer.Option(help="The folder to write to.")]
OneSession = Annotated[str | None, typer.Option(help="Only the session with this code.")]
DATA = Path("study-data")


@app.command()
def demo(
    participants: Annotated[
        int | None, typer.Option(help="How many bots. Default: the study's seats, 60.")
    ] = None,
    abilities: Annotated[
        Path | None, typer.Option(help="Chances of success: a row a person, a column a task type.")
    ] = None,
    seed: Seed = 0,
    out: Out = Path("demo"),
    study_file: StudyFile = None,
) -> None:
    """Let bots play a whole study through the real app, and test the hypothesis on their data."""
    from dpm_engine.analysis import write_report
    from dpm_engine.files import read_exports
    from dpm_engine.hosting.demo import check_demo, play_demo
    from dpm_engine.hosting.export import protect_earlier_export, write_export

    study = study_in(study_file)
    count = study.seats if participants is None else participants
    check_demo(study, count, abilities)
    protect_earlier_export(out, set())
    out.mkdir(parents=True, exist_ok=True)
    with progress_bar(f"{count} bots at work") as progress:
        sessions = play_demo(study, count, seed, abilities, progress)
    write_export(sessions, out)
    result = write_report(*read_exports(out / "trials.csv", out / "reports.csv"), out / "report.html", study)
    print(result.verdict)
    print(
        f"\nWrote trials.csv, reports.csv and report.html in {out}. Open {out / 'report.html'} in a browser."
    )


@app.command()
def init(
    file: Annotated[Path | None, typer.Argument(help="Where to write it.", show_default="study.toml")] = None,
    text: Annotated[bool, typer.Option("--text", help="Write the participants' text to translate.")] = False,
) -> None:
    """Write a commented study file to edit."""
    from dpm_engine.study.text import ENGLISH_FILE

    source = ENGLISH_FILE if text else ENGLISH_FILE.with_name("starter.toml")
    file = file or Path("text.toml" if text else "study.toml")
    if file.exists():
        raise InputError(f"{file} exists already, and was left as it is. Give another name.")
    file.write_bytes(source.read_bytes())
    step = (
        f'name it in the study file: text_file = "{file.name}"' if text else f"run: dpm serve --study {file}"
    )
    print(f"Wrote {file}. Edit it, then {step}")


@app.command()
def serve(
    study_file: Annotated[
        Path | None,
        typer.Option(
            "--study", metavar="FILE", help="A study file. Default: the stored study, or study.toml."
        ),
    ] = None,
    data: Data = DATA,
    host: Annotated[
        str, typer.Option(help="The address to listen on; 0.0.0.0 admits other computers.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="The port; 0 picks a free one.")] = 8000,
    new_session: Annotated[
        bool, typer.Option("--new-session", help="Open fresh seats. Earlier sessions are kept.")
    ] = False,
) -> None:
    """Run a study for people. The same command resumes it after a stop or a crash."""
    from dpm_engine.hosting import child

    if study_file:
        study_in(study_file)  # a faulty file is refused before any folder is made
    options = {"data": data, "study": study_file, "host": host, "port": port, "new_session": new_session}
    child.hand_over(child.command("serve", **options))


@app.command()
def export(data: Data = DATA, out: Out = Path("export"), session: OneSession = None) -> None:
    """Write both tables, a codebook and the study's configuration, during the study or after it."""
    from dpm_engine.hosting.export import write_export
    from dpm_engine.hosting.folder import DataFolder
    from dpm_engine.hosting.records import IN_PROGRESS, read_folder

    sessions = read_folder(DataFolder(data), session)
    write_export(sessions, out)
    for each in sessions:
        busy = sum(person.ending == IN_PROGRESS for person in each.people)
        print(f"Session {each.code}: {len(each.people)} joined, {busy} still taking part.")
    print(f"Wrote trials.csv, reports.csv, codebook.md and study.json in {out}.")
    print(f"Next: dpm analyze {out / 'trials.csv'} {out / 'reports.csv'} --report report.html")


@app.command()
def payments(data: Data = DATA, out: Out = Path("payments"), session: OneSession = None) -> None:
    """Write who is owed what, with Prolific's bulk-bonus file, and show the hourly rate reached."""
    from dpm_engine.hosting.folder import DataFolder
    from dpm_engine.hosting.payments import summarise, write_payments
    from dpm_engine.hosting.records import read_folder

    sessions = read_folder(DataFolder(data), session)
    files = write_payments(sessions, out)
    print(*(line for each in sessions for line in summarise(each)), sep="\n")
    print(f"Wrote {', '.join(map(str, files))}. Keep them private: they hold recruitment IDs.")
