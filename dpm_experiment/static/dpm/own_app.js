// On a page of the researcher's own app: never send a form into a server that is down.
// It stands apart from page.js, whose global names could collide with the app's.
"use strict";

addEventListener("submit", async (event) => {
  const { target: form, submitter: button } = event;
  if (button === undefined) return; // Safari before 15.4 does not tell which button was pressed
  if (event.defaultPrevented || form.getAttribute("method") !== "post") return;
  event.preventDefault();
  if (form.dataset.isSending) return;
  form.dataset.isSending = "yes";
  for (;;) {
    const silence = new AbortController();
    setTimeout(() => silence.abort(), 8000);
    const response = await fetch("/static/dpm/own_app.js", { method: "HEAD", cache: "no-store", signal: silence.signal }).catch(() => null);
    if (response?.ok) break;
    document.getElementById("dpm-offline").hidden = false;
    await new Promise((resolve) => setTimeout(resolve, 700));
  }
  if (button?.name) form.append(Object.assign(document.createElement("input"), { type: "hidden", name: button.name, value: button.value }));
  HTMLFormElement.prototype.submit.call(form);
});
addEventListener("pageshow", (event) => { if (event.persisted) location.replace(location.href); });
