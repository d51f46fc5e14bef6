"""Commands that set a study up and run it: init, preview and serve."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from dpm_engine.cli.options import DATA, Data, Seed
from dpm_engine.errors import InputError
from dpm_engine.hosting import process
from dpm_engine.prose import Prose

app = typer.Typer()
say = Prose(__file__)
StudyFile = Annotated[
    Path | None,
    typer.Option("--study", metavar="FILE", help="A study file. Default: study.toml, if there is one."),
]


@app.command()
def init(
    file: Annotated[
        Path | None,
        typer.Argument(
            help="Where to write it.",
            show_default="study.toml; with --text, text.toml; with --deploy or --examples, a folder of that name; "
            "with --otree, this folder",
        ),
    ] = None,
    text: Annotated[bool, typer.Option("--text", help="Write the participants' text to translate.")] = False,
    online: Annotated[
        bool, typer.Option("--online", help="Write the same design for Prolific, with completion codes.")
    ] = False,
    deploy: Annotated[
        bool, typer.Option("--deploy", help="Write or update a folder to push to Heroku or Render.")
    ] = False,
    study_file: StudyFile = None,
    region: Annotated[
        Literal["eu", "us"] | None, typer.Option(help="With --deploy: where participants' data is kept.")
    ] = None,
    examples: Annotated[
        bool, typer.Option("--examples", help="Write an invented help desk's tables, and an example agent.")
    ] = False,
    otree: Annotated[bool, typer.Option("--otree", help="Copy our app into your own oTree project.")] = False,
) -> None:
    """Write a commented study file to edit, or a folder that deploys a study."""
    from dpm_engine.study.starter import starter_text
    from dpm_engine.study.text import english_file

    if text + examples + otree + (deploy or online) > 1:
        raise InputError(say("one_kind_of_file"))
    if study_file and not deploy:
        raise InputError(f"--study goes with --deploy. To write a study file, run: dpm init {study_file}")
    if region and not deploy:
        raise InputError("--region goes with --deploy. Add that, or leave it out.")
    if deploy:
        return _init_deploy(file or Path("deploy"), study_file, online, region)
    if otree:
        return _init_otree(file or Path())
    if examples:
        return _init_examples(file or Path("examples"))
    file = file or Path("text.toml" if text else "study.toml")
    _write_new({file: (english_file() if text else starter_text(online)).encode()})
    print(say("wrote_text" if text else "wrote_study", file=file, online=online))
    return None


def _write_new(files: dict[Path, bytes]) -> None:
    from dpm_engine.files import write_bytes

    if there := next(filter(Path.exists, files), None):
        raise InputError(f"{there} exists already, and was left as it is. Give another name.")
    for file, content in files.items():
        write_bytes(file, content)


def _init_otree(project: Path) -> None:
    copy = project / process.APP.name
    if not (project / "settings.py").is_file():
        raise InputError(f"There is no settings.py in {project.resolve()}. Name your oTree project's folder.")
    if copy.exists():
        raise InputError(f"{copy} exists already, and was left as it is. Delete it to get a new copy.")
    process.copy_files(process.APP, copy)
    print(say("wrote_app", copy=copy))


def _init_examples(folder: Path) -> None:
    examples = sorted(process.project_source().glob("examples/*.*"))
    files = {
        folder / each.name: each.read_bytes() for each in examples if each.suffix in (".csv", ".py", ".txt")
    }
    if not files:
        raise InputError("This copy of the program came from a deploy folder, which holds no examples.")
    _write_new(files)
    print(*(f"Wrote {file}" for file in files), sep="\n")


def _init_deploy(folder: Path, file: Path | None, online: bool, region: str | None) -> None:
    from dpm_engine.hosting import deploy
    from dpm_engine.study.loading import USUAL_STUDY_FILE
    from dpm_engine.study.starter import starter_text

    copy = folder / USUAL_STUDY_FILE
    has_copy = deploy.is_deploy_folder(folder) and copy.exists()
    source = file or next(filter(Path.exists, [USUAL_STUDY_FILE]), None)
    if online and (source or has_copy):
        raise InputError(f"--online writes a new study file, but there is {source or copy}. Leave it out.")
    if has_copy and not file:  # the copy may have been edited
        if source and any(
            not (folder / name).is_file() or (folder / name).read_bytes() != content
            for name, content in deploy.study_files(source).items()
        ):
            raise InputError(say("which_to_deploy", source=source, folder=folder, copy=copy))
        source = copy
    study = deploy.study_files(source) if source else {copy.name: starter_text(online).encode()}
    is_placed = deploy.is_deploy_folder(folder) and deploy.has_region(folder)
    deploy.write_deploy_folder(folder, study, region)
    print(say("wrote_deploy", folder=folder, source=source, copy=copy, region=region, is_placed=is_placed))
    if region:
        print(deploy.heroku_commands(region))


@app.command()
def preview(
    study_file: StudyFile = None,
    port: Annotated[int, typer.Option(min=0, max=65535, help="The port. Default: a free one.")] = 0,
    seed: Seed = 0,
) -> None:
    """Play the study alone in your browser, with simulated partners. You can skip steps, and nothing is kept."""
    from dpm_engine.study.loading import USUAL_STUDY_FILE

    if study_file is None and USUAL_STUDY_FILE.exists():
        study_file = USUAL_STUDY_FILE
    print(f"Study:   {study_file or 'the defaults; `dpm init` writes a file'}", flush=True)
    process.hand_over(process.command("preview", study=study_file, port=port, seed=seed))


@app.command()
def serve(
    study_file: StudyFile = None,
    data: Data = DATA,
    host: Annotated[
        str, typer.Option(help="The address to listen on; 0.0.0.0 admits other computers.")
    ] = "127.0.0.1",
    port: Annotated[
        int, typer.Option(min=0, max=65535, envvar="PORT", help="The port; 0 picks a free one.")
    ] = 8000,
    new_session: Annotated[
        bool, typer.Option("--new-session", help="Open fresh seats. Earlier sessions are kept.")
    ] = False,
    platform: Annotated[
        bool,
        typer.Option(
            "--platform",
            help="Use on a host that wipes its disk, or starts a new server before it stops the old. "
            "Heroku and Render are recognised without it.",
        ),
    ] = False,
    durable_disk: Annotated[
        bool, typer.Option("--durable-disk", help="Use on such a host if --data is on a disk that lasts.")
    ] = False,
    check: Annotated[
        bool,
        typer.Option("--check", help="Only check that the server could start. The study is not touched."),
    ] = False,
) -> None:
    """Run a study for people. The same command resumes it; without --study, a restart takes the stored study."""
    options = {"data": data, "study": study_file, "new_session": new_session}
    options |= {"platform": platform, "durable_disk": durable_disk}
    if check:
        process.hand_over(process.command("check", **options))
    process.hand_over(process.command("serve", **options, host=host, port=port))
