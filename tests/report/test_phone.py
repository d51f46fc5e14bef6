"""The report on a phone."""

import pytest

from dpm_engine.analysis import write_report
from tests.experiment.conftest import browser  # noqa: F401

pytestmark = pytest.mark.slow


def test_the_main_table_and_every_verdict_fit(browser, exports, tmp_path):  # noqa: F811
    write_report(*exports, tmp_path / "report.html")
    page = browser.new_page(viewport={"width": 360, "height": 740})
    page.goto((tmp_path / "report.html").as_uri())
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert page.locator(".scroll").first.evaluate("table => table.scrollWidth - table.clientWidth") == 0
    verdicts = page.get_by_role("columnheader", name="Verdict").bounding_box()
    assert verdicts["x"] + verdicts["width"] <= 360
    page.close()
