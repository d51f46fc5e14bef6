"""The recipe for a new analysis: an entry in `KEPT`."""

import pytest

from dpm_engine import analyze
from dpm_engine.estimation.findings import KEPT
from tests.analysis.exports import make_exports, study_with


def test_a_new_analysis_reaches_the_result(monkeypatch):
    monkeypatch.setitem(KEPT, "keen", lambda found: found.exports.sample.values.max(axis=1) >= 60)
    trials, reports = make_exports(16, study_with(tasks_per_person=12))
    lukewarm = reports.groupby("participant")["value"].transform("max") < 60
    keen = analyze(trials, reports.assign(excluded=lukewarm.map({True: "test", False: ""})))
    result = analyze(trials, reports)
    shown = result.tidy().query("analysis == 'keen' and term == 'gain'")["estimate"].item()
    assert shown == pytest.approx(keen.gain) != result.gain
