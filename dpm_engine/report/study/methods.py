"""The method in words. The pre-analysis plan and the report print the same paragraphs."""

from dpm_engine.estimation.analyses import analyses_for
from dpm_engine.estimation.estimators import MIN_GROUPS, MIN_GROUPS_TO_ADJUST
from dpm_engine.estimation.jackknife import ALPHA
from dpm_engine.estimation.predictions import FEWEST_FOR_REVERSALS, PREDICTIONS, can_refute
from dpm_engine.estimation.randomisation import DRAWS
from dpm_engine.report.study import outcomes
from dpm_engine.report.study.text import PAPER, analysis_label, describe_flags, prediction_name
from dpm_engine.study.design import Design


def describe_methods(design: Design, prediction: str, choice: bool = False) -> dict[str, str]:
    """A paragraph for each heading, whose further lines are a list. `choice` is whether there is a paid choice."""
    crossover, earlier, unit = design.crossover, not design.live, design.unit
    return {
        "Hypothesis": _hypothesis(prediction),
        "Outcome": _outcome(crossover, earlier, unit),
        "Gain": _gain(crossover, earlier, unit),
        "Prediction": _prediction(design, prediction),
        "The split of the gain": _split(design, prediction),
        "Inference": _inference(design, prediction),
        "Exclusions": (
            f"People who reach no group{', and starters,' if earlier else ''} have no arm and are left out. So "
            f"are people marked as a test, people whose data are erased or withdrawn, and {unit}s still at work when "
            f"the data are exported{', and sessions too small to rank' * (prediction == 'ranked')}. Nobody else is "
            "excluded: dropouts stay in the arm that they were drawn into. Bots are never pooled with people, nor "
            "is one design with another."
        ),
        "What the verdict rests on": _doubts(crossover, prediction),
        "Data quality": f"The test is repeated without people who have any of these flags.\n{describe_flags()}",
        "Secondary analyses": _secondary(design, prediction),
        "What workers get": outcomes.method(design, choice),
    }


def _hypothesis(prediction: str) -> str:
    refuted = (
        " It is refuted if a one-sided test at the same level shows that the excess is below zero. Otherwise the "
        "study is inconclusive."
    )
    return (
        "The Dynamic Pseudomarket (DPM) raises productivity over Rotation by more than the reduced form predicts "
        f"({PAPER}). The excess is the gain minus the prediction. The hypothesis is supported if two one-sided "
        f"tests at the {ALPHA:.0%} level both pass: that the excess is above zero, and that the gain is above zero."
    ) + refuted * can_refute(prediction)


def _outcome(crossover: bool, earlier: bool, unit: str) -> str:
    weighting = (
        "Tasks are pooled over people, because DPM gives people different numbers of tasks."
        if crossover or earlier
        else "Every group has the same weight."
    )
    return (
        "Productivity is successes divided by scheduled work tasks. A task that timed out or was abandoned is a "
        f"failure. The {unit} is the unit of randomisation and of inference. {weighting}"
    ) + earlier * (
        " A participant's market is themselves and the people who reported just before them, and only their own "
        "part of its schedule is done. So balance is that of the drawn schedule."
    )


def _gain(crossover: bool, earlier: bool, unit: str) -> str:
    if crossover:
        return (
            f"Each {unit} works one part under each rule, in a drawn order. The gain is the mean, over the two "
            "orders, of DPM's productivity minus Rotation's. It is not adjusted."
        )
    estimator = (
        "The gain is DPM's productivity minus Rotation's, adjusted for the difference between the arms' means of "
        "two forecasts. The slopes are from a least-squares regression, on the arm and the forecasts, of each "
        "participant's (successes − the arm's productivity × tasks) / the arm's mean number of tasks."
        if earlier
        else "The gain is the coefficient on DPM in a least-squares regression of productivity on the arm and two "
        "forecasts, over DPM and Rotation groups."
    )
    return (
        f"{estimator} One forecast is a weighted mean of the {unit}'s practice success rates by task type, and "
        "the other of the reported values. A person and a type are weighted by the type's arrival probability "
        "times the mean of the person's equilibrium share and an equal share, so both forecasts are fixed before "
        f"the arm is drawn. With no practice data, or fewer than {MIN_GROUPS_TO_ADJUST} {unit}s in an arm, the "
        "gain is not adjusted."
    )


