"""Runs the app for `dpm serve` and `dpm demo`."""
