"""With this folder in PYTHONPATH, a server's sessions draw one fixed seed. The product has no switch for that."""

import secrets
import sys

_token_hex = secrets.token_hex


def token_hex(nbytes=None):
    is_seed = sys._getframe(1).f_code.co_name == "creating_session"
    return "fixed" if is_seed else _token_hex(nbytes)


secrets.token_hex = token_hex
