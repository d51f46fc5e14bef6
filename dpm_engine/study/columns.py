"""The columns of the two exports, in order, with the codebook's sentence for each."""

_WHO = {
    "session": "The session's code.",
    "group": "The group's number within its session, in order of forming. Empty if the person reached no group.",
    "participant": "An anonymous ID: the session's code and a seat number. Not a recruitment ID.",
    "treatment": "The group's mechanism, such as dpm or rotation. Empty if the person reached no group.",
}

REPORT_COLUMNS = _WHO | {
    "task_type": "The task type's name.",
    "bin": "The type's bin in the prediction: x or y.",
    "value": "The reported value, 1 to 100. Empty if the person made no report.",
    "weight": "The load that one task of this type adds.",
    "arrival_probability": "The chance that an arriving task is of this type, averaged over the schedule.",
    "share": "The person's share of this type in the group's balanced equilibrium, computed in every arm.",
    "price": "The price of one task of this type in that equilibrium.",
    "block": "The randomisation block within the session, from 1.",
    "schedule_seed": "The seed that, with the reports, gives the group's schedule.",
    "ending": "finished, no_consent, failed_check, no_group or idle; in_progress while the person is taking part.",
    "is_bot": "1 for a simulated participant, otherwise 0.",
    "member": "The person's row in the group's market, from 1.",
    "type_order": "The type's column in the group's market, from 1.",
    "arrival_phases": "The type's arrival probability in each equal phase of the schedule, separated by |.",
    "scheduled_tasks": "The number of tasks in the group's schedule.",
    "bound": "The bound on imbalance in a bdpm or guided group; otherwise empty.",
    "earnings": "Everything owed to the person, show-up fee included.",
    "currency": "The currency of the earnings.",
    "minutes": "Time from the first page to the ending, or to the last action of a person who left.",
    "lobby_seconds": "Time spent waiting in the lobby.",
    "check_attempts": "Tries at the comprehension check.",
    "satisfaction": "Survey: satisfaction with one's mix of tasks, 1 (low) to 7.",
    "fairness": "Survey: how fair the allocation felt, 1 (low) to 7.",
    "strategic": "Survey: 1 if the person says that they reported strategically, otherwise 0.",
    "comment": "Survey: free text. Read it before you publish, as people may name themselves.",
}

TRIAL_COLUMNS = _WHO | {
    "stage": "practice or work.",
    "task_type": "The task type's name.",
    "success": "1 for a right answer in time, otherwise 0.",
    "period": "The task's place in the group's schedule, from 1. Empty in practice.",
    "position": "The task's place in the person's queue for this stage, from 1.",
    "status": "answered, timed_out or abandoned; pending if the person is still taking part.",
    "seconds": "Time from the task's start to its answer or time limit, measured on the server.",
    "focus_losses": "How often the browser reported that the page lost focus during the task.",
    "pastes": "How often the browser reported a paste during the task.",
    "answer": "The answer, in the plain form in which it was marked.",
}
