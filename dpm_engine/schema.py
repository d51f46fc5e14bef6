"""The columns of the exports, in order. The writer, the reader, the checks and the codebook all read this.

A new column goes at the end, and gets its value in `dpm_engine.publishing.tables`.
"""

from collections.abc import Iterable
from dataclasses import dataclass

SURVEY_PREFIX = "survey_"  # of the columns of a study's own questions
PARTNER = "partner"  # in `excluded`, for someone of a session that was left out


@dataclass(frozen=True)
class Column:
    name: str
    kind: type[str] | type[int] | type[float]
    meaning: str
    required: bool = False  # the analysis cannot do without it


def _by_name(*columns: Column) -> dict[str, Column]:
    return {column.name: column for column in columns}


_WHO = _by_name(
    Column("session", str, "The session's code.", required=True),
    Column(
        "group",
        str,
        "The group's number within its session, in order of forming. With earlier partners each person is "
        "their own group. Empty for a starter, and for a person who reached no group.",
        required=True,
    ),
    Column(
        "participant",
        str,
        "An anonymous ID: the session's code and a seat number. Not a recruitment ID.",
        required=True,
    ),
    Column(
        "treatment",
        str,
        "The group's mechanism, such as dpm or rotation. In a crossover: the part's mechanism on work rows, "
        "and elsewhere the order, such as dpm|rotation. Empty where the group is.",
        required=True,
    ),
)
_TASK_TYPE = Column("task_type", str, "The task type's name.", required=True)

REPORT_COLUMNS = _WHO | _by_name(
    _TASK_TYPE,
    Column("bin", str, "The type's bin in the prediction: x or y.", required=True),
    Column("value", int, "The reported value, 1 to 100. Empty if the person made no report.", required=True),
    Column("weight", float, "The load that one task of this type adds.", required=True),
    Column(
        "arrival_probability",
        float,
        "The chance that an arriving task is of this type, averaged over the schedule.",
        required=True,
    ),
    Column(
        "share",
        float,
        "The person's share of this type in the group's balanced equilibrium, computed in every arm.",
    ),
    Column("price", float, "The price of one task of this type in that equilibrium."),
    Column("block", int, "The randomisation block within the session, from 1."),
    Column("schedule_seed", int, "The seed that, with the reports, gives the group's schedule."),
    Column(
        "ending",
        str,
        "finished, no_consent, failed_check, no_group, idle, left (by the person's choice) or stopped (by the "
        "researcher); in_progress while the person is taking part.",
    ),
    Column("is_bot", int, "1 for a simulated participant, otherwise 0."),
    Column("member", int, "The person's row in the group's market, from 1. Earlier partners come first."),
    Column("type_order", int, "The type's column in the group's market, from 1."),
    Column(
        "arrival_phases",
        str,
        "The type's arrival probability in each equal phase of the schedule, separated by |. In a crossover "
        "each part runs through all the phases.",
    ),
    Column(
        "scheduled_tasks",
        int,
        "The number of tasks in the group's schedule, those of earlier partners and of both parts included.",
    ),
    Column("bound", float, "The bound on imbalance, where the group's mechanism takes one; otherwise empty."),
    Column("earnings", float, "Everything owed to the person, show-up fee included."),
    Column("currency", str, "The currency of the earnings."),
    Column(
        "minutes",
        float,
        "Time from giving consent to the person's last action, without the time that the study's clock stood "
        "still. For a person who did not consent, from their first page.",
    ),
    Column("lobby_seconds", int, "Time spent waiting in the lobby."),
    Column("check_attempts", int, "Tries at the comprehension check."),
    Column(
        "satisfaction",
        int,
        "Closing survey: satisfaction with one's mix of tasks, 1 (low) to 7. Empty if asked after each part.",
    ),
    Column(
        "fairness",
        int,
        "Closing survey: how fair the allocation felt, 1 (low) to 7. Empty if asked after each part.",
    ),
    Column("strategic", int, "Survey: 1 if the person says that they reported strategically, otherwise 0."),
    Column("comment", str, "Survey: free text. Read it before you publish, as people may name themselves."),
    Column(
        "partners",
        str,
        "With earlier matching, the participant IDs of the market's other members, oldest first, separated "
        "by |. Otherwise empty.",
    ),
    Column("prediction", str, "The prediction that the study registered: ranked, paper, centred or plain."),
    Column("matching", str, "live for groups from a lobby, or earlier for partners who reported before."),
    Column("design", str, "between for one mechanism per group, or crossover for both in turn."),
    Column("arms", str, "The study's arms, in the order of its study file, separated by spaces."),
    Column("block_repeats", int, "How often each treatment appears in a randomisation block."),
    Column(
        "arm_seed",
        str,
        "The seed of the session's draw of treatments. Empty where it is also the puzzles' secret seed.",
    ),
    Column("last_step", str, "The last step that the person reached before their ending."),
    Column(
        "preferred_part",
        int,
        "Survey, in a crossover: the part whose mix of tasks the person preferred, 1 or 2; 0 for neither.",
    ),
    Column(
        "wording",
        str,
        "The version of the study's wording while the person took part. Several are separated by |, oldest "
        "first, and wordings.json holds their texts.",
    ),
    Column(
        "excluded",
        str,
        "test, erased or withdrawn (a returned submission) for a person who is not part of the data, otherwise "
        "empty. They have no trials, and only their place in the design is kept. A test also keeps the values "
        "that others' markets used.",
    ),
    Column("paused_seconds", int, "Time that the study was paused while the person took part."),
    Column("device", str, "phone, tablet or computer, as the browser said at consent. Empty in format 1."),
    Column(
        "screen", str, "The screen's width x height in CSS pixels, each to the nearest 100, such as 400x800."
    ),
    Column(
        "touch",
        int,
        "1 if the person touched the screen on the consent page or a page of tasks, otherwise 0.",
    ),
    Column("per_success", float, "The piece rate: what a success at this type pays."),
    Column(
        "wtp_low",
        float,
        "In the paid choice, the least that DPM is worth to the person over Rotation. Empty if that is below the "
        "list, or they made no choice.",
    ),
    Column("wtp_high", float, "The most that DPM is worth to them. Empty if that is above the list."),
    Column("per_task", float, "What a task that is answered in time pays, right or wrong."),
    Column("satisfaction_1", int, "Survey after part 1: satisfaction with one's mix of tasks, 1 (low) to 7."),
    Column("fairness_1", int, "Survey after part 1: how fair the allocation felt, 1 (low) to 7."),
    Column("satisfaction_2", int, "Survey after part 2: satisfaction with one's mix of tasks, 1 (low) to 7."),
    Column("fairness_2", int, "Survey after part 2: how fair the allocation felt, 1 (low) to 7."),
    Column(
        "choice_amounts",
        str,
        "The amounts in the paid choice, ascending and separated by |. Each is added to Rotation; below zero, its "
        "size is added to DPM.",
    ),
    Column("choice_tasks", int, "The number of tasks in the further part's schedule, for the whole market."),
    Column("choice_row", int, "The row of the paid choice that was drawn, from 1."),
    Column("chosen_rule", str, "The rule that the person chose in that row: dpm or rotation."),
    Column(
        "choice_pay",
        float,
        "What that row added to their pay. It is 0 unless they finished the further part.",
    ),
    Column("choice_dpm_first", int, "1 if DPM stood first in each row of the list, otherwise 0."),
    Column("choice_descending", int, "1 if the rows were shown from the highest amount down, otherwise 0."),
    Column("rules_first", int, "1 if the rules and their check came before practice, otherwise 0."),
    Column(
        "webdriver", int, "1 if the browser declared itself automated, otherwise 0. Empty if not recorded."
    ),
    Column(
        "left_in",
        int,
        "The part of the work in which the person left, from 1. Empty if they left no task undone.",
    ),
    Column(
        "settings", str, "Equal for sessions with the same tasks, difficulty, time limits and rates of pay."
    ),
)
_BEFORE_QUESTIONS = list(REPORT_COLUMNS)[: list(REPORT_COLUMNS).index("per_success")]


