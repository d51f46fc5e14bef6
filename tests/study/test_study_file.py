import codecs
from decimal import Decimal

import pytest

from dpm_engine.errors import InputError
from dpm_engine.study.config import Study
from dpm_engine.study.loading import load_study
from dpm_engine.study.route import steps_of
from dpm_engine.study.starter import starter_text
from dpm_engine.study.text import english
from dpm_engine.study.versions import design_changes

STARTER = starter_text()
TASK = '[[tasks]]\nname = "{}"\nbin = "{}"\n'
TWO_TASKS = TASK.format("zeros", "y") + TASK.format("addition", "x")
CHOICE = 'design = "crossover"\n[choice]\n'


def load(folder, text, encoding="utf-8", mark=b""):
    (folder / "study.toml").write_bytes(mark + text.encode(encoding))
    return load_study(folder / "study.toml")


def test_the_starter_shows_the_defaults_and_names_every_setting(tmp_path):
    without_difficulty = {"tasks": {"__all__": {"difficulty"}}}
    assert load(tmp_path, STARTER).model_dump(exclude=without_difficulty) == Study().model_dump(
        exclude=without_difficulty
    )
    assert [name for name in Study.model_fields if name not in STARTER] == ["retired_prediction", "app_files"]


def test_the_online_starter_is_the_same_design_on_prolific_with_codes_of_its_own(tmp_path):
    usual, online, other = (load(tmp_path, starter_text(online)) for online in (False, True, True))
    assert (design_changes(usual, online), online.pay.platform_fee) == (
        ["recruitment", "pay", "codes"],
        0.333,
    )
    assert online.pay.model_copy(update={"platform_fee": 0}) == usual.pay
    assert len({code for study in (online, other) for _, code in study.codes}) == 14


@pytest.mark.parametrize(
    ("settings", "seats"),
    [
        ({}, 83),
        ({"group_size": 6}, 77),
        ({"matching": "live"}, 72),
        ({"matching": "live", "group_size": 5}, 75),
    ],
)
def test_by_default_the_seats_hold_72_people_in_the_test(settings, seats):
    assert Study(**settings).seats == seats


def test_a_refused_group_size_is_the_only_fault_named(tmp_path):
    with pytest.raises(InputError, match=r"^[^\n]*group_size is '31'[^\n]*$"):
        load(tmp_path, "group_size = 31")


def test_a_type_without_its_own_rate_takes_the_usual_one_and_amounts_are_sorted(tmp_path):
    study = load(tmp_path, f"{CHOICE}amounts = [0.1, -0.05]\n{TWO_TASKS}per_success = 0")
    assert study.piece_rates == [Decimal("0.05"), 0]
    assert study.choice.amounts == (Decimal("-0.05"), Decimal("0.1"))


def test_earlier_partners_need_no_lobby_and_no_full_groups():
    study = Study(format=2, matching="earlier", design="crossover", seats=7)
    assert steps_of(study)[3:] == ["report", "work", "interval", "second_part", "survey", "end"]
    assert steps_of(Study(matching="live"))[3:] == ["report", "lobby", "work", "survey", "end"]


