// Calls in while the page is in view, so that nobody is grouped with a person who has gone.
// A hidden tab calls its person back, by a sound and its title, once a group could form with them.
"use strict";

(() => {
  const POLL_MS = 2000;
  const CHIME_MS = 6000;
  const text = byId("lobby").dataset;
  const title = document.title;
  let limit = null;
  let waiting = true;
  let audio = null;
  let chimedAt = -Infinity;
  const tell = (visible) => waiting && send({ visible });
  const inView = () => document.visibilityState === "visible";
  // A hidden tab only listens, because the person may be present in another.
  const callIn = () => tell(inView() || undefined);

  const send = openSocket({
    onOpen: callIn,
    onHalt: () => { limit = null; },
    onReply(reply) {
      waiting = reply.state === "waiting";
      callBack(!inView() && (reply.wanted || !waiting));
      if (!waiting) return setTimeout(page.moveOn, inView() ? 0 : 1000); // time for the chime
      limit = performance.now() + 1000 * reply.left;
      const count = fill(text.count, { present: reply.present });
      if (byId("present").textContent !== count) byId("present").textContent = count;
      byId("progress").value = reply.present;
    },
  });

  function callBack(wanted) {
    document.title = wanted ? text.call : title;
    if (!wanted || performance.now() < chimedAt + CHIME_MS) return;
    chimedAt = performance.now();
    chime();
  }

  // Some browsers allow sound only after a press on the page.
  function wakeAudio() {
    const Context = window.AudioContext ?? window.webkitAudioContext;
    audio ??= Context && new Context();
    audio?.resume();
    return audio;
  }

  function chime() {
    if (!wakeAudio()) return;
    [660, 880].forEach((pitch, index) => {
      const start = audio.currentTime + 0.25 * index;
      const [tone, volume] = [audio.createOscillator(), audio.createGain()];
      tone.frequency.value = pitch;
      volume.gain.setValueAtTime(0.3, start);
      volume.gain.exponentialRampToValueAtTime(0.001, start + 0.5);
      tone.connect(volume).connect(audio.destination);
      tone.start(start);
      tone.stop(start + 0.5);
    });
  }

  setInterval(callIn, POLL_MS);
  setInterval(() => {
    if (limit === null) return;
    const seconds = Math.max(Math.ceil((limit - performance.now()) / 1000), 0);
    const time = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
    byId("left").textContent = fill(text.left, { time });
  }, 250);
  document.addEventListener("visibilitychange", () => { callBack(false); tell(inView()); });
  addEventListener("pagehide", () => tell(false));
  for (const type of ["click", "keydown"]) addEventListener(type, wakeAudio, { once: true });
  byId("try-sound")?.addEventListener("click", chime);
})();
