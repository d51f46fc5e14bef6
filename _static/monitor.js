// Refreshes the monitor in place, so that the page keeps its scroll position.
"use strict";

(function refreshSoon() {
  setTimeout(async () => {
    const html = await fetch(location.href).then((response) => response.text()).catch(() => "");
    const fresh = new DOMParser().parseFromString(html, "text/html").getElementById("monitor");
    if (fresh) document.getElementById("monitor").replaceWith(fresh);
    document.getElementById("monitor-stale").hidden = Boolean(fresh);
    refreshSoon();
  }, 5000);
})();
