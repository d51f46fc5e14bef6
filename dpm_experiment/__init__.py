"""The oTree app. What an oTree app usually has in this file is in these:

C, Subsession, Group, Player   models.py; the fields are in dpm_engine/storage/stored.py
the study's parameters         the study file, not C; a session config's `study` names it
creating_session               runtime/sessions.py
pages and their live methods   steps/, one file each; their templates are in templates/
page_sequence                  steps/__init__.py, in the order of dpm_engine/study/route.py
custom_export                  server/data_page.py
PlayerBot                      bots.py, by way of tests.py; each page's `play` says what a bot does there
"""

import lazy_loader

doc = "People practise real-effort tasks, report values, and work under the Dynamic Pseudomarket or Rotation."

# oTree looks for these names here. They load on first use, because our launcher must set oTree up before that.
__getattr__, __dir__, __all__ = lazy_loader.attach(
    __name__,
    submod_attrs={
        "models": ["C", "Subsession", "Group", "Player"],
        "runtime.sessions": ["creating_session"],
        "steps": ["page_sequence"],
        "server.data_page": ["custom_export", "custom_export_reports", "custom_export_outcomes"],
    },
)
