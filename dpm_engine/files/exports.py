"""A study's two exports, and a file of abilities."""

from io import StringIO
from pathlib import Path

import numpy as np
import pandas as pd

from dpm_engine.files.text import read_text


def read_exports(trials_path: str | Path, reports_path: str | Path) -> tuple[pd.DataFrame, pd.DataFrame]:
    names = dict.fromkeys(("session", "group", "participant", "task_type"), str)
    trials, reports = (
        pd.read_csv(StringIO(read_text(path)), dtype=names, keep_default_na=False, na_values=[""])
        for path in (trials_path, reports_path)
    )
    return trials, reports


def read_abilities(path: str | Path) -> np.ndarray:
    return pd.read_csv(StringIO(read_text(path))).to_numpy(dtype=float)
