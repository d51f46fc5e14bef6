"""Twenty SIGKILLs under load, on each database and with each way of matching.

python -m benchmarks.kills

It stops with an error if anything that the server acknowledged is missing, or is there twice.
"""

from contextlib import nullcontext
from tempfile import TemporaryDirectory

from benchmarks.harness import print_table
from tests.experiment.kills import KINDS, survive_kills
from tests.experiment.postgres import private_postgres

KILLS, WAVE = 20, 12
DATABASES = {"SQLite": lambda: nullcontext(""), "PostgreSQL": private_postgres}


def rows():
    for matching in ("earlier", "live"):
        for name, database in DATABASES.items():
            with TemporaryDirectory() as home, database() as url:
                acknowledged, cut_off = survive_kills(home, url, matching, KILLS, WAVE)
            yield name, matching, *(f"{acknowledged[kind]:,} ({cut_off[kind]})" for kind in KINDS)


if __name__ == "__main__":
    print("Requests that were acknowledged, and in brackets those that a kill cut off:\n")
    print_table(["Database", "Matching", *(f"{kind.title()}s" for kind in KINDS)], rows())
