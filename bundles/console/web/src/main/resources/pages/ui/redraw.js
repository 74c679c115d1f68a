// The whole console is one template of its state. A click, a key or an input redraws it without being asked.

const STREAM_PERIOD_MS = 100;

let draw = () => {};
let frameAsked = false;
let timerSet = false;

/** @param {() => void} painter */
export function drawWith(painter) {
  draw = painter;
  for (const type of ['click', 'input', 'change', 'keydown', 'submit']) {
    document.addEventListener(type, redraw);
  }
  window.addEventListener('resize', redraw);
}

/** Draws in the next frame. A hidden tab gets none. */
export function redraw() {
  if (!frameAsked) {
    frameAsked = true;
    requestAnimationFrame(() => {
      frameAsked = false;
      draw();
    });
  }
}

/** Draws at once, so that the focus can move to something new before the next key comes. */
export function redrawNow() {
  draw();
}

/** For data that may come in a storm. */
export function redrawSoon() {
  if (!timerSet) {
    timerSet = true;
    setTimeout(() => {
      timerSet = false;
      redraw();
    }, STREAM_PERIOD_MS);
  }
}
