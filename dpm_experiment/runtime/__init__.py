"""What every step needs while a study runs: its session, the clock, a person's progress, and oTree."""
