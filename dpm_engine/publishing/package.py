"""One folder that can be published as it is. Every result in it is computed from its own copy of the data."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

from dpm_engine.errors import InputError, suggest
from dpm_engine.estimation.cleaning import clean_reports, only_partners
from dpm_engine.estimation.findings import Findings
from dpm_engine.estimation.pooling import files_in, load_exports
from dpm_engine.estimation.registration import studies_in
from dpm_engine.files import read_text, write_bytes
from dpm_engine.files.reader import read_table
from dpm_engine.payments.submissions import data_warnings, read_with_files
from dpm_engine.prose import Prose
from dpm_engine.publishing.anonymity import Censor
from dpm_engine.publishing.appendix import write_appendix
from dpm_engine.publishing.data_files import write_data
from dpm_engine.publishing.demographics import join_demographics
from dpm_engine.publishing.export import write_export
from dpm_engine.publishing.readme import readme_text, versions_text
from dpm_engine.report.planning.plan import read_plan, unregistered_text
from dpm_engine.report.study.contents import verdict_lines
from dpm_engine.report.study.document import build_report
from dpm_engine.storage.folder import DataFolder
from dpm_engine.storage.records import IN_PROGRESS, SessionRecord
from dpm_engine.study.config import Study

R_SCRIPT = Path(__file__).with_name("reproduce.R")

say = Prose(__file__)


def write_package(
    data: Path,
    out: Path,
    plan: Path | None = None,
    sessions: Sequence[str] = (),
    demographics: Sequence[Path] = (),
    free_text: bool = False,
    submissions: Sequence[Path] = (),
    exclude: Mapping[str, str] | None = None,
    encoding: str | None = None,
    app_data: bool = False,
) -> list[str]:
    """Write a package from a server's data folder, or from an export. `out` must be new or empty.

    Return the lines to show: the verdict, and what to check before publishing.
    """
    registered = read_plan(plan) if plan else None
    with (
        _new_folder(out) as folder,
        _as_export(data, submissions, demographics, encoding) as (export, records),
    ):
        codes = _choose_sessions(export, sessions, encoding)
        chosen = [record for record in records if record.code in codes]
        joined = join_demographics(chosen, demographics, encoding) if demographics else None
        censor = Censor(records, free_text)
        studies = write_data(export, codes, censor, joined, folder / "data", exclude, encoding, app_data)

        exports = load_exports([files_in(folder / "data")])
        report = build_report(Findings(exports), registered, studies_in([folder / "data"], codes))
        report.write_html(folder / "report.html")
        report.write_tables(folder / "tables")
        report.write_figures(folder / "figures")
        for name, study in studies.items():
            for condition, own in study.by_condition.items():
                stem = name.replace("study", "appendix", 1) + (f".{condition}" if condition else "")
                write_appendix(own, folder / f"{stem}.html", condition)
        latest = list(studies.values())[-1]
        write_bytes(folder / "plan.md", _plan_bytes(plan, latest, censor))
        write_bytes(folder / R_SCRIPT.name, R_SCRIPT.read_bytes())
        write_bytes(folder / "versions.txt", versions_text().encode())
        write_bytes(folder / "README.md", readme_text(folder, report, latest, bool(plan), free_text).encode())
        write_bytes(folder / "SHA256SUMS", _checksums(folder).encode())
    # Their records tell this with no server too.
    unfinished = sum(not person.row.ending for record in chosen for person in record.people)
    advice = say(
        "advice",
        warnings=list(data_warnings(chosen)),
        busy=max(unfinished, int((exports.people["ending"] == IN_PROGRESS).sum())),
        has_plan=bool(plan),
        has_apps=any(study.apps for study in studies.values()),
        app_data=app_data,
        demographics=str(joined or ""),
        free_text=free_text,
        excluded=bool((exports.people["reason"] != "").any()),
        out=str(out),
    )
    return [*verdict_lines(report.contents), "", *advice.split("\n\n")]


@contextmanager
def _new_folder(out: Path) -> Iterator[Path]:
    """Yield a draft, which becomes `out` if the block ends without an error."""
    if out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise InputError(
            f"{out} is not an empty folder, and a package replaces nothing. Give --out a new name."
        )
    try:
        target = out.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        home = target if target.exists() else target.parent
        with TemporaryDirectory(prefix=".dpm-package-", dir=home) as draft:
            yield Path(draft)
            target.mkdir(exist_ok=home == target)
            for part in list(Path(draft).iterdir()):
                part.rename(target / part.name)
    except OSError as error:
        raise InputError(
            f"{out} could not be written: {error.strerror or error}. Give --out another folder."
        ) from error


@contextmanager
def _as_export(
    data: Path, submissions: Sequence[Path], demographics: Sequence[Path], encoding: str | None
) -> Iterator[tuple[Path, list[SessionRecord]]]:
    """Yield an export's folder, and the records behind it if they are at hand. Prolific's files say who withdrew."""
    folder = DataFolder(data)
    if (data / "reports.csv").is_file() and not (folder.sqlite_file.exists() or folder.secrets_file.exists()):
        files_in(data)  # refuses half an export
        if not (data / "study.json").is_file():
            raise InputError(say("no_settings", data=str(data)))
        if submissions or demographics:
            raise InputError(
                f"{data} is an export, which holds no Prolific IDs to join on. Give --data the server's folder."
            )
        yield data, []
        return
    records = read_with_files(folder, submissions, demographics=demographics, encoding=encoding)
    with TemporaryDirectory(prefix="dpm-export-") as scratch:
        write_export(records, Path(scratch))
        yield Path(scratch), records


def _choose_sessions(export: Path, wanted: Sequence[str], encoding: str | None) -> list[str]:
    reports = clean_reports(read_table(export / "reports.csv", encoding))
    known = list(reports.loc[~only_partners(reports), "session"].unique())
    if not known:
        raise InputError("Nobody has joined this study, so there is nothing to publish. Check --data.")
    if absent := [code for code in wanted if code not in known]:
        raise InputError(f"The data have no session {absent[0]!r}. {suggest(absent[0], known)}")
    return [code for code in known if code in wanted or not wanted]


def _plan_bytes(plan: Path | None, study: Study, censor: Censor) -> bytes:
    """A plan keeps its bytes, so that it matches the registered copy, unless it holds a code."""
    if plan is None:
        return unregistered_text(study).encode()
    text = read_text(plan)
    return plan.read_bytes() if censor.prose(text) == text else censor.prose(text).encode()


def _checksums(folder: Path) -> str:
    files = sorted(file.relative_to(folder).as_posix() for file in folder.rglob("*") if file.is_file())
    return "".join(f"{sha256((folder / name).read_bytes()).hexdigest()}  {name}\n" for name in files)
