"""The test as the manual states it, person by person, with pandas, statsmodels and the solver."""

import numpy as np
import pandas as pd
import statsmodels.formula.api as smf

from dpm_engine import Market, predict_gain, solve

WHO = ["session", "participant"]


class Reference:
    def __init__(self, trials, reports):
        self.live = reports["partners"].isna().all()
        reports = reports.assign(condition=reports.get("condition", ""))
        grouped = reports.dropna(subset="group")
        self.values = reports.pivot(index=WHO, columns="task_type", values="value")
        people = grouped.drop_duplicates(WHO).set_index(WHO)
        self.people = people.assign(
            arm=people["treatment"].str.split("|").str[0], unit=people.groupby(["session", "group"]).ngroup()
        )
        cells = grouped[[*WHO, "task_type", "bin", "value", "weight", "arrival_probability"]]
        self.cells = cells.join(self.people[["arm", "unit", "condition"]], on=WHO).set_index(
            [*WHO, "task_type"]
        )
        self._count(trials.dropna(subset="group"))
        self._score_abandoned()
        self._describe_people()

    def _count(self, trials):
        cells, key = self.cells, [*WHO, "task_type"]
        work = trials[(trials["stage"] == "work") & (trials["part"] != 2)].sort_values("period")
        work = work.assign(reached=work["status"] != "abandoned")
        for who, own in work.groupby(WHO):
            if self.people.loc[who, "ending"] == "idle" and not own["reached"].all():
                for row in own[own["reached"]].index[::-1]:
                    if own.loc[row, "status"] != "timed_out":
                        break
                    work.loc[row, "reached"] = False
        counts = work.groupby(key).agg(tasks=("success", "size"), n=("reached", "sum"), s=("success", "sum"))
        cells[list(counts)] = counts.reindex(cells.index, fill_value=0)
        cells["practice"] = trials[trials["stage"] == "practice"].groupby(key)["success"].mean()

    def _score_abandoned(self):
        cells = self.cells.reset_index()
        by_person = cells.groupby(WHO)
        cells["mean_practice"] = by_person["practice"].transform("mean")
        cells["relative"] = cells["value"] / by_person["value"].transform("mean")
        cells["level"] = cells["session"] + cells["condition"] + cells["task_type"]
        seen = cells[cells["n"] > 0]
        formula = "I(s / n) ~ 0 + level + practice + mean_practice + relative + arm"
        fit = smf.wls(formula, seen, weights=seen["n"] / (seen["n"] + 10)).fit().predict(cells)
        chance = ((cells["s"] + 10 * fit) / (cells["n"] + 10)).clip(0, 1)
        self.cells["expected"] = (cells["s"] + (cells["tasks"] - cells["n"]) * chance).to_numpy()
        compared = cells[cells["arm"].isin(["dpm", "rotation"])]
        self.reached = compared["n"].sum() / compared["tasks"].sum()

    def _describe_people(self):
        rows = {who: self._describe(who, own.droplevel(WHO)) for who, own in self.cells.groupby(WHO)}
        people = self.people[["arm", "unit", "condition"]].join(pd.DataFrame(rows).T.rename_axis(WHO))
        people = people[people["arm"].isin(["dpm", "rotation"])]
        mean_tasks = people.groupby(["session", "condition"])["tasks"].transform("mean")
        self.people = people.assign(weight=1 / people["n"] if self.live else mean_tasks)

    def _describe(self, who, own):
        (session, name), about = who, self.people.loc[who]
        if self.live:
            members = list(self.people.index[self.people["unit"] == about["unit"]])
        else:
            members = [(session, each) for each in (*about["partners"].split("|"), name)]
        values, place, n = self.values.loc[members, own.index], members.index(who), len(members)
        arrivals, x, y = own["arrival_probability"], own["bin"] == "x", own["bin"] == "y"
        shares = solve(Market(values.to_numpy(), own["weight"].to_numpy(), arrivals.to_numpy())).shares[place]

        # The tilt is the solver's, in the market of two bins.
        binned = np.column_stack([values.loc[:, each].mean(axis=1) for each in (x, y)])
        f, (w_x, w_y) = arrivals[x].sum(), (np.average(own["weight"][b], weights=arrivals[b]) for b in (x, y))
        mean_weight = f * w_x + (1 - f) * w_y
        share_x = solve(Market(binned, [w_x, w_y], [f, 1 - f])).shares[place, 0]
        a, b = (own["expected"][each].sum() / (own["tasks"][each].sum() or np.nan) for each in (x, y))
        rates = (own["expected"] / own["tasks"]).fillna(
            own["expected"].sum() / (own["tasks"].sum() or np.nan)
        )
        exposure = arrivals * (shares + 1 / n)
        return {
            **{"n": n, "f": f, "w_x": w_x, "w_y": w_y, "a": a, "b": b},
            **own[["tasks", "expected"]].sum(),
            "tilt": (n * share_x - 1) * f * w_x / mean_weight,
            "edge": mean_weight * (a / w_x - b / w_y),
            "lean": np.sign(round(binned[place, 0] - binned[place, 1], 9)),
            "exposure": exposure.sum(),
            "practice": exposure @ own["practice"],
            "reports": exposure @ own["value"],
            "dpm_tasks": n * arrivals @ shares,
            "dpm_successes": n * (arrivals * shares) @ rates,
            "rotation_successes": arrivals @ rates,
        }

    def gain(self, people):
        units = people.groupby(["arm", "unit", "condition"]).sum().reset_index()
        for forecast in ("practice", "reports"):
            units[forecast] /= units["exposure"]
        units["dpm"] = 1.0 * (units["arm"] == "dpm")
        dummies = pd.get_dummies(units["condition"], drop_first=True, dtype=float)
        units, covariates = units.join(dummies), ["practice", "reports", *dummies]
        design = np.column_stack([np.ones(len(units)), units[["dpm", *covariates]]])
        if self.live:
            return np.linalg.lstsq(design, units["expected"] / units["tasks"])[0][1]
        means = units.groupby("dpm")[["expected", "tasks", *covariates]].mean()
        means["rate"] = means["expected"] / means["tasks"]
        own = means.loc[units["dpm"]].reset_index()
        slopes = np.linalg.lstsq(design, (units["expected"] - own["rate"] * units["tasks"]) / own["tasks"])[0]
        gaps = means.loc[1] - means.loc[0]
        return gaps["rate"] - slopes[2:] @ gaps[covariates]

    def figures(self, people):
        rotation = people[(people["arm"] == "rotation") & (people["tasks"] > 0)]
        totals = rotation["weight"] @ rotation[["dpm_successes", "dpm_tasks", "rotation_successes"]]
        sorting = totals.iloc[0] / totals.iloc[1] - totals.iloc[2] / rotation["weight"].sum()

        both = rotation.dropna(subset=["a", "b"])
        a, b, weights = both["a"], both["b"], both["weight"] / both["weight"].sum()
        ranked = weights @ ((both["tilt"] - weights @ both["tilt"]) * both["edge"])
        ranked *= len(both) / (len(both) - (0 if self.live else 0.5))
        prefers_y = both["lean"].map({-1: 1, 0: 0.5, 1: 0})
        reversal = weights @ (a * (1 - b) * prefers_y + b * (1 - a) * (1 - prefers_y))
        reversal /= weights @ (a * (1 - b) + b * (1 - a))
        rates = weights @ a, weights @ b, weights @ (a * b)
        markets = weights.groupby([both[each] for each in ("n", "f", "w_x", "w_y")]).sum()
        paper = sum(share * predict_gain(n, *rates, *bins, reversal) for (n, *bins), share in markets.items())
        gain = self.gain(people)
        return {
            **{"gain": gain, "prediction": ranked, "excess": gain - ranked, "sorting": sorting},
            **{"finer_sorting": sorting - ranked, "specialising": gain - sorting},
            **{"paper": paper, "reversal_rate": reversal},
        }

    def estimates(self):
        """Each figure, and its standard error from estimating again without each unit."""
        people, arms = self.people, self.people.groupby("unit")["arm"].first()
        again = pd.DataFrame(
            [self.figures(people[people["unit"] != unit]) for unit in arms.index], arms.index
        )
        variance = again.groupby(arms).var(ddof=0).mul(arms.value_counts() - 1, axis=0).sum()
        return pd.Series(self.figures(people)), np.sqrt(variance) / self.reached
