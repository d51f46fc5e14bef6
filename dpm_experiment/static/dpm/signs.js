// What the page notices during a task: lost focus, pastes, and how the answer was entered.
"use strict";

// `running` gives the number of the task whose clock runs, or null.
function watchTasks(running, recordsInput) {
  const entered = { direct: null, assisted: null }; // the last task with such an event
  // In the tab's storage, so that a reload does not wipe the counts.
  const count = (name, number) => kept.get(`${number} ${name}`) ?? 0;

  function watch(types, note) {
    for (const type of types) addEventListener(type, (event) => running() && note(running(), event), type !== "blur");
  }

  watch(["blur"], (number) => kept.set(`${number} focus_losses`, count("focus_losses", number) + 1));
  watch(["paste"], (number) => kept.set(`${number} pastes`, count("pastes", number) + 1));
  // No script of a page can make a trusted event. Dictation and screen readers make the second kind only.
  watch(["keydown", "pointerdown", "touchstart"], (number, event) => { if (event.isTrusted) entered.direct = number; });
  watch(["input", "click"], (number, event) => { if (event.isTrusted) entered.assisted = number; });

  return (number) => ({
    touch: page.wasTouched(),
    focus_losses: count("focus_losses", number),
    pastes: count("pastes", number),
    ...(recordsInput && {
      input: Object.keys(entered).find((kind) => entered[kind] === number) ?? "scripted",
      webdriver: Boolean(navigator.webdriver),
    }),
  });
}
