"""Draws puzzles as pictures, so that the browser cannot search or copy them.

A picture is drawn for every live message, so it is small and grey, and each glyph is rendered only once.
"""

from base64 import b64encode
from collections.abc import Sequence
from functools import cache
from importlib.metadata import distribution
from io import BytesIO

from fontTools.ttLib import TTFont
from PIL import Image, ImageDraw, ImageFont

from dpm_engine.errors import InputError

WIDTH = 440
INK, FAINT, PAPER = 20, 190, 255
# Matplotlib ships this font, which has Latin, Greek and Cyrillic letters, all of one width.
_FONT = distribution("matplotlib").locate_file("matplotlib/mpl-data/fonts/ttf/DejaVuSansMono.ttf")


def blank(height: int) -> Image.Image:
    return Image.new("L", (WIDTH, height), PAPER)


def require_drawable(text: str) -> None:
    if missing := sorted(set(text) - _drawable()):
        raise InputError(
            f"The puzzles' font cannot draw {''.join(missing[:10])!r}. It has most Latin, Greek and Cyrillic letters. "
            "Leave those out, or write your own task that draws with another font."
        )


@cache
def _drawable() -> set[str]:
    with TTFont(str(_FONT), lazy=True) as font:
        return set(map(chr, font.getBestCmap()))


@cache
def _glyph(character: str, size: int) -> Image.Image:
    font = ImageFont.truetype(str(_FONT), size)
    require_drawable(character)
    mask = Image.new("L", (round(font.getlength("0")), round(size * 1.25)))
    ImageDraw.Draw(mask).text((0, 0), character, fill=255, font=font)
    return mask


def write(picture: Image.Image, text: str, x: float, y: float, size: int) -> None:
    """Write `text` with its centre at (x, y)."""
    width, height = _glyph("0", size).size
    left, top = round(x - width * len(text) / 2), round(y - height / 2)
    for place, character in enumerate(text):
        if character != " ":
            picture.paste(INK, (left + place * width, top), _glyph(character, size))


def picture_of_text(lines: Sequence[str], size: int = 34) -> Image.Image:
    """Draw centred lines of text, made smaller if they would not fit."""
    size = min(size, int((WIDTH - 20) / (0.63 * max(1, *map(len, lines)))))
    pitch = round(size * 1.3)
    picture = blank(pitch * len(lines) + 24)
    for row, line in enumerate(lines):
        write(picture, line, WIDTH / 2, 12 + pitch * (row + 0.5), size)
    return picture


def data_url(picture: Image.Image) -> str:
    buffer = BytesIO()
    # With a palette, PNG skips its row filters and takes half the time.
    (picture.convert("P") if picture.mode == "L" else picture).save(buffer, "PNG", compress_level=1)
    return "data:image/png;base64," + b64encode(buffer.getvalue()).decode()
