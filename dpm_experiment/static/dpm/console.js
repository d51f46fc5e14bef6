// Refreshes the console's live parts in place. A part whose data-live is not empty is replaced only when that
// value changes, so that a form keeps what is being typed into it.
"use strict";

(() => {
  const PATIENCE_MS = 30000;

  function offerCopying() {
    for (const button of document.querySelectorAll("[data-copy]")) {
      button.hidden = !navigator.clipboard; // browsers allow it only over HTTPS or on this computer
      button.onclick = async () => {
        await navigator.clipboard.writeText(document.getElementById(button.dataset.copy).textContent);
        button.textContent = "Copied";
      };
    }
  }

  function update(fresh) {
    const focused = document.activeElement.id;
    const selection = getSelection();
    for (const part of document.querySelectorAll("[data-live]")) {
      const next = fresh.getElementById(part.id);
      const isSelected = !selection.isCollapsed && part.contains(selection.anchorNode);
      if (!next || (part.dataset.live ? part.dataset.live === next.dataset.live : isSelected)) continue;
      part.dataset.live = next.dataset.live;
      part.replaceChildren(...next.childNodes);
    }
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
    document.title = fresh.title;
    offerCopying();
  }

  async function refresh() {
    const html = await fetch(location.href, { signal: AbortSignal.timeout(PATIENCE_MS) })
      .then((response) => response.text())
      .catch(() => "");
    const fresh = new DOMParser().parseFromString(html, "text/html");
    const isConsole = Boolean(fresh.getElementById("monitor"));
    const view = (page) => page.body.dataset.view;
    document.getElementById("stale").hidden = isConsole && view(fresh) === view(document);
    if (fresh.getElementById("reason") && document.getElementById("download")) return location.reload();
    // Another session has begun, or the database is back.
    if (isConsole && !fresh.getElementById("reason") && view(fresh) !== view(document)) return location.reload();
    if (isConsole) update(fresh);
    const file = document.getElementById("fetch");
    if (file) return file.click();
    setTimeout(refresh, 1000 * Number(fresh.body.dataset.refresh || document.body.dataset.refresh));
  }

  // A refused form is shown on its own page, so that a reload does not send it again.
  const address = new URL(document.body.dataset.address || location.href, location.href);
  for (const name of ["done", "again"]) address.searchParams.delete(name);
  if (address.href !== location.href) history.replaceState(null, "", address);
  offerCopying();
  if (document.body.dataset.refresh) setTimeout(refresh, 1000 * Number(document.body.dataset.refresh));
})();
