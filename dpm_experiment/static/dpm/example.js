// The worked example. The server has solved each case, so this only picks the one that the values fall in.
"use strict";

(() => {
  const { partners, mixes } = JSON.parse(byId("worked-example").dataset.cases);
  const sliders = [...document.querySelectorAll("#worked-example input")];
  const rows = [...document.querySelectorAll("#worked-example tbody tr")];
  const text = byId("example-outcome").dataset;

  function show() {
    const [first, second] = sliders.map((slider) => Number(slider.value));
    const mix = mixes[partners.reduce((place, [a, b]) => place + 1 + Math.sign(first * b - second * a), 0)];
    for (const slider of sliders) slider.nextElementSibling.textContent = slider.value;
    byId("own-values").textContent = `${first} : ${second}`;
    rows.forEach((row, member) => row.querySelectorAll(".amount").forEach((cell, kind) => {
      cell.textContent = mix[member][kind];
      cell.style.setProperty("--share", `${(100 * mix[member][kind]) / (mix[member][0] + mix[member][1])}%`);
    }));
    const outcome = fill(text.outcome, { first_count: mix[0][0], second_count: mix[0][1] });
    if (byId("example-outcome").textContent !== outcome) byId("example-outcome").textContent = outcome;
  }

  for (const slider of sliders) slider.addEventListener("input", show);
  show();
})();
