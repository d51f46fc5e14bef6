"""Values in which a guess could drop a task type or merge people, and answers in words."""

import pytest

from dpm_engine import InputError
from dpm_engine.files import read_market, read_market_and_log
from dpm_engine.files.abilities import read_abilities
from tests.files.forms import FORMS, delimited
from tests.files.team import TYPES, VALUES, WORKERS, contents, offered, rows, text

STAMPS = [f"2026-02-0{day} 10:00:00" for day in range(1, 5)]
ADDRESSES = [f"desk{number}@example.org" for number in range(4)]
OTHERS = ("audit", "claims", "letters")
WORDS = ["Dread it", "Rather not", "Fine", "Gladly"]
POINTS = [[1, 4, 2], [3, 1, 4], [2, 2, 3], [4, 3, 1]]


def spelt(words):
    return [[words[point - 1] for point in row] for row in POINTS]


@pytest.mark.parametrize(
    "heading", ["Phone", "Android", "Code", "Service level", "Grade", "Agent phone", "Days off?"]
)
def test_a_heading_alone_never_drops_a_type(save, heading):
    path = save(text(None, {heading: [91, 84, 97, 88]}, OTHERS, POINTS))
    with_it, without = offered(path)
    assert read_market(path, **with_it).task_types == (*OTHERS, heading)
    assert read_market(path, **without).task_types == OTHERS
    # A log that names the types settles the doubt either way.
    for types in (OTHERS, (*OTHERS, heading)):
        assert read_market_and_log(path, save("\n".join(["task", *types]), "log"))[0].task_types == types


@pytest.mark.parametrize(
    ("heading", "cells", "kept"),
    [
        ("Walk-ins", [91, 84, 97, 88], True),
        ("Phone", [5, 3, 4, 5], True),
        ("Phone", [5550123, 5550871, 5550342, 5550019], False),
        ("Badge", [417, 902, 631, 255], False),
        ("Years of experience", [3, 1, 4, 2], False),
        ("Salary", [31000, 42000, 31000, 38500], False),
        ("Level", ["junior", "senior", "junior", "lead"], False),
    ],
)
def test_the_cells_can_settle_it(save, heading, cells, kept):
    market = read_market(save(text(None, {heading: cells}, OTHERS, POINTS)))
    assert market.task_types == (*OTHERS, *[heading] * kept)


@pytest.mark.parametrize("heading", ["a", "Code"])
def test_ratings_that_happen_to_count_up_are_not_dropped(save, heading):
    content = f"worker,{heading},b\n" + "".join(f"W{n},{n},{n % 3 + 3}\n" for n in range(1, 6))
    with_it, without = offered(save(content))
    assert read_market(save(content), **with_it).task_types == (heading, "b")
    assert read_market(save(content), **without).task_types == ("b",)


def test_abilities_keep_a_type_with_a_doubtful_heading(save):
    path = save("name,Service level,audit,Staff no.\nAl,0.9,0.2,3\nBo,0.8,0.4,7\nCy,0.7,0.1,4")
    assert read_abilities(path).tolist() == [[0.9, 0.2], [0.8, 0.4], [0.7, 0.1]]


@pytest.mark.parametrize(
    "questions",
    [
        {"Office or home?": ["Home", "Office", "Home", "Office"]},
        {"Are you a senior agent?": ["Yes", "No", "No", "No"], "Shift name": ["Day"] * 4},
        {"Team number": [1, 2, 1, 2]},
        {"Manager's e-mail": ADDRESSES[:2] * 2},
    ],
)
def test_a_question_with_few_answers_merges_nobody(save, questions):
    unnamed = read_market(save(text({"Timestamp": STAMPS} | questions)))
    assert contents(unnamed) == (("row 2", "row 3", "row 4", "row 5"), TYPES, VALUES)
    named = read_market(save(text({"Timestamp": STAMPS} | questions | {"Wer?": WORKERS})))
    assert contents(named) == (WORKERS, TYPES, VALUES)


@pytest.mark.parametrize(
    ("heading", "cells"), [("Where?", "PQRSPQ"), ("Who?", "PQRSPQRS"), ("Staff", "PQPPQQ")]
)
def test_a_column_that_may_hold_names_or_answers_is_refused(save, heading, cells):
    path = save(
        f"Timestamp,{heading},a,b\n"
        + "".join(f"2026-02-01 9:0{n},{at},{n % 4 + 1},2\n" for n, at in enumerate(cells))
    )
    as_names, as_answers = offered(path)
    assert sorted(read_market(path, **as_names).workers) == sorted(set(cells))
    assert read_market(path, **as_answers).n_workers == len(cells)


def test_people_who_withhold_their_name_are_not_merged(save):
    with pytest.raises(InputError, match="'Anonymous' in B4 is a duplicate"):
        read_market(save(text({"Timestamp": STAMPS, "Name": ["Anonymous", "Bo", "Anonymous", "Di"]})))


def test_a_table_with_no_names(save):
    assert contents(read_market(save(text({})), type_columns=TYPES))[1:] == (TYPES, VALUES)
    assert contents(read_market(save(text({}, values=spelt(WORDS))), scale=WORDS))[1:] == (TYPES, POINTS)
    assert read_market_and_log(save(text({})), save("task\naudit", "log"))[0].task_types == TYPES


def test_everyone_may_answer_twice_under_their_name(save):
    earlier = rows({"Timestamp": ["2026-01-01 9:00"] * 4, "Your name": WORKERS}, values=POINTS)
    later = rows({"Timestamp": STAMPS, "Your name": WORKERS})
    assert contents(read_market(save(delimited(earlier + later[1:])))) == (WORKERS, TYPES, VALUES)


