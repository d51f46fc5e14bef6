"""Signs that a participant's data may not be honest work. The verdict keeps everyone; a second test does not."""

import numpy as np
import pandas as pd

from dpm_engine.analysis.joining import Exports

_FAST = 0.25  # of the median time of right answers to the same type
_FAST_SECONDS = 1  # whatever that median is, as it says nothing when most people rush
_OFTEN = 0.25  # of a person's work tasks
_MOSTLY = 0.75  # of their answers
_FEWEST_ANSWERS = 8  # with fewer, honest answers repeat by chance

FLAGS = {
    "fast": (
        f"Very fast answers: at least {_OFTEN:.0%} of their work tasks were answered in less than {_FAST:.0%} "
        f"of the median time of right answers to that type, or in less than {_FAST_SECONDS} second."
    ),
    "junk": (
        f"Junk answers: they gave one and the same wrong answer to each type, for at least {_MOSTLY:.0%} of "
        f"{_FEWEST_ANSWERS} or more answered work tasks."
    ),
    "flat": "Flat report: they gave every task type the same value.",
    "pasted": "Pasted: the browser reported a paste during a work task.",
    "distracted": f"Lost focus: the page lost focus during at least {_OFTEN:.0%} of their work tasks.",
}


def flag_people(exports: Exports) -> pd.DataFrame:
    """One row per analysed person, and one column for each of `FLAGS` that the exports have the data for."""
    members, trials = exports.members.index, exports.trials
    work = trials[(trials["stage"] == "work") & trials["person_row"].isin(members)]
    work = work[work["status"] != "abandoned"]
    answered = work[work["status"] != "timed_out"]

    def per_person(rows: pd.DataFrame) -> pd.Series:
        return rows["person_row"].value_counts().reindex(members, fill_value=0)

    def often(rows: pd.DataFrame) -> pd.Series:
        return per_person(rows) >= np.maximum(_OFTEN * per_person(work), 1)

    flags = {}
    if work["seconds"].notna().any():
        usual = answered[answered["success"] == 1].groupby("type_row")["seconds"].median()
        limit = np.fmax(_FAST * answered["type_row"].map(usual), _FAST_SECONDS)
        flags["fast"] = often(answered[answered["seconds"] < limit])
    if (work["answer"] != "").any():
        alike = answered[answered["success"] == 0].groupby(["person_row", "type_row", "answer"]).size()
        commonest = alike[alike > 1].groupby(level=[0, 1]).max().groupby(level=0).sum()
        answers = per_person(answered)
        repeats = commonest.reindex(members, fill_value=0)
        flags["junk"] = (answers >= _FEWEST_ANSWERS) & (repeats >= _MOSTLY * answers)
    values = exports.sample.values
    flags["flat"] = pd.Series((values == values[:, :1]).all(axis=1), members)
    if work["pastes"].notna().any():
        flags["pasted"] = per_person(work[work["pastes"] > 0]) > 0
    if work["focus_losses"].notna().any():
        flags["distracted"] = often(work[work["focus_losses"] > 0])
    return pd.DataFrame(flags)
