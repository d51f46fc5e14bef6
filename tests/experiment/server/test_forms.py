"""Forms and uploads, as another library encodes them."""

import pytest
import requests

from dpm_engine.errors import InputError
from dpm_experiment.server.forms import Upload, read_form


def read(cut=0, **form):
    sent = requests.Request("POST", "http://127.0.0.1/", **form).prepare()
    body = sent.body if isinstance(sent.body, bytes) else sent.body.encode()
    return read_form(sent.headers, body[: len(body) - cut])


@pytest.mark.parametrize(
    "content", [b"", b"a,b\r\n\r\n--1,2\r\n", "é\n".encode("utf-16"), bytes(range(256)), b"\r\n\r", b"a\n\n"]
)
def test_a_file_arrives_byte_for_byte_beside_the_fields(content):
    fields = {"token": "1", "note": "é & =\r\n"}
    files = {"file": ("soumis é.csv", content), "unused": ("", b"")}
    assert read(data=fields, files=files) == (fields, {"file": Upload("soumis é.csv", content)})
    assert read(data=fields) == (fields, {})


def test_an_upload_that_was_cut_short_is_refused():
    with pytest.raises(InputError, match="did not arrive whole"):
        read(cut=45, files={"file": ("a.csv", b"a,b\n" * 100)})
