"""What `dpm predict` prints."""

from dpm_engine.cli.views.printing import counted, say, table


def print_tables(n_workers: int, rotation: float, gain: float) -> None:
    table(
        {"Mechanism": ["rotation", "dpm"], "Successes a task": [f"{rotation:.4f}", f"{rotation + gain:.4f}"]}
    )
    say(
        f"Predicted gain with {counted(n_workers, 'worker')}: {gain:z.4f}, "
        f"or {100 * gain:z.1f} percentage points."
    )
