"""Pick the rotated copy of a shape among mirrored and altered ones. The difficulty is its number of squares."""

from collections.abc import Iterable
from random import Random
from typing import NamedTuple

from PIL import ImageDraw
from PIL.Image import Image

from dpm_engine.tasks.base import Region, Task
from dpm_engine.tasks.drawing import FAINT, INK, PAPER, WIDTH, blank, write
from dpm_engine.tasks.entries import Choice

Shape = tuple[tuple[int, int], ...]  # sorted squares, pushed against the axes
OPTIONS = 6
SPAN = 5  # the most squares across, so that every shape fits its box
SQUARE = 18
BOX = SPAN * SQUARE + 14


class ShapePuzzle(NamedTuple):
    target: Shape
    options: list[Shape]


class Shapes(Task[ShapePuzzle]):
    entry = Choice(OPTIONS)
    difficulties = range(6, 15)
    difficulty = 9

    def make(self, rng: Random) -> ShapePuzzle:
        families: list[list[Shape]] = []
        while len(families) < OPTIONS:
            families = self._relatives(rng)
        # Any option may be the target, so the options alone say nothing about the answer.
        rng.shuffle(families)
        options = [rng.choice(family) for family in families]
        right = rng.randrange(OPTIONS)
        return ShapePuzzle(rng.choice([turn for turn in families[right] if turn != options[right]]), options)

    def _relatives(self, rng: Random) -> list[list[Shape]]:
        """List the turns of up to three shapes that differ by one square, and those of their mirror images."""
        core: Shape = ((0, 0),)
        while len(core) < self.difficulty - 1:
            core = _grown(core, rng)
        families: list[list[Shape]] = []
        for _ in range(12):
            shape = _grown(core, rng)
            own, mirrored = _turns(shape), _turns(_placed((-x, y) for x, y in shape))
            if len(set(own + mirrored)) == 8 and not any(shape in family for family in families):
                families += [own, mirrored]
            if len(families) == OPTIONS:
                break
        return families

    def draw(self, puzzle: ShapePuzzle) -> Image:
        picture = blank(3 * BOX + 8)
        pen = ImageDraw.Draw(picture)
        _draw_shape(pen, puzzle.target, WIDTH / 2, BOX / 2)
        pen.line((0, BOX, WIDTH, BOX), fill=FAINT, width=2)
        for index, (option, region) in enumerate(zip(puzzle.options, self.regions(puzzle), strict=True)):
            x, y = _centre(index)
            pen.rectangle(region, outline=FAINT)
            write(picture, str(index + 1), x - 56, y - BOX / 2 + 18, 22)
            _draw_shape(pen, option, x + 10, y)
        return picture

    def regions(self, puzzle: ShapePuzzle) -> list[Region]:
        centres = map(_centre, range(OPTIONS))
        return [(x - 70, y - BOX / 2 + 2, x + 70, y + BOX / 2 - 2) for x, y in centres]

    def solve(self, puzzle: ShapePuzzle) -> str:
        turns = _turns(puzzle.target)
        return str(next(number for number, option in enumerate(puzzle.options, 1) if option in turns))


def _centre(option: int) -> tuple[float, float]:
    row, column = divmod(option, 3)
    return WIDTH * (column + 0.5) / 3, BOX * (row + 1.5) + 4


def _placed(squares: Iterable[tuple[int, int]]) -> Shape:
    ordered = sorted(squares)
    left, top = ordered[0][0], min(y for _, y in ordered)
    return tuple([(x - left, y - top) for x, y in ordered])


def _turns(shape: Shape) -> list[Shape]:
    turns = [shape]
    for _ in range(3):
        turns.append(_placed([(-y, x) for x, y in turns[-1]]))
    return turns


def _grown(shape: Shape, rng: Random) -> Shape:
    while True:
        x, y = rng.choice(shape)
        square = rng.choice(((x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)))
        if square not in shape:
            grown = _placed((*shape, square))
            if max(map(max, grown)) < SPAN:
                return grown


def _draw_shape(pen: ImageDraw.ImageDraw, shape: Shape, centre_x: float, centre_y: float) -> None:
    left = round(centre_x - SQUARE * (max(x for x, _ in shape) + 1) / 2)
    top = round(centre_y - SQUARE * (max(y for _, y in shape) + 1) / 2)
    for x, y in shape:
        corner = (left + x * SQUARE, top + y * SQUARE)
        pen.rectangle((*corner, corner[0] + SQUARE, corner[1] + SQUARE), fill=INK + 50, outline=PAPER)
