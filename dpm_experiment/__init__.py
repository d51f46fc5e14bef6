"""The oTree app. oTree looks for these names here; importing it needs an oTree project as the working folder."""

from dpm_experiment.models import C, Group, Player, Subsession
from dpm_experiment.runtime.sessions import creating_session
from dpm_experiment.server.data_page import custom_export, custom_export_reports
from dpm_experiment.steps import page_sequence

doc = "People practise real-effort tasks, report values, and work under the Dynamic Pseudomarket or Rotation."

__all__ = [
    "C",
    "Group",
    "Player",
    "Subsession",
    "creating_session",
    "custom_export",
    "custom_export_reports",
    "page_sequence",
]
