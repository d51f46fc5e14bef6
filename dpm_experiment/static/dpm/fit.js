// Keeps the task's card within what the person can see. A phone's keyboard covers part of the window without
// changing its size, so style sheets cannot do this alone.
"use strict";

function keepInView(card, picture) {
  const SHORT = 700; // below this height the page's heading gives way
  const TINY = 420;
  const WIDE = 560; // from this width a short window has room for the answer beside the picture
  const SMALLEST_SCALE = 0.4; // a smaller picture could not be read, so the page scrolls instead
  const view = window.visualViewport;

  function fit() {
    if (card.hidden || view.scale > 1.01) return; // someone who has zoomed in has chosen what to see
    const { width, height } = view;
    const classes = document.body.classList;
    classes.toggle("short", height < SHORT);
    classes.toggle("tiny", height < TINY);
    classes.toggle("beside", height < SHORT && width >= WIDE);
    picture.style.maxHeight = "";
    const excess = card.getBoundingClientRect().bottom + scrollY + 2 - height;
    if (excess > 0 && !classes.contains("beside")) shrink(picture.height - excess);
    else if (excess > 0) shrink(picture.parentNode.offsetHeight - excess);
    scrollTo(0, 0);
  }

  function shrink(height) {
    picture.style.maxHeight = `${Math.max(height, SMALLEST_SCALE * picture.naturalHeight)}px`;
  }

  picture.addEventListener("load", fit);
  view.addEventListener("resize", fit);
  return fit;
}