def _prediction(design: Design, prediction: str) -> str:
    who = "who had Rotation first" if design.crossover else "in the Rotation arm"
    older = (
        "\nThe plain prediction is the reduced form with an unrounded κ. It takes g_x, g_y and g_both as the means "
        "of a, b and min(a, b). Its reversal rate is the share of participants under Rotation for whom r and a − b "
        "differ in sign; a tie in only one of them counts as half. With m the mean of a − b, the centred prediction "
        "first takes m/2 from each a, adds m/2 to each b, and takes the mean of r from each r."
    )
    return (
        f"The {prediction_name(prediction)} decides. Let a and b be a participant's success rates under Rotation in "
        "bins x and y, and r the log of their mean report in x over that in y. Participants with no task in one bin "
        "have no rates.\nThe ranked prediction is DPM's gain in a market of the two bins, as a mean over every team "
        f"that can be formed from a session's participants {who}. Let κ be the team's size times bin x's share of "
        "the expected load, not rounded. The κ members with the highest r get bin x and the rest get bin y, and "
        "members with equal r share their places. Sessions are weighted by their "
        f"{'scheduled tasks' if design.pooled else 'numbers of groups'}. A session that cannot fill a team once any "
        f"one {design.unit} is left out joins the largest session with the same settings, or else is left out.\nThe "
        "paper's prediction is the reduced form with κ rounded and the reversal rate taken from the work under DPM, "
        "where a tie favours bin x. Two readings are ours: g_x, g_y and g_both are the means of a, b and a·b over "
        "everyone who has rates, and the reversal rate is a share of those who met both bins under DPM, of whom "
        f"there must be {FEWEST_FOR_REVERSALS}."
    ) + older * (not can_refute(prediction))


def _split(design: Design, prediction: str) -> str:
    who = " of those who had Rotation first" * (design.crossover and can_refute(prediction))
    return (
        f"Sorting is the gain from applying the equilibrium shares to the success rates under Rotation{who}. Finer "
        "sorting is sorting minus the prediction: what DPM gains by seeing task types and not only bins. "
        "Specialising is the gain minus sorting: learning, boredom, effort and leaving. The prediction, finer "
        "sorting and specialising add up to the gain."
    )


def _inference(design: Design, prediction: str) -> str:
    unit = design.unit
    own = (
        f" For the prediction and finer sorting, they are the number of {unit}s that began under Rotation, minus 1."
        * PREDICTIONS[prediction].from_one_arm(design)
    )
    again = {"ranked": ", ranking people again", "centred": ", with the centring fixed"}.get(prediction, "")
    return (
        f"Standard errors come from a delete-one-{unit} jackknife, stratified by {design.arm_word}, that re-estimates "
        f"the gain and the prediction each time{again}. The tests and the 95% intervals use Student's t. Its degrees "
        f"of freedom are the number of {unit}s minus 2{', and minus one for each forecast' * (not design.crossover)}."
        f"{own} There is no verdict with fewer than {MIN_GROUPS} {unit}s in either {design.arm_word}."
    )


def _doubts(crossover: bool, prediction: str) -> str:
    newer = can_refute(prediction)
    rules = [
        "The verdict says what else it may rest on. These warnings do not change it.",
        "The choice of prediction: one of the ranked prediction and the paper's supports, and the other refutes."
        if newer
        else "The choice of prediction: the plain and the centred one give different verdicts.",
        "Repetition: it is supported, but finer sorting is not shown to be above zero.",
        "Carry-over: it is supported, but the first part alone does not show a gain." * (newer and crossover),
        "The choice of bins: it is supported, but not under another split whose prediction is shown to be higher."
        * newer,
        "Attrition: the people who stayed would give support and everyone does not, or the reverse, and leaving "
        "favoured the verdict given; or it is supported, attrition differs between the rules (two-sided), and Lee's "
        f"(2009) lower bound on the gain{' in the first part' * crossover} is not above both the prediction and "
        f"zero{'; or it is refuted, but not among the people who stayed' * newer}.",
    ]
    return "\n".join(filter(None, rules))


def _secondary(design: Design, prediction: str) -> str:
    _, *others = (analysis_label(name, capital=False) for name in analyses_for(design, prediction))
    own = (
        "the order effect, which is the gain when DPM came second minus the gain when it came first"
        if design.crossover
        else "each further arm's gain over Rotation, and DPM's over a shuffled arm, with no correction for "
        "multiple comparisons"
    )
    return (
        f"None of these changes the verdict. The test is repeated in these ways: {'; '.join(others)}; and under "
        f"each other split into bins. Also reported are {own}; and a one-sided randomisation test of no gain that "
        f"reassigns {design.arm_word}s within blocks (exact, or {DRAWS:,} draws)."
    )
