/** @import uPlot from '../vendor/uplot/uPlot.esm.js' */
/** @import { Mark } from '../state/event-log.js' */

/** A colour of the theme, as a canvas needs it. @typedef {(name: string) => string} Palette */

/** Resolves the theme's colours, each once for as long as the theme stays. @returns {() => Palette} */
export function palettes() {
  const probe = document.head.appendChild(document.createElement('meta'));
  /** @type {Map<string, string>} */
  const known = new Map();
  return () => {
    const theme = `${document.documentElement.dataset.theme} ${matchMedia('(prefers-color-scheme: dark)').matches}`;
    return name => {
      if (!known.has(theme + name)) {
        probe.style.color = `var(--${name})`;
        known.set(theme + name, getComputedStyle(probe).color);
      }
      return known.get(theme + name) ?? '';
    };
  };
}

/** @param {number} pixels */
export function fontOf(pixels) {
  return `${pixels}px ${getComputedStyle(document.body).fontFamily}`;
}

/** Covers the time that the clock has skipped, in which no value held. @param {uPlot} plot @param {Mark[]} marks @param {Palette} palette */
export function drawSkips(plot, marks, palette) {
  const { ctx, bbox: { left, top, width, height } } = plot;
  const place = (/** @type {number} */ ms) => Math.max(left, Math.min(left + width, plot.valToPos(ms, 'x', true)));
  ctx.save();
  ctx.fillStyle = palette('line-soft');
  for (const { sinceMs, timeMs } of marks.filter(mark => mark.sinceMs < mark.timeMs)) {
    ctx.fillRect(place(sinceMs), top, place(timeMs) - place(sinceMs), height);
  }
  ctx.restore();
}

/** Draws each limit that is in view. @param {uPlot} plot @param {Api.Limits[]} limits @param {Palette} palette */
export function drawLimits(plot, limits, palette) {
  const { left, top, width, height } = plot.bbox;
  for (const [name, value] of limits.flatMap(Object.entries)) {
    const y = plot.valToPos(value, 'y', true);
    if (y >= top && y <= top + height) {
      rule(plot.ctx, [left, y, left + width, y], palette(name.startsWith('warn') ? 'warn' : 'bad'), [6, 4]);
    }
  }
}

/** Draws a line for each mark, and above the plot as many labels as fit, in the order of the marks. @param {uPlot} plot @param {Mark[]} marks @param {Palette} palette @param {boolean} labelled */
export function drawMarks(plot, marks, palette, labelled) {
  const { ctx, bbox: { left, top, width, height } } = plot;
  const pixel = devicePixelRatio;
  /** @type {[number, number][]} */
  const taken = [];
  const drawn = new Set();
  ctx.save();
  Object.assign(ctx, { font: fontOf(11 * pixel), textAlign: 'left', textBaseline: 'bottom' });
  for (const { timeMs, kind, label } of marks) {
    const x = Math.round(plot.valToPos(timeMs, 'x', true)) + 0.5;
    if (drawn.has(x) || x > left + width + 1) {
      continue;
    }
    drawn.add(x);
    const length = ctx.measureText(label).width + 4 * pixel;
    const start = x + length < left + width ? x : x - length;
    const flagged = labelled && taken.every(([from, to]) => start + length < from || start > to);
    const change = kind === 'change';
    rule(ctx, [x, flagged ? top - 18 * pixel : top, x, top + height], palette(change ? 'change' : 'faint'), change ? [] : [2, 3]);
    if (flagged) {
      taken.push([start - 6 * pixel, start + length + 6 * pixel]);
      ctx.fillStyle = palette(change ? 'change' : 'muted');
      ctx.fillText(label, start === x ? x + 4 * pixel : start, top - 6 * pixel);
    }
  }
  ctx.restore();
}

/** @param {CanvasRenderingContext2D} ctx @param {number[]} ends @param {string} colour @param {number[]} dashes */
function rule(ctx, [x0, y0, x1, y1], colour, dashes) {
  ctx.save();
  Object.assign(ctx, { strokeStyle: colour, lineWidth: devicePixelRatio });
  ctx.setLineDash(dashes.map(dash => dash * devicePixelRatio));
  ctx.beginPath();
  ctx.moveTo(x0, y0);
  ctx.lineTo(x1, y1);
  ctx.stroke();
  ctx.restore();
}
