"""Names in a study file that other systems must accept: the currency, and the names of survey questions."""

import re
from collections.abc import Iterable, Iterator
from difflib import get_close_matches

from babel.numbers import get_currency_name, is_currency, list_currencies

_POPULAR_CODES = {"RMB": "CNY", "YEN": "JPY", "NIS": "ILS", "NTD": "TWD", "UKP": "GBP", "STG": "GBP"}
# Stata's own words, and those of its language Mata.
_STATA_WORDS = (
    "aggregate array boolean break byte case catch class colvector complex const continue default delegate "
    "delete do double else eltypedef end enum explicit export external float for friend function global goto if "
    "in inline int local long pragma protected quad rowvector short strl typedef typename using virtual with"
)


def name_faults(currency: str, question_names: Iterable[str]) -> Iterator[str]:
    """Say which of these names another system would refuse, each with a remedy."""
    if not is_currency(currency):
        nearest = _POPULAR_CODES.get(currency) or _nearest_currency(currency)
        yield (
            f'There is no currency {currency}. Set pay.currency to an ISO 4217 code, such as "{nearest}" '
            f"({get_currency_name(nearest, locale='en')})."
        )
    for name in question_names:
        if name in _STATA_WORDS.split() or re.fullmatch(r"str\d+", name):
            yield f'Stata keeps the word {name!r} for itself. Name the survey question "{name}_answer".'


def _nearest_currency(code: str) -> str:
    usual = get_close_matches(code, ["EUR", "GBP", "USD"])
    return (usual or get_close_matches(code, sorted(list_currencies())) or ["EUR"])[0]
