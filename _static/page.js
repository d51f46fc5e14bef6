// What every page does: warn before the idle limit, and never navigate into a server that is down.
"use strict";

const byId = (id) => document.getElementById(id);
const fill = (text, figures) => text.replace(/\{(\w+)\}/g, (whole, name) => figures[name] ?? whole);

const page = (() => {
  const RETRY_MS = 700;
  const WARNING_SECONDS = 60;
  let idleTimers = [];
  let renewAt = Infinity;
  let leaving = false;

  const setOffline = (offline) => { byId("offline").hidden = !offline; };

  async function whenServerAnswers() {
    for (;;) {
      const response = await fetch("/static/study.css", { method: "HEAD", cache: "no-store" }).catch(() => null);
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
      if (response.type === "opaqueredirect") moveOn();
      else setIdle((await response.json()).idle);
    } catch {
      idleTimers.push(setTimeout(() => ask(question), 3 * RETRY_MS));
    }
  }

  function setIdle(seconds) {
    idleTimers.forEach(clearTimeout);
    byId("idle").hidden = true;
    renewAt = Infinity;
    if (typeof seconds !== "number" || document.body.dataset.step === "lobby") return;
    const warnAfter = Math.max(seconds - WARNING_SECONDS, seconds < 10 ? seconds / 2 : Math.min(seconds / 2, 10));
    renewAt = performance.now() + 500 * warnAfter;
    idleTimers = [
      setTimeout(() => { byId("idle").hidden = false; }, 1000 * warnAfter),
      setTimeout(() => ask("time"), 1000 * seconds + 300),
    ];
  }

  // Reading and typing count as being there.
  for (const type of ["keydown", "pointerup", "wheel"]) {
    addEventListener(type, () => {
      if (performance.now() < renewAt) return;
      renewAt = Infinity;
      ask("stay");
    }, { passive: true });
  }
  byId("stay").addEventListener("click", () => ask("stay"));

  let checked = false;
  byId("form")?.addEventListener("submit", async (event) => {
    if (checked) return;
    event.preventDefault();
    if (leaving) return;
    leaving = true;
    await whenServerAnswers();
    checked = true;
    event.target.requestSubmit(event.submitter);
  });
  addEventListener("pageshow", (event) => { if (event.persisted) location.replace(location.href); });

  history.replaceState(null, ""); // so that Back and Reload fetch the page, and do not send its form again
  document.querySelector("[data-faulty] input")?.focus();
  setIdle(document.body.dataset.idle ? Number(document.body.dataset.idle) : null);
  return { ask, moveOn, setIdle, setOffline };
})();
