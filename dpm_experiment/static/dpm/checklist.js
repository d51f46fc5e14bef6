// The one line of the checklist that only a browser can find: whether a socket gets through to the server and back.
"use strict";

(() => {
  const PATIENCE_MS = 10000;
  const line = document.getElementById("check-sockets");
  const word = String(Math.random());
  const socket = new WebSocket(`${location.protocol === "https:" ? "wss" : "ws"}://${location.host}/socket-test`);

  function finish(passed) {
    if (line.dataset.state !== "waiting") return;
    socket.close();
    line.dataset.state = passed ? "passed" : "failed";
    line.querySelector(".mark").textContent = passed ? "Yes" : "No";
    line.querySelector("p").hidden = passed;
    const failed = document.querySelectorAll('[data-state="failed"]').length;
    document.getElementById("ready").textContent = failed
      ? `Not ready: ${failed} ${failed === 1 ? "check fails" : "checks fail"}`
      : "Ready to launch";
  }

  socket.onopen = () => socket.send(word);
  socket.onmessage = (event) => finish(event.data === word);
  socket.onclose = () => finish(false);
  setTimeout(() => finish(false), PATIENCE_MS);
})();
