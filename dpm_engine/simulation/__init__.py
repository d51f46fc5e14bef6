"""Simulated markets: scenarios, sweeps over them, and the paper's figures."""
