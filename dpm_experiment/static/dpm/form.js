// Keeps what a person has entered across a reload, and lets them clear an optional choice.
"use strict";

(() => {
  const form = byId("form");
  const fields = [...(form?.querySelectorAll("input:not([type=hidden]), textarea") ?? [])];
  const property = (field) => (field.type === "radio" ? "checked" : "value");
  const keep = () => kept.set("form", fields.map((field) => field[property(field)]));

  const draft = kept.get("form");
  if (draft?.length === fields.length) fields.forEach((field, index) => { field[property(field)] = draft[index]; });
  // On the window, so that the page's own script has had its turn.
  if (fields.length) for (const type of ["input", "change"]) addEventListener(type, keep);

  // A pick mends a missing or misfitting one. The reason that a wrong answer to the check was wrong stays to be read.
  addEventListener("change", () => {
    for (const question of document.querySelectorAll("fieldset[data-faulty]")) {
      if (!question.querySelector(":checked") || question.querySelector(".reason")) continue;
      question.querySelector(".fault").remove();
      for (const name of ["data-faulty", "aria-describedby"]) question.removeAttribute(name);
    }
  });

  for (const button of document.querySelectorAll(".clear")) {
    button.addEventListener("click", () => {
      for (const radio of button.closest("fieldset").querySelectorAll("input")) radio.checked = false;
      keep();
    });
  }
})();
