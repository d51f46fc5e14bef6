// Tells the consent form what kind of device this is. The server keeps it only if the person agrees.
"use strict";

(() => {
  const TABLET_SIDE = 600; // the shorter side of the smallest tablets, in CSS pixels
  const fields = byId("form").elements;
  const isHandheld = matchMedia("(pointer: coarse)").matches;
  const device = !isHandheld ? "computer" : Math.min(screen.width, screen.height) < TABLET_SIDE ? "phone" : "tablet";
  fields.device.value = device;
  fields.screen.value = `${screen.width}x${screen.height}`;
  if (fields.webdriver) fields.webdriver.value = Number(Boolean(navigator.webdriver));
  byId("form").addEventListener("submit", () => { fields.touch.value = Number(page.wasTouched()); });

  // A phone that asks for desktop pages gets past the server's own check.
  if (device === "phone" && byId("no-phones")) {
    byId("no-phones").hidden = false;
    byId("consent").hidden = true;
  }
})();
