"""Commands that read a study's records: export and payments."""

from pathlib import Path
from typing import Annotated

import typer

from dpm_engine.cli.layout_options import Encoding
from dpm_engine.cli.options import DATA, Data, DemographicsFiles, OneSession, Out

app = typer.Typer()

SubmissionsFiles = Annotated[
    list[Path] | None,
    typer.Option(
        "--submissions",
        metavar="FILE",
        help="Prolific's file of submissions, which says who was approved and who returned. May be repeated.",
    ),
]


@app.command()
def export(
    data: Data = DATA,
    out: Out = Path("export"),
    session: OneSession = None,
    demographics: DemographicsFiles = None,
    submissions: SubmissionsFiles = None,
    encoding: Encoding = None,
) -> None:
    """Write the tables, a codebook and the study's configuration, during the study or after it."""
    from dpm_engine.files import check_output
    from dpm_engine.payments.submissions import data_warnings, read_with_files
    from dpm_engine.publishing.demographics import join_demographics
    from dpm_engine.publishing.export import write_export
    from dpm_engine.storage.folder import DataFolder
    from dpm_engine.storage.records import IN_PROGRESS
    from dpm_engine.storage.stored import WITHDRAWN

    sessions = read_with_files(DataFolder(data), submissions, session, demographics, encoding)
    joined = join_demographics(sessions, demographics, encoding) if demographics else None
    table = out / "demographics.csv"
    names = ["trials.csv", "reports.csv", "outcomes.csv"]
    for name in [*names, table.name] if joined else names:
        check_output(out / name, [*(demographics or ()), *(submissions or ())])
    write_export(sessions, out, joined)
    for each in sessions:
        busy = sum(person.ending == IN_PROGRESS for person in each.people)
        print(f"Session {each.code}: {len(each.people)} joined, {busy} still taking part.")
        if cut_short := sum(not person.row.ending for person in each.people) - busy:
            print(
                f"  {cut_short} had not finished when the server stopped, and are exported as if their time had "
                "run out. To let them finish, run `dpm serve` again, and export afterwards."
            )
        if withdrawn := sum(person.row.excluded == WITHDRAWN for person in each.people):
            print(f"  Left out, as they returned their submission or revoked their consent: {withdrawn}.")
    for warning in data_warnings(sessions):
        print(f"WARNING: {warning}")
    print(f"Wrote trials.csv, reports.csv, outcomes.csv, codebook.md and study.json in {out}.")
    if app_files := sorted(file.name for file in out.glob("app-*.csv")):
        print(f"Your apps' data is in {', '.join(app_files)}.")
    if joined:
        print(f"{joined}\nWrote {table}.")
    elif table.exists():
        print(f"{table} was not renewed and may hold people erased since. Give --demographics, or delete it.")
    print(f"Next: dpm analyze {out / 'trials.csv'} {out / 'reports.csv'} --report report.html")


@app.command()
def payments(
    data: Data = DATA,
    out: Out = Path("payments"),
    session: OneSession = None,
    submissions: SubmissionsFiles = None,
    encoding: Encoding = None,
) -> None:
    """Write who is owed what, with Prolific's bonus lists and whom to approve."""
    from dpm_engine.files import check_output
    from dpm_engine.payments.owed import summary, write_payments
    from dpm_engine.payments.submissions import read_with_files
    from dpm_engine.storage.folder import DataFolder

    sessions = read_with_files(DataFolder(data), submissions, session, encoding=encoding)
    check_output(out / "payments.csv", submissions or ())
    files = write_payments(sessions, out)
    print(*summary(sessions), sep="\n")
    print(f"Wrote {', '.join(map(str, files))}. Keep them private: they hold recruitment IDs.")
