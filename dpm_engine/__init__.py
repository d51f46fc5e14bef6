"""Balanced task allocation: the equilibrium, the mechanisms, the prediction and the test of it."""

import lazy_loader

__version__ = "2.0.0"

# The names are in __init__.pyi. Each loads on first use, so that `dpm --help` does not wait for NumPy and pandas.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
