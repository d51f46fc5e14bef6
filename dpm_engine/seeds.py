"""Independent seeds from one seed."""

from hashlib import sha256


def derive_seed(seed: int | str, *purpose: int | str) -> int:
    """A seed for one purpose. It does not reveal `seed`, and is short enough to survive a spreadsheet."""
    digest = sha256("/".join(map(str, (seed, *purpose))).encode()).digest()
    return int.from_bytes(digest[:8]) % 10**11
