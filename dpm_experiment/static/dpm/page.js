// What every page does: warn before the idle limit, show a pause, and never navigate into a server that is down.
// All the participants' scripts keep to what Safari 14.1 has.
"use strict";

const SILENCE_MS = 8000; // with no reply for this long, the connection counts as lost
const byId = (id) => document.getElementById(id);

// As the server does it. In a right-to-left page a figure is isolated, so that it keeps its own direction.
function fill(text, figures) {
  const { lang, dir } = document.documentElement;
  return text.replace(/\{(\w+)(?:\|([^{}]*))?\}/g, (whole, name, plural) => {
    if (!(name in figures)) return whole;
    if (plural === undefined) return dir === "rtl" ? `\u2068${figures[name]}\u2069` : figures[name];
    const forms = Object.fromEntries(plural.split("|").map((form) => form.match(/^\s*(\w+)\s*=(.*)$/s).slice(1)));
    return forms[new Intl.PluralRules(lang).select(figures[name])] ?? forms.other;
  });
}

// What a reload of this page must not lose. The next page wipes it, as a lab's computer has a next user.
const kept = (() => {
  let values = {};
  let last = {};
  try {
    const stored = JSON.parse(sessionStorage.getItem("kept"));
    last = stored?.values ?? {};
    if (stored?.path === location.pathname) values = last;
    else sessionStorage.removeItem("kept");
  } catch { /* storage is off */ }
  return {
    get: (name) => values[name] ?? null,
    fromLastPage: (name) => last[name] ?? null,
    set(name, value) {
      values[name] = value;
      try { sessionStorage.setItem("kept", JSON.stringify({ path: location.pathname, values })); } catch { /* as above */ }
    },
  };
})();

// Calls `handle` with the button that sent the form. Safari before 15.4 does not tell it.
function onSubmit(form, handle) {
  let pressed = null;
  form.addEventListener("click", (event) => { pressed = event.target.closest("button"); });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    handle(event.submitter ?? pressed);
  });
}

const page = (() => {
  const RETRY_MS = 700;
  const PAUSE_POLL_MS = 5000;
  const WARNING_SECONDS = 60;
  const { idle, socket, step, version } = document.body.dataset;
  let idleTimers = [];
  let renewAt = Infinity;
  let leaving = false;
  let touched = false;

  const setOffline = (offline) => { byId("offline").hidden = !offline; };
  const setUnsent = (unsent) => { byId("unsent").hidden = !unsent; byId("all-sent").hidden = unsent; };
  const isPaused = () => !byId("pause").hidden;

  function setPaused(paused, notice = "") {
    byId("pause").hidden = !paused;
    if (byId("pause-notice").textContent !== notice) byId("pause-notice").textContent = notice;
    if (paused) setIdle(null);
  }

  async function watchForPause() {
    const response = await fetch("/paused", { cache: "no-store" }).catch(() => null);
    if (response?.status === 404) return; // another oTree project, which cannot pause
    const status = await response?.json().catch(() => null);
    const wasPaused = isPaused();
    if (status) setPaused(status.paused, status.notice);
    if (wasPaused) ask("time"); // also shows a study that paused itself that someone can get through
    setTimeout(watchForPause, PAUSE_POLL_MS);
  }

  async function whenServerAnswers() {
    for (;;) {
      const silence = new AbortController();
      setTimeout(() => silence.abort(), SILENCE_MS);
      const response = await fetch("/static/dpm/study.css", { method: "HEAD", cache: "no-store", signal: silence.signal }).catch(() => null);
      setOffline(!response?.ok);
      if (response?.ok) return;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }

  // The server redirects to the page that the person should be on.
  async function moveOn() {
    if (leaving) return;
    leaving = true;
    await whenServerAnswers();
    location.replace(location.pathname);
  }

  async function ask(question) {
    try {
      const response = await fetch(`${location.pathname}?ask=${question}`, { redirect: "manual" });
      const now = response.type === "opaqueredirect" ? null : await response.json();
      if (String(now?.version) === version) setIdle(now.idle);
      else moveOn();
    } catch {
      idleTimers.push(setTimeout(() => ask(question), 3 * RETRY_MS));
    }
  }

  function setIdle(seconds) {
    idleTimers.forEach(clearTimeout);
    byId("idle").hidden = true;
    renewAt = Infinity;
    if (typeof seconds !== "number" || isPaused()) return;
    const warnAfter = Math.max(seconds - WARNING_SECONDS, seconds < 10 ? seconds / 2 : Math.min(seconds / 2, 10));
    renewAt = performance.now() + 500 * warnAfter;
    idleTimers = [
      setTimeout(() => { byId("idle").hidden = false; }, 1000 * warnAfter),
      setTimeout(() => ask("time"), 1000 * seconds + 300),
    ];
  }

  // Reading and typing count as being there. A finger that scrolls makes no "pointerup", and dictation no key.
  for (const type of ["keydown", "pointerup", "wheel", "touchmove", "scroll", "input"]) {
    addEventListener(type, () => {
      if (performance.now() < renewAt) return;
      renewAt = Infinity;
      ask("stay");
    }, { passive: true });
  }
  byId("stay").addEventListener("click", () => ask("stay"));
  byId("leave")?.addEventListener("toggle", ({ target }) => target.scrollIntoView({ block: "nearest" }));
  addEventListener("pointerdown", (event) => { touched ||= event.pointerType === "touch"; }, { passive: true });

  for (const form of document.querySelectorAll("form[method=post]")) {
    onSubmit(form, async (button) => {
      if (leaving) return;
      leaving = true;
      setUnsent(true);
      await whenServerAnswers();
      // An old tab's address leads to the present step, which is where the person must leave from.
      if (button?.name === "leave") form.action = (await fetch(location.pathname).catch(() => null))?.url ?? location.pathname;
      // submit() leaves the button out, and Safari before 16 has no requestSubmit().
      if (button?.name) form.append(Object.assign(document.createElement("input"), { type: "hidden", name: button.name, value: button.value }));
      form.submit();
    });
  }
  // Another tab may have moved the person on.
  const catchUp = () => { if (step && !leaving && document.visibilityState === "visible") ask("time"); };
  document.addEventListener("visibilitychange", catchUp);
  if (!socket) addEventListener("focus", catchUp);
  addEventListener("pageshow", (event) => { if (event.persisted) location.replace(location.href); });

  // So that Back and Reload fetch the page, and do not send its form again, unless that has yet to be stored.
  if (!byId("again")) history.replaceState(null, "");
  document.querySelector("[data-faulty] input, [data-faulty] textarea")?.focus();
  setIdle(idle ? Number(idle) : null);
  // A page with a socket is told of a pause, and one without an idle limit has no clock to stop.
  if (idle && !socket) setTimeout(watchForPause, PAUSE_POLL_MS);
  return { ask, moveOn, setIdle, setOffline, setPaused, setUnsent, wasTouched: () => touched };
})();
