// A socket to the page's live method that reconnects, and notices a line that has gone silent.
// `onHalt` says that the page's clocks must stop: the line is lost or, with true, the study is paused.
// `patience` may shorten the wait for a reply, in milliseconds. It is told how many tries in a row have failed.
"use strict";

function openSocket({ onOpen, onReply, onHalt, patience = () => Infinity }) {
  const RETRY_MS = 500;
  const address = `${location.protocol === "https:" ? "wss" : "ws"}://${location.host}${document.body.dataset.socket}`;
  let socket;
  let watchdog = null;
  let failures = 0;

  function calm() {
    clearTimeout(watchdog);
    watchdog = null;
  }

  function expectReply() {
    // oTree ignores a page that another tab has left, so silence may also mean that it is time to move on.
    watchdog ??= setTimeout(() => { failures += 1; page.ask("time"); reconnect(0); }, Math.min(SILENCE_MS, patience(failures)));
  }

  function reconnect(delay = RETRY_MS * (1 + Math.random())) {
    calm();
    socket.onopen = socket.onmessage = socket.onclose = null;
    socket.close();
    page.setOffline(true);
    onHalt(false);
    setTimeout(connect, delay);
  }

  function connect() {
    socket = new WebSocket(address);
    expectReply();
    socket.onopen = onOpen;
    socket.onclose = () => reconnect();
    socket.onmessage = (event) => {
      const message = JSON.parse(event.data);
      if (!message.otree_success) return reconnect();
      calm();
      failures = 0;
      page.setOffline(false);
      const reply = message.live_method_payload;
      page.setPaused(reply.state === "paused", reply.notice);
      if (reply.state === "paused") onHalt(true);
      else if (reply.state === "refresh") onOpen();
      else onReply(reply);
    };
  }

  connect();
  return (message) => {
    if (socket.readyState !== WebSocket.OPEN) return;
    socket.send(JSON.stringify(message));
    expectReply();
  };
}
