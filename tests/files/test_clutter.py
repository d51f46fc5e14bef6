"""Random tables with margins, IDs and remarks. DPM_FUZZ_CASES sets how many are tried."""

import os

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from dpm_engine import InputError
from dpm_engine.files import read_market
from tests.files.forms import FORMS

CASES = int(os.environ.get("DPM_FUZZ_CASES", 100))
TEXT_FORMS = [form for name, form in FORMS.items() if "xlsx" not in name and "1252" not in name]
LABELS = [
    "Total",
    "All",
    "Summe",
    "Moyenne",
    "Average",
    "Yht.",
    "Kokku",
    "Tulemus",
]  # we know only the first five
ABOUT = {
    "Staff no.": lambda rng, n: rng.permutation(90)[:n] + 1,
    "EmployeeID": lambda rng, n: [f"E{each}" for each in rng.permutation(900)[:n]],
    "Hours per week": lambda rng, n: rng.choice([24, 32, 40], n),
    "FTE": lambda rng, n: rng.choice([0.5, 0.8, 1.0], n),
    "Age": lambda rng, n: rng.integers(20, 65, n),
    "Tunnus": lambda rng, n: 40_001 + 10 * rng.permutation(300)[:n],
    "Comments": lambda rng, n: rng.choice(["", "new", "part time"], n),
}
REMARKS = [["100 is best"], ["Source: survey"], ["Asked in May", "by phone"], ["n =", 12], []]


def margins():
    return st.lists(
        st.tuples(st.sampled_from(LABELS), st.sampled_from([np.sum, np.mean])),
        max_size=2,
        unique_by=lambda each: each[0],
    )


@settings(max_examples=CASES, derandomize=True, deadline=None)
@given(
    seed=st.integers(0, 2**32),
    shape=st.tuples(st.integers(5, 12), st.integers(4, 7)),
    below=margins(),
    beside=margins(),
    about=st.dictionaries(st.sampled_from(sorted(ABOUT)), st.booleans(), max_size=3),
    remarks=st.lists(st.sampled_from(REMARKS), max_size=3),
    numbered=st.booleans(),
    fill=st.sampled_from([None, 1]),
    form=st.sampled_from(TEXT_FORMS),
)
def test_clutter_gives_the_clean_result_or_a_message(
    tmp_path_factory, seed, shape, below, beside, about, remarks, numbered, fill, form
):
    rng, (n, k) = np.random.default_rng(seed), shape
    values = rng.integers(1, 101, shape)
    workers, types = [f"desk {each}" for each in range(n)], [f"kind {each}" for each in range(k)]
    grid = np.column_stack([values, *(summary(values, axis=1) for _, summary in beside)])
    grid = np.vstack([grid, *(summary(grid, axis=0) for _, summary in below)]).round(1)
    numbers = [[int(cell) if cell % 1 == 0 else cell for cell in column] for column in grid.T.tolist()]
    others = {heading: np.asarray(ABOUT[heading](rng, n)).tolist() + [""] * len(below) for heading in about}
    columns = [
        *[("", list(range(len(grid))))] * numbered,
        ("Name", workers + [label for label, _ in below]),
        *((heading, others[heading]) for heading, first in about.items() if first),
        *zip(types + [label for label, _ in beside], numbers, strict=True),
        *((heading, others[heading]) for heading, first in about.items() if not first),
    ]
    content = form(
        [*map(list, zip(*([heading, *cells] for heading, cells in columns), strict=True)), *remarks]
    )
    path = tmp_path_factory.getbasetemp() / "clutter.csv"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    try:
        market = read_market(path, fill=fill)
    except InputError as error:
        # The only causes: a figure under the table that could be a worker's, or IDs under a heading we do not know.
        assert ["n =", 12] in remarks or "'Tunnus'" in str(error), error  # noqa: PT017
    else:
        assert (list(market.workers), list(market.task_types)) == (workers, types)
        assert market.values.tolist() == values.tolist()
