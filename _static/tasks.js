// Shows whatever state the server last sent. The countdown here is only a display: the server keeps the time.
"use strict";

(() => {
  const text = byId("tasks").dataset;
  const form = byId("answer-form");
  const feedbackMs = 1000 * Number(text.feedback);
  let state = null;
  let pending = null; // sent and not yet answered; sent again after a reconnection
  let builtFor = 0;
  let readAnswer = null;
  let deadline = Infinity;
  let reveal = null;
  let feedbackUntil = 0;

  // Kept for each task in the tab's storage, so that a reload does not wipe them.
  const events = {
    key: (name) => `${location.pathname} ${state.number} ${name}`,
    count(name) {
      try { return Number(sessionStorage.getItem(this.key(name))); } catch { return 0; }
    },
    note(name) {
      if (deadline === Infinity) return;
      try { sessionStorage.setItem(this.key(name), this.count(name) + 1); } catch { /* storage is off */ }
    },
  };

  const send = openSocket({
    onOpen: () => send(pending ?? { type: "state" }),
    onReply,
    // The clock may have stopped with the server, so the puzzle is not left in view.
    onLost: () => { clearTimeout(reveal); show(null); },
  });

  function act(type, more = {}) {
    if (pending) return;
    const counts = { focus_losses: events.count("focus_losses"), pastes: events.count("pastes") };
    pending = { type, number: state.number, ...counts, ...more };
    send(pending);
  }

  function onReply(reply) {
    pending = null;
    state = reply;
    page.setIdle(reply.idle);
    byId("earned").textContent = reply.earned;
    byId("hint").textContent = reply.hint ?? "";
    if (reply.result) {
      Object.assign(byId("result"), { textContent: reply.result.text, className: reply.result.kind });
      byId("result").dataset.number = reply.result.number;
      feedbackUntil = performance.now() + feedbackMs;
    }
    if (reply.hold) {
      byId("result").textContent = `${reply.result?.text ?? ""} ${text.hold}`;
      feedbackUntil = performance.now() + 1000 * reply.hold + feedbackMs;
    }
    const delay = { task: 1000 * reply.wait, held: 1000 * reply.wait - feedbackMs }[reply.state] ?? feedbackUntil - performance.now();
    const end = performance.now() + 1000 * (reply.wait + reply.left);
    const next = { task: () => showTask(end), held: () => send({ type: "state" }), gate: showGate, done: showDone }[reply.state];
    clearTimeout(reveal);
    if (delay <= 0) return next();
    show(null);
    reveal = setTimeout(next, delay);
  }

  function show(section) {
    deadline = Infinity;
    for (const id of ["gate", "task"]) byId(id).hidden = id !== section;
    if (!section) return;
    byId("count").textContent = fill(text.count, { position: state.number, count: state.count });
    Object.assign(byId("progress"), { max: state.count, value: state.number - 1 });
    if (feedbackMs) byId("result").textContent = "";
  }

  function showGate() {
    show("gate");
    byId("intro").textContent = state.intro;
    byId("example").hidden = !state.example;
    if (state.example) {
      byId("example-title").textContent = state.title;
      byId("example-help").textContent = state.help;
      byId("example-picture").src = state.example;
      byId("example-answer").textContent = state.example_answer;
      byId("example-time").textContent = state.time;
    }
    byId("start").focus({ preventScroll: true });
  }

  function showTask(end) {
    const wasHidden = byId("task").hidden;
    const isNew = builtFor !== state.number;
    if (isNew) {
      builtFor = byId("task").dataset.number = state.number;
      byId("task-title").textContent = state.title;
      byId("task-help").textContent = state.help;
      Object.assign(byId("picture"), { src: state.picture, alt: fill(text.picture, { task: state.title }) });
      form.replaceChildren();
      form.onkeydown = null;
      readAnswer = widgets[state.widget](form, state.options, text);
    }
    show("task");
    if (isNew || wasHidden) (form.querySelector("input") ?? form).focus();
    deadline = end;
    tick();
  }

  function showDone() {
    show(null);
    byId("progress").value = byId("progress").max;
    byId("form").hidden = false;
    page.moveOn();
  }

  function tick() {
    if (deadline === Infinity) return;
    const left = Math.max(deadline - performance.now(), 0) / 1000;
    byId("time").textContent = fill(text.left, { seconds: Math.ceil(left) });
    byId("time-bar").style.width = `${(100 * left) / state.limit}%`;
    byId("task").classList.toggle("hurry", left < Math.min(5, state.limit / 3));
    if (left === 0) act("timeout");
  }

  setInterval(tick, 100);
  byId("start").addEventListener("click", () => act("start"));
  // The second click of a double click must not answer the next task.
  form.addEventListener("click", (event) => { if (event.detail > 1 && event.target.closest("button")) event.preventDefault(); });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (deadline !== Infinity) act("answer", { answer: readAnswer(event.submitter) });
  });
  addEventListener("blur", () => events.note("focus_losses"));
  addEventListener("paste", () => events.note("pastes"));
})();
