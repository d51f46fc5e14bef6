"""A researcher at the console, without a browser."""

import csv
import html
import io
import re
import secrets
from zipfile import ZipFile


def plain_text(page):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", page)).split())


class Researcher:
    def __init__(self, server):
        self.server, self.http = server, server.admin()
        self.token = re.search(r'name="token" value="(\w+)"', self.get().text)[1]

    def get(self, path="", **query):
        return self.http.get(f"{self.server.url}/monitor{path}", params=query, timeout=120)

    def read(self, path="", **query):
        return plain_text(self.get(path, **query).text)

    def post(self, action, **fields):
        """303 means that it is stored, and 409 that it was refused. The same `once` is carried out once."""
        usual = {"token": self.token, "once": secrets.token_hex(8), "confirmed": "yes"}
        form = usual | {"session": self.server.session} | fields
        return self.http.post(
            f"{self.server.url}/monitor/do/{action}", form, allow_redirects=False, timeout=120
        )

    def do(self, action, **fields):
        response = self.post(action, **fields)
        assert response.status_code == 303, plain_text(response.text)
        return response

    def download(self, name):
        response = self.http.get(self.get(f"/prepare/{name}").url + "/file", timeout=120)
        assert response.ok, plain_text(response.text)
        return unzip(response.content)


def unzip(content):
    with ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rows_in(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))