@pytest.mark.parametrize(
    ("encoding", "mark"),
    [
        ("utf-8", codecs.BOM_UTF8),
        ("utf-16-le", codecs.BOM_UTF16_LE),
        ("utf-16-be", codecs.BOM_UTF16_BE),
        ("cp1252", b""),
    ],
)
def test_a_file_saved_on_windows_reads_as_the_clean_one(tmp_path, encoding, mark):
    text = STARTER.replace('consent = """\n', 'consent = """\nL’étude paie 3 €.\n\nMerci.')
    saved = load(tmp_path, text.replace("\n", "\r\n"), encoding, mark)
    assert saved == load(tmp_path, text)
    assert saved.consent == "L’étude paie 3 €.\n\nMerci."


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("grup_size = 3", "Did you mean 'group_size'"),
        ("[pay]\nper_sucess = 1", "Did you mean 'per_success'"),
        ("[pay]\nseats = 6", "Move it above"),
        ('matching = "live"\nseats = 83', "Set seats to 72 or 84"),
        ("format = 0", "greater than or equal to 1"),
        ('design = "crossover"\narms = ["dpm", "rotation", "cycle"]', 'design = "between"'),
        ('design = "crossover"\ntasks_per_person = 9', "Set it to 10"),
        ("[choice]", 'Set design = "crossover"'),
        (f"{CHOICE}amounts = [0.1, 0.10]", "appears 2 times"),
        (f"{CHOICE}amounts = []", "at least 1"),
        (f"{CHOICE}amounts = [0.105]", "smallest unit of GBP"),
        (f"{CHOICE}task = 3", "Did you mean 'tasks'"),
        (f"{TWO_TASKS}per_success = 0.005", "per_success of the task addition at most 2"),
        (f"{TWO_TASKS}per_success = -1", "greater than or equal to 0"),
        ("[pay]\ntax = 20", "less than or equal to 1"),
        ('[pay]\ncurrency = "GPB"', "ISO 4217"),
        (TASK.format("addition", "x") + TASK.format("zeros", "x") + TASK.format("words", "y"), "equal size"),
        (TASK.format("zeros", "x") + TASK.format("zeros", "y"), "appears 2 times"),
        ('recruitment = "prolific"', "add: finished, no_consent, failed_check, idle"),
        ('arms = ["dpm", "rotaton"]', "'rotation'"),
        ("[pay]\nper_task = 0.005", "2 decimal places"),
        ("[pay]\nper_task = 0,05", "a point in decimals"),
        ("[timing]\nidle_seconds = nan", "finite"),
        ('seats = 3\nseat_labels = ["A1", "a1", "B"]', "appears 2 times"),
        ('[text]\nnxt = "Weiter"', "Did you mean 'next'"),
        ('[text]\nearned = "{amont}"', "Did you mean 'amount'"),
        ("title = “Curly”", "straight"),
        ('text_file = "missing.toml"', "There is no file"),
        ("format = 5", "later release"),
        ("", "is empty"),
        pytest.param("#" * 2_000_001, "limit", id="huge"),
    ],
)
def test_a_mistake_is_refused_with_its_remedy(tmp_path, text, remedy):
    with pytest.raises(InputError, match=remedy):
        load(tmp_path, text)


def test_lines_pasted_from_a_web_page_are_read_and_their_text_is_kept(tmp_path):
    study = load(tmp_path, 'title\xa0=\xa0"Prêt\xa0?"\n\xa0language = "PT_br"')
    assert (study.title, study.language) == ("Prêt\xa0?", "pt-BR")


def test_the_time_promised_allows_for_a_load_of_light_tasks(tmp_path):
    # 5 minutes' reading, 5 in the lobby, 10 practice tasks, and 40 × 2.5 light ones, at 21 seconds each.
    study = load(tmp_path, f"format = 3\n{TWO_TASKS}weight = 4")
    assert study.longest_minutes == 49


def test_money_is_exact(tmp_path):
    pay = load(tmp_path, '[pay]\nper_task = 0.1\nper_success = "0,20"').pay
    assert 3 * pay.per_task == pay.per_task + pay.per_success == Decimal("0.30")


def test_init_writes_files_that_load_and_never_overwrites(dpm, tmp_path):
    assert dpm("init").returncode == dpm("init", "--text").returncode == 0
    study = tmp_path / "study.toml"
    study.write_text(study.read_text().replace("# text_file", "text_file"))
    assert dpm("init").returncode == 2
    assert load_study(study).text == {key: words.strip() for key, words in english().items()}


def test_serve_refuses_a_faulty_study_before_anyone_can_join(dpm, tmp_path):
    (tmp_path / "study.toml").write_text(TWO_TASKS.replace("addition", "adition"))
    refused = dpm("serve", "--study", "study.toml", "--port", 0)
    assert (refused.returncode, "Participants" in refused.stdout) == (2, False)
    assert "Did you mean 'addition'" in refused.stderr
