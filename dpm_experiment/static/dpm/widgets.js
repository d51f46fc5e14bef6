// The ways to enter an answer. Each fills the form, and returns a function that reads the answer from it.
"use strict";

const widgets = (() => {
  function add(parent, tag, properties = {}) {
    return parent.appendChild(Object.assign(document.createElement(tag), properties));
  }

  const typed = (inputMode) => (form, _, text) => {
    // One field serves task after task, and keeps the focus, so that a phone's keyboard stays open.
    if (!byId("answer")) {
      form.replaceChildren();
      const label = add(form, "label", { className: "typed" });
      add(label, "span", { textContent: text.answer });
      add(label, "input", { id: "answer", maxLength: 100, autocapitalize: "none", spellcheck: false }).setAttribute("autocorrect", "off");
      add(form, "button", { textContent: text.send, onmousedown: (event) => event.preventDefault() });
    }
    const input = Object.assign(byId("answer"), { inputMode, value: "", dir: inputMode === "numeric" ? "ltr" : "auto" });
    return () => input.value;
  };

  function choice(form, count, text) {
    // Focus starts on the form, so that a stray Enter picks nothing. A digit key picks its choice.
    form.tabIndex = -1;
    form.replaceChildren();
    for (let number = 1; number <= count; number++) {
      const button = add(form, "button", { className: "choice plain", textContent: number, value: number });
      button.setAttribute("aria-label", fill(text.choice, { number }));
    }
    form.onkeydown = (event) => {
      const typedDigit = count <= 9 && /^[1-9]$/.test(event.key) && !(event.repeat || event.ctrlKey || event.metaKey || event.altKey);
      if (typedDigit) form.querySelector(`[value="${event.key}"]`)?.click();
    };
    return (pressed) => {
      pressed.classList.remove("plain");
      return pressed.value;
    };
  }

  function sliders(form, count, text) {
    form.replaceChildren();
    const rows = add(form, "div", { className: "sliders" });
    const inputs = Array.from({ length: count }, (_, index) => {
      const row = add(rows, "div", { className: "slider" });
      add(row, "span", { textContent: `${index + 1}→`, ariaHidden: "true" });
      const output = add(row, "output", { textContent: 0, ariaHidden: "true" }); // where no right hand covers it
      // On a phone one step is two pixels, too little for a finger. A keyboard has its arrows, so Tab skips these.
      const nudge = (sign, step) => add(row, "button", {
        type: "button", className: "plain nudge", textContent: sign, tabIndex: -1, ariaHidden: "true",
        onmousedown: (event) => event.preventDefault(),
        onclick() { input.valueAsNumber += step; input.focus({ preventScroll: true }); show(); },
      });
      nudge("−", -1);
      const input = add(row, "input", { type: "range", min: 0, max: 100, value: 0 });
      input.setAttribute("aria-label", fill(text.slider, { number: index + 1 }));
      nudge("+", 1);
      const show = () => { output.textContent = input.value; };
      input.addEventListener("input", show);
      return input;
    });
    add(form, "button", { textContent: text.send });
    return () => inputs.map((input) => input.value).join(" ");
  }

  return { number: typed("numeric"), letters: typed("text"), choice, sliders };
})();
