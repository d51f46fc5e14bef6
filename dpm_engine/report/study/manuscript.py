"""What can go into a manuscript as it is: the main table and a paragraph. Both carry the verdict's warnings."""

from dpm_engine.estimation.findings import Findings
from dpm_engine.prose import Prose
from dpm_engine.report.exhibits import Cell, Part, PValue, ReportTable, WithInterval
from dpm_engine.report.study.notes import list_cautions
from dpm_engine.report.study.text import PAPER, PREDICTIONS, arm_name, capital, own_bins, sample_size
from dpm_engine.report.study.verdict import Verdict
from dpm_engine.study.design import COMPARED

say = Prose(__file__)


def main_result(found: Findings, verdict: Verdict) -> list[Part]:
    main = found.main
    shown = {f"Productivity, {arm_name(rule)} (%)": found.table["productivity"][rule] for rule in COMPARED}
    shown |= {
        "Gain of DPM": main["gain"],
        capital(PREDICTIONS[found.prediction_kind]): main["prediction"],
        "Excess": main["excess"],
        "Of which finer sorting": main["finer_sorting"],
        "Of which specialising": main["specialising"],
    }
    for kind, name in PREDICTIONS.items():
        if other := found.analyses.get(kind):
            shown |= {capital(name): other["prediction"], f"Excess over the {name}": other["excess"]}
    rows: list[dict[str, Cell]] = [
        {"Measure": label, "Estimate": WithInterval(each), "p": PValue(each.p_value) if each.tested else None}
        for label, each in shown.items()
    ]
    note = f"{say('note', **_facts(found))} {verdict.headline}"
    title = "DPM's gain in productivity, against the prediction"
    return [say("hypothesis"), ReportTable("main", title, rows, note, warnings=_warnings(found, verdict))]


def methods_paragraph(found: Findings) -> str:
    sample = found.exports.sample
    return say(
        "paragraph",
        **_facts(found),
        paper=PAPER,
        practised=float(sample.practice_tasks.mean()),
        types=len(found.exports.types),
        bins=own_bins(found),
        sizes=sorted(set(sample.market_sizes.tolist())),
        tasks=float(sample.tasks.sum(axis=1).mean()),
        prediction=found.prediction_kind,
        freedom=int(found.main["excess"].freedom),
    )


def manuscript_text(found: Findings, verdict: Verdict) -> str:
    """Join the method and its result into the paragraph of methods.txt."""
    sentences = [methods_paragraph(found), verdict.headline, verdict.figures, *verdict.beside]
    return " ".join([*sentences, _warnings(found, verdict)]).strip()


def _warnings(found: Findings, verdict: Verdict) -> str:
    return " ".join([*verdict.warnings, *list_cautions(found)])


def _facts(found: Findings) -> dict[str, object]:
    return {
        "design": found.exports.design,
        "sample": sample_size(found),
        "adjusted": found.adjusted,
        "conditions": [each.name for each in found.conditions.levels] if found.conditions else [],
        "abandoned": bool(found.exports.sample.left.any()),
    }
