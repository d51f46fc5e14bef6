"""The appendix: every page as a participant sees it, a sample puzzle of each type, and every other text."""

import json
import os
import re
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from dpm_engine.errors import DpmError
from dpm_engine.files import write_bytes
from dpm_engine.hosting import process
from dpm_engine.prose import fill_template
from dpm_engine.storage.folder import DataFolder
from dpm_engine.study.config import Study
from dpm_engine.study.text import english

_TEMPLATE = Path(__file__).with_name("appendix.html")
# All that example.js needs of page.js.
_FILL = re.compile(r"^function fill\(.*?^}\n", re.MULTILINE | re.DOTALL)


def write_appendix(study: Study, path: Path, condition: str = "") -> None:
    """Write the appendix. Bots play the real pages, so nothing in it comes from a participant."""
    with TemporaryDirectory(prefix="dpm-appendix-") as scratch:
        project, seen = DataFolder(scratch, database_url="").project, Path(scratch, "seen.json")
        # Own apps are not shown, and one that asks for the person's condition would find none here.
        process.lay_out_project(project, study.model_copy(update={"app_files": ()}))
        played = subprocess.run(
            process.command("walkthrough", data=scratch, out=seen),
            capture_output=True,
            env=os.environ | {"DPM_ABILITIES": "", "DPM_AGENTS": ""},
        )
        if played.returncode:
            reason = played.stderr.decode(errors="replace").strip()
            raise DpmError(f"The pages of the appendix could not be drawn.\n{reason}")
        shown = json.loads(seen.read_text(encoding="utf-8"))
    style, page_script, example = (
        (process.STATIC / name).read_text("utf-8") for name in ("study.css", "page.js", "example.js")
    )
    has_example = any('id="worked-example"' in page["html"] for page in shown["pages"])
    html = fill_template(
        _TEMPLATE,
        title=study.title,
        condition=condition,
        language=study.language,
        direction=shown["direction"],
        style=style,
        script=_FILL.findall(page_script)[0] + example if has_example else "",
        has_choice=study.choice is not None,
        pages=[page | _parts(page["html"]) for page in shown["pages"]],
        samples=shown["samples"],
        texts=list((english() | study.text).items()),
    )
    write_bytes(path, html.encode())


def _parts(page: str) -> dict[str, str]:
    """Cut a page into its main part and its footer. What comes before the heading holds the bot's addresses."""
    body = page[page.index("<h1") : page.rindex("</body>")].replace("<details", "<details open")
    main, _, footer = body.partition("</main>")
    return {"main": main, "footer": footer}
