"""DPM's predicted gain: the paper's formula, its inputs, and the gain from ranking workers."""
