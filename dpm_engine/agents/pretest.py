"""What readers made of the pages: a summary, and each one's transcript."""

from collections import Counter
from collections.abc import Mapping
from pathlib import Path

from dpm_engine.agents.reading import Reader
from dpm_engine.files import write_bytes
from dpm_engine.prose import fill_template

SUMMARY, TRANSCRIPTS = "pretest.md", "transcripts"


def write_pretest(readers: Mapping[str, Reader], out: Path) -> None:
    """Write the files for these readers, by participant ID. Every count is of people."""
    first_tries, missed, refused, failures = [], Counter[str](), Counter[str](), Counter[str]()
    (out / TRANSCRIPTS).mkdir(exist_ok=True)
    for name, reader in readers.items():
        tries = [each.missed for each in reader.transcript if each.missed is not None]
        first_tries += [not wrong for wrong in tries[:1]]
        missed.update(sorted({question for wrong in tries for question in wrong}))
        forms = (each for each in reader.transcript if each.refusal is not None and each.missed is None)
        refused.update(sorted({f"{each.page.step}: {each.refusal}" for each in forms}))
        if reader.failure:
            failures[f"{reader.transcript[-1].page.step}: {reader.failure}"] += 1
        _write(out / TRANSCRIPTS / f"{name}.md", "transcript.md", name=name, reader=reader)
    _write(
        out / SUMMARY,
        SUMMARY,
        readers=Counter(reader.agent.label for reader in readers.values()).most_common(),
        took=len(first_tries),
        passed=sum(first_tries),
        missed=missed.most_common(),
        refused=refused.most_common(),
        failures=failures.most_common(),
    )


def forget_pretest(out: Path) -> None:
    """Delete an earlier demo's pre-test, which would be taken for the new one's."""
    for file in (out / SUMMARY, *(out / TRANSCRIPTS).glob("????????-[0-9]*.md")):
        file.unlink(missing_ok=True)


def _write(file: Path, template: str, **facts: object) -> None:
    text = fill_template(Path(__file__).with_name(template), **facts)
    write_bytes(file, f"{text}\n".encode(errors="replace"))