def in_order(report_columns: Iterable[str]) -> list[str]:
    """A study's own questions stay where they were released, so later columns follow them."""
    return sorted(report_columns, key=lambda name: (name not in _BEFORE_QUESTIONS, name in REPORT_COLUMNS))


TRIAL_COLUMNS = _WHO | _by_name(
    Column(
        "stage", str, "practice, work, or chosen for the further part after the paid choice.", required=True
    ),
    _TASK_TYPE,
    Column("success", int, "1 for a right answer in time, otherwise 0.", required=True),
    Column("period", int, "The task's place in the group's schedule, from 1. Empty in practice."),
    Column("position", int, "The task's place in the person's queue for this stage, from 1."),
    Column("status", str, "answered, timed_out or abandoned; pending if the person is still taking part."),
    Column(
        "seconds", float, "Time from the task's start to its answer or time limit, measured on the server."
    ),
    Column("focus_losses", int, "How often the browser reported that the page lost focus during the task."),
    Column("pastes", int, "How often the browser reported a paste during the task."),
    Column("answer", str, "The answer, in the plain form in which it was marked."),
    Column("part", int, "1 or 2 on the work rows of a crossover. Otherwise empty."),
    Column(
        "input",
        str,
        "How the answer was entered: direct (key, pointer or touch), assisted (as by dictation) or scripted (no "
        "event from a device). Empty if not recorded.",
    ),
)

OUTCOME_COLUMNS = _WHO | _by_name(
    Column("treatment", str, "The rule that the person worked under.", required=True),
    Column("part", int, "1 or 2 in a crossover. Otherwise empty."),
    Column("tasks", int, "The tasks scheduled for the person under this rule, finished or not."),
    Column("successes", int, "Those that they answered rightly in time."),
    Column("load", float, "The sum of those tasks' weights."),
    Column("seconds", float, "The time that they spent on those tasks."),
    Column("earnings", float, "What those tasks paid. Empty if the export lacks the rates."),
    Column(
        "value",
        float,
        "The mean reported value of their tasks, over the arrival-weighted mean of their reports. Rotation gives "
        "about 1.",
    ),
    Column("satisfaction", int, "Satisfaction with the mix of tasks under this rule, 1 (low) to 7."),
    Column("fairness", int, "How fair the allocation under this rule felt, 1 (low) to 7."),
)
