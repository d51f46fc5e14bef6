// Calls in while the page is in view, so that nobody is grouped with a person who has gone.
"use strict";

(() => {
  const POLL_MS = 2000;
  const text = byId("lobby").dataset;
  let limit = null;
  let waiting = true;
  const tell = (visible) => waiting && send({ visible });
  const inView = () => document.visibilityState === "visible";
  // A hidden tab only listens, because the person may be present in another.
  const callIn = () => tell(inView() || undefined);

  const send = openSocket({
    onOpen: callIn,
    onReply(reply) {
      waiting = reply.state === "waiting";
      if (!waiting) return page.moveOn();
      limit = performance.now() + 1000 * reply.left;
      const count = fill(text.count, { present: reply.present });
      if (byId("present").textContent !== count) byId("present").textContent = count;
      byId("progress").value = reply.present;
    },
  });

  setInterval(callIn, POLL_MS);
  setInterval(() => {
    if (limit === null) return;
    const seconds = Math.max(Math.ceil((limit - performance.now()) / 1000), 0);
    const time = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
    byId("left").textContent = fill(text.left, { time });
  }, 250);
  document.addEventListener("visibilitychange", () => tell(inView()));
  addEventListener("pagehide", () => tell(false));
})();
