// Makes the request that led to this page again, form and all, once the database is back.
"use strict";

(async () => {
  const POLL_MS = 800;
  const PATIENCE_MS = 8000;
  for (let isBack = false; !isBack;) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS * (1 + Math.random())));
    const silence = new AbortController();
    setTimeout(() => silence.abort(), PATIENCE_MS);
    isBack = (await fetch("/health?database", { cache: "no-store", signal: silence.signal }).catch(() => null))?.ok;
  }
  const form = document.getElementById("again");
  if (form) HTMLFormElement.prototype.submit.call(form); // a field may be named "submit"
  else location.reload();
})();
