"""What headings and labels usually mean. Where a word could mislead, the caller also checks the cells."""

import re
import unicodedata
from typing import Any

from dpm_engine.files.spelling import heading_key, key, spell


def _set(text: str) -> frozenset[str]:
    return frozenset(map(key, text.split()))


# Whole headings, as `heading_key` spells them, in order of preference.
TYPE_HEADINGS = (
    *("task", "type", "task_type", "tasktype", "issue_type", "ticket_type", "case_type", "call_type"),
    *("request_type", "category", "topic", "queue", "kind", "aufgabe", "tâche", "tarea", "taak"),
)
WORKER_HEADINGS = (
    *("worker", "worker_id", "agent", "agent_name", "agent_id", "assignee", "assigned_to", "handled_by"),
    *("resolved_by", "solved_by", "closed_by", "assignee_name", "technician", "analyst", "rep", "case_owner"),
    *("employee", "employee_id", "staff", "participant", "operator", "server", "owner", "person", "name"),
)
OUTCOME_HEADINGS = ("success", "outcome", "successful", "solved", "resolved", "correct", "passed", "result")
TICKET_HEADINGS = (
    *("ticket", "ticket_id", "ticket_no", "ticket_number", "issue_key", "case_id", "case_number"),
    *("call_id", "task_id", "key", "number", "id"),
)
VALUE_HEADINGS = ("value", "score", "rating", "points", "rank", "preference")
TASK_COLUMNS = {"weights": ("weight", "weights"), "arrivals": ("arrivals", "arrival", "arrival_probability")}

_PEOPLE = _set(
    "worker name person participant employee agent student staff member subject user emp respondent "
    "naam nom nombre nome mitarbeiter"
)
_IDENTIFIERS = _set("id no nr num number # code badge pin zip postcode phone extension ext")
_CAPACITIES = _set(
    "hours hrs capacity fte stunden wochenstunden kapazität heures capacité etp horas capacidad ore uren"
)
_TRAITS = _CAPACITIES | _set("age alter âge edad idade età leeftijd tenure seniority years headcount")
_POSSIBLE_TRAITS = _set("salary wage experience year level grade")
_QUALIFIERS = _PEOPLE | _set(
    "weekly daily monthly annual hourly per a of in week wk day month h max maximum min contract contracted "
    "work working worked available service personnel payroll team manager your what is tasks tickets cases"
)
_REMARKS = _set("name note remark comment team department dept manager location site office email mail role")
_SUMS = _set(
    "total totals subtotal sum all overall summe gesamt gesamtergebnis insgesamt ergebnis somme totale totaal "
    "totalt suma soma somma summa som razem celkem összesen yhteensä toplam итого всего сумма σύνολο σ 合計 总计 合计"
)
_MEANS = _set(
    "mean average avg mittelwert durchschnitt moyenne media média promedio gemiddelde średnia среднее 平均"
)
_GRAND_TOTALS = "grand total|gesamtergebnis|total général|total general|total geral|eindtotaal"
_UNITS = {
    "seconds": _set("seconds secs sec s"),
    "minutes": _set("minutes mins min"),
    "hours": _set("hours hrs h"),
}
_DURATIONS = _set("duration handle handling talk spent taken aht effort seconds secs minutes mins hours hrs")
# What survey tools add to each answer, with only the letters kept.
_SURVEY_METADATA = re.compile(
    "id|status|progress|finished|duration.*|location(lat|long)itude|ipaddress|distributionchannel|userlanguage"
    "|(response|respondent|collector|submission|network)id|qrecaptcha.*|totalpoints|score|quizfeedback|lastpage"
    "|seed|customdata|externalreference|externaldatareference|recipient.*"
)
_TIMESTAMPS = re.compile(
    "timestamp|(start|end|completion|submission|submit|recorded|lastmodified)time|(recorded|submit|submission)date"
    "|date|datetime|submitted(at|on)?|datesubmitted|zeitstempel|horodateur|marcatemporal|tijdstempel"
)
_ROW_NUMBERS = re.compile(r"|unnamed: \d+(\.\d+)?|index|level_0|x|\.\.\.1|v1|column1|row")
_SERIALS = re.compile(r"#|n[or°º]\.?|s[rl]?[./ ]*no?\.?|row (no\.?|number)")


def words(heading: Any) -> list[str]:
    """Split 'EmpID' into emp and id, and 'Hours/week' into hours and week."""
    return re.findall(r"[^\W\d_]+|\d+|#", key(re.sub("(?<=[a-z])(?=[A-Z])", " ", spell(heading)[:200])))


def squashed(heading: Any) -> str:
    return "".join(words(heading))


def _has(heading: Any, among: frozenset[str]) -> bool:
    return any(word in among or word.removesuffix("s") in among for word in words(heading))


def _says_only(heading: Any, core: frozenset[str]) -> bool:
    """Tell that 'Hours per week' speaks only of hours. 'After hours' may well be a task type."""
    said = {word for word in words(heading) if not re.fullmatch(r"(19|20)\d\d", word)}
    return bool(said & core) and said <= core | _QUALIFIERS


