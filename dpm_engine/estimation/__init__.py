"""Exports in, numbers out. `dpm_engine.analysis` joins these numbers with the words of `dpm_engine.report`."""
