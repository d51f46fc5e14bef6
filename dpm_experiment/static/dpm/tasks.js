// Shows whatever state the server last sent. The countdown here is only a display: the server keeps the time.
"use strict";

(() => {
  const LEAST_PATIENCE_MS = 1200;
  const SENDING_AFTER_MS = 400;
  const LATE_NOTICE_MS = 6000;
  const text = byId("tasks").dataset;
  const form = byId("answer-form");
  const picture = byId("picture");
  const feedbackMs = 1000 * Number(text.feedback);
  let state = null;
  let pending = null; // sent and not yet answered; sent again after a reconnection
  let built = null; // the state whose puzzle is on the card
  let readAnswer = null;
  let deadline = Infinity; // finite while the task's clock runs
  let reveal = null;
  let feedbackUntil = 0;
  let holding = false;
  let due = 0; // when the pending answer's task ends
  let awaited = null; // the task that the next reply may bring. A reload forgets it, and so buys no time.
  let sendingSign = null;

  const signs = watchTasks(() => (deadline === Infinity ? null : state.number), Boolean(text.recordsInput));
  const send = openSocket({
    onOpen: () => send({ ...(pending ?? { type: "state" }), unseen: awaited }),
    onReply,
    // The clock may have stopped, so the puzzle is not left in view.
    onHalt(paused) {
      if (paused && pending?.type !== "answer") setPending(null);
      clearTimeout(reveal);
      show(null);
    },
    // What gets no reply is soon sent over a new line. A slow line gets longer each time, unless an answer is due.
    patience(failures) {
      if (!pending && !awaited) return Infinity;
      const left = due - performance.now();
      const isDue = pending?.type === "answer" && left > -LEAST_PATIENCE_MS;
      return Math.min(LEAST_PATIENCE_MS * 1.5 ** failures, isDue ? Math.max(left / 2, LEAST_PATIENCE_MS) : Infinity);
    },
  });

  function setPending(message) {
    pending = message;
    kept.set("answer", message?.type === "answer" ? message : null);
    page.setUnsent(message?.type === "answer");
    clearTimeout(sendingSign);
    byId("sending").hidden = true;
    if (message) sendingSign = setTimeout(() => { byId("sending").hidden = false; }, SENDING_AFTER_MS);
  }

  function act(type, more = {}) {
    if (pending) return;
    due = deadline;
    awaited = state.number + (type === "start" ? 0 : 1);
    setPending({ type, number: state.number, ...signs(state.number), ...more });
    if (type !== "timeout") byId("late").hidden = true;
    send(pending);
  }

  function onReply(reply) {
    const now = performance.now();
    if (pending?.type === "answer") {
      const { number } = pending;
      // Another tab's replies come here too, and say nothing about this answer.
      if (!reply.refused && reply.state === "task" && reply.number === number) return send(pending);
      if (reply.refused === "late" || (reply.result?.kind === "timed_out" && reply.result.number === number)) {
        Object.assign(byId("late"), { textContent: fill(text.late, { number }), hidden: false });
      }
    }
    setPending(null);
    state = reply;
    awaited = reply.state === "held" ? reply.number : null;
    page.setIdle(reply.idle);
    byId("earned").textContent = reply.earned;
    byId("hint").textContent = reply.hint ?? "";
    // The server tells a result once, so that of a wrong answer is kept for a reload in the wait.
    if (reply.result) kept.set("wrong", reply.hold ? { result: reply.result, count: byId("count").textContent } : null);
    const wrong = reply.hold ? kept.get("wrong") : null;
    const result = reply.result ?? wrong?.result;
    if (wrong) byId("count").textContent = wrong.count;
    if (result) {
      Object.assign(byId("result"), { textContent: result.text, className: result.kind });
      byId("result").dataset.number = result.number;
    }
    if (reply.result || reply.hold) feedbackUntil = now + 1000 * (reply.hold ?? 0) + feedbackMs;
    holding ||= Boolean(reply.hold);
    const [delay, next] = {
      held: [1000 * reply.wait - feedbackMs, () => send({ type: "state" })],
      task: [1000 * reply.wait, () => showTask(now + 1000 * (reply.wait + reply.left))],
      gate: [feedbackUntil - now, showGate],
      done: [feedbackUntil - now, showDone],
    }[reply.state];
    clearTimeout(reveal);
    if (delay <= 0) return next();
    showFeedback();
    reveal = setTimeout(next, delay);
  }

  function show(section) {
    deadline = Infinity;
    for (const id of ["gate", "task"]) byId(id).hidden = id !== section;
    document.body.classList.toggle("at-task", section === "task");
    document.body.classList.toggle("at-gate", section === "gate");
  }

  function goOn(section) {
    holding = false;
    show(section);
    byId("count").textContent = fill(text.count, { position: state.number, count: state.count });
    Object.assign(byId("progress"), { max: state.count, value: state.number - 1 });
    // With no pause between tasks, the result stays beside whatever comes next.
    if (feedbackMs) byId("result").textContent = "";
    const place = section === "gate" ? byId("gate") : byId("messages");
    if (byId("result").parentNode !== place) place.prepend(byId("result"));
  }

  // The puzzle and the person's answer stay in view, so that they can see what went wrong.
  function showFeedback() {
    // After an outage the card may hold the very task that waits for its clock.
    const isAhead = built !== null && built.number === state.number;
    show((built || holding) && !isAhead ? "task" : null);
    byId("task").className = "card over";
    byId("hold").hidden = !holding;
    picture.hidden = !built;
    tick();
    fit();
  }

  function showGate() {
    built = null;
    form.replaceChildren();
    goOn("gate");
    byId("intro").textContent = state.intro;
    byId("example").hidden = !state.example;
    if (state.example) {
      byId("example-title").textContent = state.title;
      byId("example-help").textContent = state.help;
      byId("example-picture").src = state.example;
      byId("example-answer").textContent = state.example_answer;
      byId("example-time").textContent = state.time;
      byId("example-rate").textContent = state.rate ?? "";
    }
    byId("start").focus({ preventScroll: true });
  }

  function showTask(end) {
    const wasHidden = byId("task").hidden;
    const isNew = built?.number !== state.number;
    if (isNew) {
      built = state;
      byId("task").dataset.number = state.number;
      byId("task-title").textContent = state.title;
      byId("task-rate").textContent = state.rate ?? "";
      byId("task-help").textContent = state.help;
      Object.assign(picture, { src: state.picture, alt: fill(text.picture, { task: state.title }), hidden: false });
      picture.classList.toggle("tappable", Boolean(state.regions));
      form.onkeydown = null;
      form.dataset.widget = state.widget;
      readAnswer = widgets[state.widget](form, state.options, text);
    }
    goOn("task");
    byId("task").className = "card";
    byId("hold").hidden = true;
    if (isNew || wasHidden) (form.querySelector("input") ?? form).focus({ preventScroll: true });
    deadline = end;
    tick();
    fit();
  }

  function showDone() {
    show(null);
    byId("progress").value = byId("progress").max;
    byId("form").hidden = false;
    setTimeout(page.moveOn, byId("late").hidden ? 0 : LATE_NOTICE_MS);
  }

  function tick() {
    const now = performance.now();
    if (deadline === Infinity) {
      const seconds = Math.max(Math.ceil((feedbackUntil - now) / 1000), 1);
      byId("time").textContent = holding ? fill(text.holdLeft, { seconds }) : "";
      return;
    }
    const left = Math.max(deadline - now, 0) / 1000;
    byId("time").textContent = fill(text.left, { seconds: Math.ceil(left) });
    byId("time-bar").style.width = `${(100 * left) / state.limit}%`;
    byId("task").classList.toggle("hurry", left < Math.min(5, state.limit / 3));
    if (left === 0) act("timeout");
  }

  // The choice under the pointer, in a picture that shows the choices.
  function choiceAt({ clientX, clientY }) {
    const box = picture.getBoundingClientRect();
    const scale = picture.naturalWidth / box.width;
    const [x, y] = [(clientX - box.left) * scale, (clientY - box.top) * scale];
    const index = built?.regions?.findIndex(([left, top, right, bottom]) => left <= x && x <= right && top <= y && y <= bottom);
    return form.querySelectorAll(".choice")[index];
  }

  const fit = keepInView(byId("task"), picture);
  setInterval(tick, 100);
  byId("start").addEventListener("click", () => act("start"));
  // The second click of a double click must not answer the next task.
  form.addEventListener("click", (event) => { if (event.detail > 1 && event.target.closest("button")) event.preventDefault(); });
  // Nor must an Enter key that is still down from Start or from the last answer.
  byId("tasks").addEventListener("keydown", (event) => { if (event.repeat && event.key === "Enter") event.preventDefault(); });
  picture.addEventListener("click", (event) => { if (event.detail < 2) choiceAt(event)?.click(); });
  // Between tasks the field keeps the focus, or a phone would close its keyboard, but it takes no text.
  form.addEventListener("beforeinput", (event) => { if (deadline === Infinity) event.preventDefault(); });
  onSubmit(form, (button) => {
    if (deadline !== Infinity && !pending) act("answer", { answer: readAnswer(button) });
  });
  setPending(kept.get("answer")); // one that a reload interrupted
})();
