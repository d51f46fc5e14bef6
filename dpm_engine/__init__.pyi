# Editors and mypy read this file, and so does lazy_loader, which needs the imports to be relative.
from .analysis import analyze as analyze
from .equilibrium import solve as solve
from .errors import DpmError as DpmError
from .errors import InputError as InputError
from .firm import predict_from_log as predict_from_log
from .market import Market as Market
from .mechanisms import allocate as allocate
from .planning import calibrate as calibrate
from .planning import diagnose as diagnose
from .planning import power_curve as power_curve
from .prediction.formula import predict_gain as predict_gain
from .simulated_study import simulate_study as simulate_study
from .study.config import Study as Study
from .study.loading import load_study as load_study

__version__: str
