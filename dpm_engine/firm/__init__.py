"""A manager's job: compare the rules on a team's own records, estimate the gain, and recommend one."""

from dpm_engine.firm.estimator import LogPrediction
from dpm_engine.firm.reading import predict_from_log, read_team
from dpm_engine.firm.recommendation import Recommendation, recommend

__all__ = ["LogPrediction", "Recommendation", "predict_from_log", "read_team", "recommend"]
