// Counts down what is left of the wait after a wrong answer, and then fetches the next page.
"use strict";

(() => {
  const { wait, left } = byId("held").dataset;
  const wrong = kept.fromLastPage("wrong");
  kept.set("wrong", wrong);
  byId("count").textContent = wrong?.count ?? "";
  byId("result").textContent = wrong?.result.text ?? "";
  const end = performance.now() + 1000 * wait;
  setInterval(() => {
    const seconds = Math.ceil((end - performance.now()) / 1000);
    if (seconds > 0) byId("held").textContent = fill(left, { seconds });
    else page.moveOn();
  }, 100);
})();
