"""The second part of a crossover's work, under the other rule."""

from dpm_experiment.steps.work import Work


class SecondPart(Work):
    step, listed_as = "second_part", "work"
    part = 2
