"""The method in words. The pre-analysis plan and the report print the same paragraphs."""

from dpm_engine.analysis.estimators import MIN_GROUPS, MIN_GROUPS_TO_ADJUST
from dpm_engine.analysis.jackknife import ALPHA
from dpm_engine.analysis.randomisation import DRAWS

PAPER = 'Terence Highsmith II, "Do Preferences Matter in Balanced Task Allocation?"'

METHODS = {
    "Hypothesis": (
        "The Dynamic Pseudomarket (DPM) raises productivity over Rotation by more than the reduced form "
        f"predicts ({PAPER}). The excess is the gain minus the prediction. The null hypothesis is that the "
        f"excess is at most zero, and the test is one-sided at the {ALPHA:.0%} level."
    ),
    "Outcome": (
        "A group's productivity is its successes divided by its scheduled work tasks. A task that timed out "
        "or was abandoned is a failure. The group is the unit of randomisation and of inference, and every "
        "group has the same weight."
    ),
    "Gain": (
        "The gain is the coefficient on DPM in a least-squares regression of productivity on the arm and two "
        "forecasts, over DPM and Rotation groups. One forecast averages the members' practice success rates "
        "by task type, and the other their reported values. Both weight a member and a type by the type's "
        "arrival probability times the mean of the member's equilibrium share and an equal share, so both "
        f"are fixed before the arm is drawn. With no practice data, or fewer than {MIN_GROUPS_TO_ADJUST} "
        "groups in an arm, the gain is the plain difference in means."
    ),
    "Prediction": (
        "The prediction is the reduced form with an unrounded cutoff κ, estimated from the Rotation arm's "
        "work stage. With a and b a participant's success rates in bins x and y, g_x, g_y and g_both are the "
        "means of a, b and min(a, b). The reversal rate is the share of participants for whom “mean report "
        "in x ≥ mean report in y” and “a ≥ b” disagree. Participants with no task in one bin are left out of "
        "these four means. Where groups differ in size, weights or arrivals, the prediction is the mean over "
        "groups."
    ),
    "Inference": (
        "Standard errors come from a delete-one-group jackknife, stratified by arm, that re-estimates the "
        "gain and the prediction each time. The test and the 95% intervals use Student's t, with the number "
        "of groups less the number of regression coefficients as degrees of freedom. There is no verdict "
        f"with fewer than {MIN_GROUPS} groups in either arm."
    ),
    "Exclusions": (
        "People who reach no group have no arm and are left out, as are groups still at work when the data "
        "are exported. Nobody else is excluded: dropouts stay in the arm that they were drawn into. Bots are "
        "never pooled with people."
    ),
    "Secondary analyses": (
        "None of these changes the verdict: the gain adjusted for the practice score alone, and unadjusted; "
        f"a one-sided randomisation test of no gain that reassigns arms within blocks (exact, or {DRAWS:,} "
        "draws); the paper's literal estimators; the other splits into bins; completers only; the gain "
        "expected from sorting alone; and each further arm's gain over Rotation, with no correction for "
        "multiple comparisons."
    ),
}
