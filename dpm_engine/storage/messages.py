"""Why a folder or a database is refused. The sentences are in messages.toml."""

from dpm_engine.prose import Prose

say = Prose(__file__)