@pytest.mark.parametrize(
    ("heading", "entries"), [("E-mail", ADDRESSES), ("Staff no.", [52, 17, 90, 64]), ("Username", "pqrs")]
)
@pytest.mark.parametrize("order", [(1, 2), (2, 1)])
def test_an_address_or_an_id_shows_who_changed_their_name(save, heading, entries, order):
    table = rows({"Timestamp": STAMPS, "Name": WORKERS, heading: entries})
    table.append(["2026-01-30 08:00:00", "Robert", str(entries[1]).upper(), 1, 1, 1])
    path = save(delimited([[row[0], *(row[each] for each in order), *row[3:]] for row in table]))
    assert read_market(path).values.tolist() == VALUES
    assert read_market(path, worker_column="Name").workers == (*WORKERS, "Robert")


def test_an_entry_that_two_names_may_share_is_refused(save):
    column = {"Email": ADDRESSES[:2] * 2}
    path = save(text({"Timestamp": STAMPS, "Name": WORKERS} | column))
    as_one, as_two = offered(path)
    assert read_market(path, **as_one).values.tolist() == VALUES[-len(set(*column.values())) :]
    assert contents(read_market(path, **as_two)) == (WORKERS, TYPES, VALUES)


def test_a_shared_mailbox_merges_nobody(save):
    content = text({"Timestamp": STAMPS, "Name": WORKERS, "Email": ["desk@example.org"] * 4})
    assert contents(read_market(save(content))) == (WORKERS, TYPES, VALUES)


def test_one_address_under_two_names_is_refused_without_dates(save):
    path = save(text({"Name": WORKERS, "Email": [*ADDRESSES[:3], ADDRESSES[0]]}))
    (as_two,) = offered(path)
    assert read_market(path, **as_two).workers == WORKERS


def test_namesakes_with_their_own_ids_are_not_merged(save):
    with pytest.raises(InputError, match="same name and another address or ID"):
        read_market(
            save(text({"Timestamp": STAMPS, "Name": ["Al", "Bo", "Cy", "Al"], "Staff ID": [5, 1, 9, 6]}))
        )


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_answers_in_words_however_they_are_saved(save, caplog, form):
    path = save(form(rows(values=spelt(WORDS))))
    assert contents(read_market(path, scale="dread it, Rather not,FINE,Gladly")) == (WORKERS, TYPES, POINTS)


@pytest.mark.parametrize(
    "content",
    [
        text(values=spelt("ABCD")),
        text({"Name": WORKERS, "Team": list("ABAB")}, {"Notes": ["", "new", "", ""]}, values=spelt("ABCD")),
        text({}, {"Name": WORKERS}, values=spelt("ABCD")),
        text(values=spelt("ABCD"), below=[["D is best"]]),
        text({"Timestamp": STAMPS, "Name": WORKERS}, None, [f"Rate [{t}]" for t in TYPES], spelt("ABCD")),
        delimited([["task", *WORKERS], *zip(TYPES, *spelt("ABCD"), strict=True)]),
        delimited(
            [["worker", "task", "rating"]]
            + [[w, t, spelt("ABCD")[i][x]] for i, w in enumerate(WORKERS) for x, t in enumerate(TYPES)]
        ),
    ],
)
def test_a_scale_in_other_layouts(save, content):
    assert contents(read_market(save(content), scale="A,B,C,D")) == (WORKERS, TYPES, POINTS)


def test_workers_may_be_called_as_the_answers_are(save):
    assert read_market(save(text({"Desk": "ABCD"}, values=spelt("ABCD"))), scale="A,B,C,D").workers == tuple(
        "ABCD"
    )


@pytest.mark.parametrize(
    "scale", ["no=1,maybe=1.5,yes=4", ["no=1", "maybe=1.5", "yes=4"], {"no": 1, "maybe": 1.5, "yes": 4}]
)
def test_uneven_steps(save, caplog, scale):
    market = read_market(save("worker,a,b,c\nAl,no,Yes,maybe\nBo,maybe,no,yes"), scale=scale)
    assert market.values.tolist() == [[1, 4, 1.5], [1.5, 1, 4]]
    assert not caplog.text


def test_answers_as_forms_word_them(save):
    path = save('worker,a,b,c\nAl,Don’t like,3,"Yes, gladly"\nBo,4,"Yes, gladly",2')
    assert read_market(path, scale=["Don't like=1", "Yes, gladly=5"]).values.tolist() == [
        [1, 3, 5],
        [4, 5, 2],
    ]
    with pytest.raises(InputError, match="'3'.*give each word its number"):
        read_market(path, scale=["Don't like", "Yes, gladly"])


@pytest.mark.parametrize(
    ("content", "scale", "message"),
    [
        (text(values=spelt(WORDS)), (), "'Dread it', 'Fine', 'Gladly', 'Rather not'.*--scale"),
        (text(values=spelt(WORDS), after={"Days here": [20, 61, 35, 47]}), (), "'Dread it'.*--scale"),
        (text(values=spelt(WORDS)), WORDS[1:], "cell B2 .*'Dread it'.*add it to --scale"),
        (text(values=spelt(WORDS)), WORDS[::3], "cell D2 .*'Rather not'.*add it to --scale"),
        (text(), WORDS, "none of the answers"),
        (text(), "no,yes,No", "each once"),
        (text(), "no=1,maybe,yes=3", "every answer a number"),
        (text(), "no=1,yes=1,5", "point in decimals"),
        ("worker,a,b\nAl,no,yes\nBo,yes,no", "no=0,yes=1", "--shift 1"),
    ],
)
def test_a_scale_that_does_not_fit(save, content, scale, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        read_market(save(content), scale=scale)
