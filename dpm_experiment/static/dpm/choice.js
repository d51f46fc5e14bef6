// One switch: a pick settles every row in which the same option is better paid.
"use strict";

(() => {
  const rows = [...document.querySelectorAll("#form .row")];
  byId("form").addEventListener("change", ({ target }) => {
    const place = rows.indexOf(target.closest(".row"));
    const settled = target.value === byId("form").dataset.favoured ? rows.slice(place) : rows.slice(0, place);
    for (const row of settled) row.querySelector(`[value="${target.value}"]`).checked = true;
  });
})();
