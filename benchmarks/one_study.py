"""`simulate_study` against bots in the real app: the default study, with agents who learn and leave.

python -m benchmarks.one_study
"""

from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

from benchmarks.harness import duration, print_table, timed
from dpm_engine import Study, analyze, simulate_study
from dpm_engine.hosting.demo import play_demo
from dpm_engine.publishing.export import write_export

AGENTS = Path(__file__).parents[1] / "examples/agents.toml"
DEMOS, SIMULATIONS = 4, 40


def by_bots(seed):
    with TemporaryDirectory() as folder:
        write_export(play_demo(Study(), Study().seats, seed, None, lambda *_: None, AGENTS), Path(folder))
        return [pd.read_csv(Path(folder, f"{name}.csv")) for name in ("trials", "reports")]


def by_simulation(seed):
    data = simulate_study(Study(), AGENTS, DEMOS + seed)  # other seeds, so that the two are independent
    return data.trials, data.reports


def figures(make, seed):
    seconds, (trials, reports) = timed(lambda: make(seed))
    result = analyze(trials, reports)
    assert result.audit.status == "passed"
    return {
        "seconds": seconds,
        "gain": result.gain,
        "prediction": result.prediction,
        "left early": (reports.ending != "finished").mean(),
        "earnings": reports.earnings.mean(),
        "minutes": reports.minutes.mean(),
    }


if __name__ == "__main__":
    by_simulation(0)  # loads the compiled code
    bots = pd.DataFrame(figures(by_bots, seed) for seed in range(DEMOS))
    simulated = pd.DataFrame(figures(by_simulation, seed) for seed in range(SIMULATIONS))
    slow, fast = bots.pop("seconds").median(), simulated.pop("seconds").median()
    print(
        f"Per study: bots {duration(slow)}, simulate_study {duration(fast)}, {slow / fast:.0f} times as fast.\n"
    )
    error = simulated.std() * (1 / DEMOS + 1 / SIMULATIONS) ** 0.5
    print_table(
        [
            "Mean of",
            f"{DEMOS} studies of bots",
            f"{SIMULATIONS} simulated",
            "Standard error of the difference",
        ],
        (
            [name, *(f"{each:.3f}" for each in (bots[name].mean(), simulated[name].mean(), error[name]))]
            for name in bots
        ),
    )
