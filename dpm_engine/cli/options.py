"""Options that several commands share."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option, echo

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from dpm_engine.study.config import Study

StudyFile = Annotated[
    Path | None, Option("--study", metavar="FILE", help="A study file. Default: the reference design.")
]
AgentsFile = Annotated[
    Path | None,
    Option("--agents", metavar="FILE", help="A TOML file of simulated people. Default: the reference agent."),
]
AbilitiesFile = Annotated[
    Path | None, Option(metavar="FILE", help="Chances of success: one row per person, one column per type.")
]
PilotExport = Annotated[Path | None, Option(metavar="DIR", help="Simulate people like a pilot export's.")]
Sessions = Annotated[list[str] | None, Option(metavar="CODE", help="Only this session. May be repeated.")]
Seed = Annotated[int, Option(metavar="S", help="The same seed gives the same result.")]
Processes = Annotated[
    int | None,
    Option("--workers", metavar="N", help="Local processes, not a market's workers. Default: one per core."),
]
Mpi = Annotated[bool, Option("--mpi", help="Run on the ranks of `mpiexec -n N`.")]
AsJson = Annotated[bool, Option("--json", help="Print JSON.")]
Data = Annotated[Path, Option(metavar="DIR", help="The study's data folder.")]
Out = Annotated[Path, Option(metavar="DIR", help="The folder to write to.")]
OneSession = Annotated[str | None, Option(metavar="CODE", help="Only the session with this code.")]
DemographicsFiles = Annotated[
    list[Path] | None,
    Option(
        "--demographics",
        metavar="FILE",
        help="Join Prolific's demographics file into a table without IDs. May be repeated.",
    ),
]
DATA = Path("study-data")
FIGURES = (".png", ".pdf", ".svg")


def study_in(file: Path | None) -> "Study":
    from dpm_engine.study.config import Study
    from dpm_engine.study.loading import load_study

    return load_study(file) if file else Study()


def write_figure(figure: "Figure", path: Path) -> None:
    from dpm_engine.files import write_bytes
    from dpm_engine.plotting import figure_bytes

    write_bytes(path, figure_bytes(figure, path.suffix[1:].lower()))
    echo(f"Wrote {path}", err=True)
