"""What the server tells the researcher. The sentences are in text.toml."""

from dpm_engine.prose import Prose

say = Prose(__file__)