def names_people(heading: Any) -> bool:
    """Tell whether a first column with this heading surely holds names, even if they look like numbers."""
    return not spell(heading) or _has(heading, _PEOPLE | _set("id code number no nr #"))


def is_name(heading: Any) -> bool:
    """Tell a heading such as 'Agent' or 'Your name', but not 'Team name'."""
    return _has(heading, _PEOPLE) and not _has(heading, _REMARKS - {"name"})


def is_only_name(heading: Any) -> bool:
    """Tell a heading such as 'Name' or 'What is your name?', but not 'Are you an agent?' or 'Shift name'."""
    own = _PEOPLE | _set("full first last and")
    return _has(heading, _PEOPLE) and _says_only(heading, own) and not is_shared(heading)


def is_shared(heading: Any) -> bool:
    """Tell a heading such as 'Team ID' or "Manager's e-mail"."""
    return _has(heading, _REMARKS - _set("name email mail"))


def is_identifier(heading: Any) -> bool:
    """Tell a heading such as 'ID' or 'Staff no.'. 'Code' and 'Phone tickets' only may be one."""
    coded = _has(heading, _PEOPLE) and _has(heading, _set("code badge pin"))
    numbered = (coded or _has(heading, _set("id no nr num number #"))) and _qualifies_identifier(heading)
    return numbered or squashed(heading) in ("id", "username", "login")


def _qualifies_identifier(heading: Any) -> bool:
    return _says_only(heading, _IDENTIFIERS) and not set(words(heading)) <= _IDENTIFIERS


def may_describe_worker(heading: Any) -> bool:
    """Tell a heading such as 'Grade', 'Service level' or 'Work phone', which may just as well be task types."""
    return _says_only(heading, _POSSIBLE_TRAITS) or _qualifies_identifier(heading)


def means_nobody(name: str) -> bool:
    """Tell what trackers write for no worker: punctuation alone, or such as 'N/A', '(unknown)' or 'NO_SERVER'."""
    if all(unicodedata.category(letter).startswith("P") for letter in name):
        return True
    said = heading_key(name.strip("()[]<>-_# "))
    first, _, rest = said.partition("_")
    denied = first in ("no", "not", "unknown") and rest in (*WORKER_HEADINGS, "one", "assigned")
    plain = said in ("n/a", "n.a.", "null", "none", "nobody", "unassigned", "unknown")
    return denied or plain or key(name) == "(blank)" or name in ("nan", "NaN")


def hides_name(name: str) -> bool:
    return key(name) in ("anonymous", "anon") or means_nobody(name)


def may_be_identifier(heading: Any) -> bool:
    return _has(heading, _IDENTIFIERS) or key(heading).endswith(("id", "nummer", "nr", "nr."))


def is_trait(heading: Any) -> bool:
    return _has(heading, _TRAITS) and _says_only(heading, _TRAITS | _POSSIBLE_TRAITS)


def is_capacity(heading: Any) -> bool:
    return _says_only(heading, _CAPACITIES)


def is_remark(heading: Any) -> bool:
    return _has(heading, _REMARKS)


def is_row_number(heading: Any, serial: bool) -> bool:
    """Tell a heading of row numbers. 'No.' may also head staff numbers, so its column must be `serial`: 1, 2, 3."""
    return bool(_ROW_NUMBERS.fullmatch(key(heading)) or (serial and _SERIALS.fullmatch(key(heading))))


def is_survey_metadata(heading: Any) -> bool:
    return bool(_SURVEY_METADATA.fullmatch("".join(filter(str.isalpha, key(heading)))))


def is_timestamp(heading: Any) -> bool:
    return bool(_TIMESTAMPS.fullmatch(squashed(heading)))


def says_date(heading: Any) -> bool:
    return is_timestamp(heading) or _says_only(heading, _set("date created opened at on"))


def says_duration(heading: Any) -> bool:
    """Tell a heading such as 'Minutes' or 'Handle time (s)', but not 'Time' or 'Minutes waiting'."""
    plain = _DURATIONS.union(*_UNITS.values(), _set("time in call task total work worked service"))
    said = set(words(heading))
    return said <= plain and bool(said & _DURATIONS or (unit_of_time(heading) and "time" in said))


def unit_of_time(heading: Any) -> str | None:
    return next((unit for unit, names in _UNITS.items() if not names.isdisjoint(words(heading))), None)


def says_sum(label: Any) -> bool:
    return not _SUMS.isdisjoint(words(label))


def says_summary(label: Any) -> bool:
    return not (_SUMS | _MEANS).isdisjoint(words(label)) or says_grand_total(label)


def is_total(label: Any) -> bool:
    """Tell 'Total:' from 'Total loss', 'All' and 'Media', which may be task types."""
    return squashed(label) in _SUMS - {"all"} or says_grand_total(label)


def says_grand_total(label: Any) -> bool:
    """Tell what a spreadsheet calls the margins of a pivot table."""
    return key(label) in _GRAND_TOTALS.split("|")


def says_pivot_total(label: Any) -> bool:
    """Tell the grand total or a group's: 'North Total', but not 'Total loss'."""
    return says_grand_total(label) or key(label).endswith((" total", " ergebnis"))
