"""Why a study file is refused. The sentences are in messages.toml; those for participants are in texts/."""

from dpm_engine.prose import Prose

say = Prose(__file__)
