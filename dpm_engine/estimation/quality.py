"""Signs that a participant's data may not be honest work. The verdict keeps everyone; a second test does not."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from dpm_engine.estimation.joining import Exports
from dpm_engine.study.automation import SCRIPTED, signs_of

FAST = 0.25  # of the median time of right answers to the same type
FAST_SECONDS = 1  # whatever that median is, as it says nothing when most people rush
OFTEN = 0.25  # of a person's work tasks
MOSTLY = 0.75  # of their answers
FEWEST_ANSWERS = 8  # with fewer, honest answers repeat by chance


@dataclass(frozen=True)
class Quality:
    flagged: dict[str, int]  # people, for each flag that the exports have the data for
    people: int  # with any flag


def flag_people(exports: Exports) -> pd.DataFrame:
    """One row per analysed person, and one column for each flag that the exports have the data for."""
    members, trials = exports.members.index, exports.trials
    work = trials[(trials["stage"] == "work") & trials["person_row"].isin(members)]
    work = work[work["status"] != "abandoned"]
    answered = work[work["status"] != "timed_out"]

    def per_person(rows: pd.DataFrame) -> pd.Series:
        return rows["person_row"].value_counts().reindex(members, fill_value=0)

    def often(rows: pd.DataFrame) -> pd.Series:
        return per_person(rows) >= np.maximum(OFTEN * per_person(work), 1)

    flags = {}
    if work["seconds"].notna().any():
        usual = answered[answered["success"] == 1].groupby("type_row")["seconds"].median()
        limit = np.fmax(FAST * answered["type_row"].map(usual), FAST_SECONDS)
        flags["fast"] = often(answered[answered["seconds"] < limit])
    if (work["answer"] != "").any():
        alike = answered[answered["success"] == 0].groupby(["person_row", "type_row", "answer"]).size()
        commonest = alike[alike > 1].groupby(level=[0, 1]).max().groupby(level=0).sum()
        answers = per_person(answered)
        repeats = commonest.reindex(members, fill_value=0)
        flags["junk"] = (answers >= FEWEST_ANSWERS) & (repeats >= MOSTLY * answers)
    values = exports.sample.values
    flags["flat"] = pd.Series((values == values[:, :1]).all(axis=1), members)
    if work["pastes"].notna().any():
        flags["pasted"] = per_person(work[work["pastes"] > 0]) > 0
    if work["focus_losses"].notna().any():
        flags["distracted"] = often(work[work["focus_losses"] > 0])
    before_choice = trials[trials["stage"] != "chosen"]
    if exports.members["webdriver"].notna().any() or (before_choice["input"] != "").any():
        scripted = per_person(before_choice[before_choice["input"] == SCRIPTED])
        signs = map(signs_of, exports.members["webdriver"], scripted)
        flags["automated"] = pd.Series(list(map(bool, signs)), members, bool)
    return pd.DataFrame(flags)
