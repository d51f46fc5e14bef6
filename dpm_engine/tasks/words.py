"""Unscramble a word; any anagram in the word list counts. The difficulty is the number of letters."""

from collections import defaultdict
from itertools import permutations
from pathlib import Path
from random import Random

from PIL.Image import Image

from dpm_engine.errors import InputError
from dpm_engine.seeds import derive_seed
from dpm_engine.study.config import TaskType
from dpm_engine.tasks.base import Task
from dpm_engine.tasks.drawing import picture_of_text, require_drawable
from dpm_engine.tasks.entries import Letters, has_dotless_i, plain

# A line holds a common word, which may be set as a puzzle, and then its anagrams, which only count as answers.
ENGLISH = Path(__file__).with_name("words.txt")
# These count too: with them, every anagram in Kevin Atkinson's SCOWL up to size 70 does, British or American. They
# are not in the list, because a scramble avoids the list's words, and a seed must keep giving the same puzzles.
ALSO_ENGLISH = ("bael", "cafe", "fibre", "ingenue", "matres", "nett", "prised", "sceptre", "shoer", "spectre")
MIN_WORDS = 20


class Words(Task[str]):
    entry = Letters()
    difficulties = range(4, 9)
    difficulty = 5

    def __init__(self, settings: TaskType | None = None) -> None:
        super().__init__(settings)
        settings = self.settings
        self.entry = Letters(language=self.study_language if settings.words else "en")
        self._answers: dict[str, list[str]] = defaultdict(list)
        for line in settings.words or ENGLISH.read_text(encoding="utf-8").splitlines():
            for word in plain(line, self.entry.language).replace(",", " ").split():
                if len(word) == self.difficulty and word.isalpha():
                    self._answers[_letters(word)].append(word)
        self._pool = [letters for letters in self._answers if self._is_hard_to_guess(letters)]
        require_drawable(self._capitals("".join(self._pool)))
        if len(self._pool) < MIN_WORDS:
            raise InputError(
                f"The task {settings.name!r} has {len(self._pool)} usable words of {self.difficulty} letters and "
                f"needs {MIN_WORDS}. Add words to its words_file, or change its difficulty."
            )

    def _is_hard_to_guess(self, letters: str) -> bool:
        orders: set[tuple[str, ...]] = set()
        for order in permutations(letters):
            orders.add(order)
            if len(orders) > 5 * len(set(self._answers[letters])):
                return True
        return False

    def puzzle(self, seed: int, number: int) -> str:
        # Dealt from a shuffled pool: feedback shows the answer, so a repeat would be a free success.
        dealt = Random(seed).sample(self._pool, len(self._pool))
        return self._scramble(dealt[number % len(dealt)], Random(derive_seed(seed, number)))

    def make(self, rng: Random) -> str:
        return self._scramble(rng.choice(self._pool), rng)

    def _scramble(self, letters: str, rng: Random) -> str:
        while (scramble := "".join(rng.sample(letters, len(letters)))) in self._answers[letters]:
            continue
        return scramble

    def draw(self, puzzle: str) -> Image:
        return picture_of_text([" ".join(self._capitals(puzzle))], size=48)

    def solve(self, puzzle: str) -> str:
        return self._answers[_letters(puzzle)][0]

    def check(self, puzzle: str, answer: str) -> bool:
        words = self._answers[_letters(puzzle)]
        if not self.settings.words:
            words = [*words, *(word for word in ALSO_ENGLISH if _letters(word) == _letters(puzzle))]
            answer = answer.replace("ı", "i")  # the picture shows I, which is ı on a Turkish keyboard
        return answer.casefold() in map(str.casefold, words)  # as STRASSE is Straße in capitals

    def _capitals(self, word: str) -> str:
        """Write a word in capitals, except for letters such as ß, whose capital is two letters."""
        word = word.replace("i", "İ") if has_dotless_i(self.entry.language) else word
        return "".join(letter.upper() if len(letter.upper()) == 1 else letter for letter in word)


def _letters(word: str) -> str:
    return "".join(sorted(word))
