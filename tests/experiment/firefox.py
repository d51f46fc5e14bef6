"""The system's Firefox, driven by WebDriver BiDi, which is built into it. Playwright needs a build of its own."""

import json
import os
import shutil
import subprocess
from contextlib import closing, contextmanager
from itertools import count

import websocket

from tests.experiment.people import wait_for

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
ENTER, TAB, PAGE_UP, RIGHT = "\ue007", "\ue004", "\ue00e", "\ue014"
# It looks up no name, so it can reach nothing but the test's server, whose address is a number.
QUIET = {
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "app.update.disabledForTesting": True,
    "app.normandy.enabled": False,
    "browser.newtabpage.enabled": False,
    "browser.region.network.url": "",
    "browser.safebrowsing.malware.enabled": False,
    "browser.safebrowsing.phishing.enabled": False,
    "browser.search.update": False,
    "datareporting.healthreport.uploadEnabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.usage.uploadEnabled": False,
    "dom.push.connection.enabled": False,
    "extensions.systemAddon.update.enabled": False,
    "extensions.update.enabled": False,
    "media.gmp-manager.updateEnabled": False,
    "toolkit.telemetry.enabled": False,
    "dom.ipc.processPrelaunch.enabled": False,
}


@contextmanager
def firefox_tab(profile):
    profile.mkdir()
    settings = (f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in QUIET.items())
    (profile / "user.js").write_text("".join(settings))
    command = [FIREFOX, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"]
    own = {"HOME": str(profile), "MOZ_CRASHREPORTER_DISABLE": "1", "MOZ_DISABLE_NONLOCAL_CONNECTIONS": "1"}
    with subprocess.Popen([*command, "about:blank"], env=os.environ | own) as process:
        try:
            found = profile / "WebDriverBiDiServer.json"
            port = json.loads(wait_for(lambda: found.exists() and found.read_text(), 120))["ws_port"]
            options = {"timeout": 120, "suppress_origin": True, "http_no_proxy": ["*"]}
            with closing(websocket.create_connection(f"ws://127.0.0.1:{port}/session", **options)) as line:
                yield Tab(line)
        finally:
            process.terminate()


class Tab:
    """Clicks and keys are real input, as from a person."""

    def __init__(self, line):
        self._line, self._numbers, self.script_errors = line, count(), []
        self._ask("session.new", capabilities={})
        self._ask("session.subscribe", events=["log.entryAdded"])
        self._context = self._ask("browsingContext.create", type="tab")[
            "context"
        ]  # the first lacks the focus

    def _ask(self, method, **params):
        self._line.send(json.dumps({"id": next(self._numbers), "method": method, "params": params}))
        while (reply := json.loads(self._line.recv()))["type"] == "event":
            if reply["params"]["type"] == "javascript" and reply["params"]["level"] == "error":
                self.script_errors.append(reply["params"]["text"])
        if reply["type"] == "error":
            raise LookupError(reply["message"])
        return reply["result"]

    def go_to(self, url):
        self._ask("browsingContext.navigate", context=self._context, url=url, wait="complete")

    def _evaluate(self, script):
        target = {"context": self._context}
        return self._ask("script.evaluate", expression=script, target=target, awaitPromise=False)["result"]

    def read(self, script):
        return self._evaluate(script).get("value")

    def wait_until_shown(self, selector):
        def is_shown():
            shown = f"document.querySelector({json.dumps(selector)})?.checkVisibility()"
            try:
                return self.read(f"document.readyState === 'complete' && {shown}")
            except LookupError:  # it is between two pages
                return False

        try:
            wait_for(is_shown)
        except AssertionError:
            raise AssertionError(f"no {selector} in: {self.read('document.body.innerText')}") from None

    def click(self, selector):
        self.wait_until_shown(selector)
        element = f"document.querySelector({json.dumps(selector)})"
        self.read(f"{element}.scrollIntoView({{block: 'center'}})")
        origin = {"type": "element", "element": {"sharedId": self._evaluate(element)["sharedId"]}}
        press = [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        self._act("pointer", [{"type": "pointerMove", "x": 0, "y": 0, "origin": origin}, *press])

    def type(self, keys):
        self._act("key", [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")])

    def _act(self, device, actions):
        source = {"type": device, "id": device, "actions": actions}
        self._ask("input.performActions", context=self._context, actions=[source])
