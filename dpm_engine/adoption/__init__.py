"""What a firm can learn from its own records before it adopts DPM."""

from dpm_engine.adoption.estimator import LogPrediction
from dpm_engine.adoption.from_files import predict_from_log

__all__ = ["LogPrediction", "predict_from_log"]
