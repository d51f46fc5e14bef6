import pickle
import re

import numpy as np
import pytest

from dpm_engine import InputError
from dpm_engine.agents import read_agents
from dpm_engine.agents.own_class import class_in_source
from dpm_engine.study.config import Study

HEAD = "from dpm_engine.agents import Agent\n\nclass Mine(Agent):\n"
CAPPED = (
    HEAD
    + "    learning = 0.2\n    cap = 60\n"
    + "    def report(self, beliefs, rng):\n        return beliefs.clip(1, self.cap)\n"
)


def read(folder, text, source=CAPPED, encoding="utf-8", **defaults):
    (folder / "mine.py").write_text(source, encoding=encoding)
    (folder / "agents.toml").write_text(text, encoding=encoding)
    return read_agents(folder / "agents.toml", **defaults)


def draw(population):
    population.check_fits(Study())
    return population.draw(200, Study(), np.random.default_rng(0))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_mixture_with_an_own_class(tmp_path, encoding):
    text = '[[agents]]\nshare = 0.7\nfatigue = 1\n[[agents]]\nfile = "mine.py"\ncap = 40\n'
    population = read(tmp_path, text, encoding=encoding, fatigue=0.5)
    assert population.shares == pytest.approx((0.7, 0.3))
    assert (
        population.describe()
        == "70% with fatigue 1; 30% with the class Mine, learning 0.2, fatigue 0.5, cap 40"
    )
    people = draw(population)
    assert people.values[people.agent == 1].max() == 40 < people.values[people.agent == 0].max()


def test_an_own_class_reaches_another_process_without_its_file(tmp_path):
    sent = pickle.dumps(read(tmp_path, '[[agents]]\nfile = "mine.py"\ncap = 30').with_traits(quitting=0.1))
    (tmp_path / "mine.py").unlink()
    class_in_source.cache_clear()
    assert draw(pickle.loads(sent)).values.max() == 30


def test_figures_and_choices_as_people_type_them(tmp_path):
    text = '[agents]\nshare = "100 %"\nlearning = "0,3"\nsuccess = { x = "65%" }\nreports = " FLAT"'
    (agent,) = read(tmp_path, text).agents
    assert agent.unusual_traits == {"learning": 0.3, "success": {"x": 0.65}, "reports": "flat"}


def test_a_python_file_alone_is_a_population(tmp_path):
    (tmp_path / "mine.py").write_text(CAPPED)
    assert draw(read_agents(tmp_path / "mine.py")).values.max() == 60


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty. Start each kind"),
        ("learning = 0.3", "'learning' stands outside [[agents]]"),
        ("agents = 3", "has no agents"),
        (
            "[[agents]]\n[[agents]]\nlerning = 1",
            "agent 2: there is no trait called 'lerning'. Did you mean 'learning'?",
        ),
        ('[[agents]]\nlearning = "1,000"', "learning is '1,000'. Give one number"),
        ("[[agents]]\nlearning = true", "learning is True"),
        ("[[agents]]\nfatigue = nan", "fatigue is nan"),
        ("[[agents]]\nquitting = 10", "quitting is 10. Give a chance from 0 to 1"),
        ("[[agents]]\nsuccess = { x = 65 }", "success.x is 65"),
        ("[[agents]]\nsuccess = { word = 0.6 }", "Did you mean 'words'?"),
        ("[[agents]]\nquitting = { rota = 0.1 }", "Did you mean 'rotation'?"),
        ('[[agents]]\nreports = "flatt"', "Did you mean 'flat'?"),
        ('[[agents]]\nreports = "flat"\nexaggeration = 2', "would do nothing"),
        ("[[agents]]\nshare = 70", "such as 0.7"),
        ("[[agents]]\nshare = 0.5\n[[agents]]\nshare = 0.3", "add up to 0.8"),
        ("[[agents]]\nshare = 1\n[[agents]]", "leave nothing for agent 2"),
        ('[[agents]]\nfile = "other.py"', "There is no file"),
        ("[[agents]]\n" * 101, "the limit is 100"),
    ],
    ids=lambda text: text[:30],
)
def test_a_faulty_file_gets_the_key_and_the_remedy(tmp_path, text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        draw(read(tmp_path, text))


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("x = 1", "has 0 subclasses"),
        ("class (", "SyntaxError"),
        (HEAD + "    def reprot(self, beliefs, rng): ...", "Did you mean 'report'?"),
        (HEAD + "    def __init__(self): ...", "has an __init__"),
        (HEAD + "    quitting = 7", "quitting is 7"),
        (HEAD + "    def report(self, beliefs, rng): ...", "report returned nothing"),
        (HEAD + "    def report(self, beliefs, rng): return beliefs[:, :3]", "shape (200, 6)"),
        (HEAD + "    def report(self, beliefs, rng): return 1 / 0", "line 4, fails with ZeroDivisionError"),
        (HEAD + "    def draw_chances(self, count, study, rng): return 65", "Return chances from 0 to 1"),
    ],
)
def test_a_faulty_class_gets_the_place_and_the_remedy(tmp_path, source, message):
    with pytest.raises(InputError, match=re.escape(message)):
        draw(read(tmp_path, '[[agents]]\nfile = "mine.py"', source))
