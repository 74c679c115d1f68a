import { literalsOf } from '../state/values.js';
import { clock } from '../ui/format.js';
import { redraw } from '../ui/redraw.js';
import uPlot from '../vendor/uplot/uPlot.esm.js';
import { drawLimits, drawMarks, drawSkips, fontOf } from './overlay.js';
/** @import { Mark } from '../state/event-log.js' */
/** @import { Trace } from '../state/traces.js' */
/** @import { Palette } from './overlay.js' */
/** @import { TimeWindow } from './time-window.js' */

/** @typedef {{range: [number, number], marks: Mark[], palette: Palette, until: (trace: Trace) => number}} Frame */

const TIME_STEPS_MS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1e3, 2e3, 5e3, 1e4, 15e3, 3e4]
  .concat([1, 2, 5, 10, 15, 30, 60, 120, 240, 360, 720, 1440, 2880].map(minutes => minutes * 60_000));
const FIGURE = new Intl.NumberFormat('en', { maximumSignificantDigits: 8 });
const LARGE_FIGURE = new Intl.NumberFormat('en', { maximumSignificantDigits: 6, notation: 'compact' });

/** One plot, of traces that share a unit. */
export class Chart {
  #host;
  #traces;
  #plot;
  /** @type {Frame} */
  #frame;

  /** @param {HTMLElement} host @param {Trace[]} traces @param {boolean} topmost @param {TimeWindow} timeWindow @param {Frame} frame */
  constructor(host, traces, topmost, timeWindow, frame) {
    this.#host = host;
    this.#traces = traces;
    this.#frame = frame;
    const literals = literalsOf(traces[0].leaf.type);
    const colour = (/** @type {string} */ name) => () => this.#frame.palette(name);
    const axis = { font: fontOf(11), stroke: colour('muted'), grid: { stroke: colour('line-soft'), width: 1 }, ticks: { show: false } };
    this.#plot = new uPlot({
      width: host.clientWidth,
      height: host.clientHeight,
      padding: [topmost ? 24 : 8, 16, 0, 0],
      pxAlign: false,
      legend: { show: false },
      cursor: { y: false, points: { show: false }, sync: { key: 'plots' }, drag: { setScale: false, dist: 4 }, bind: { dblclick: () => null } },
      scales: {
        x: { time: false, range: () => this.#frame.range },
        y: { range: literals ? [-0.25, literals.length - 0.75] : (_, least, most) => padded(least, most) },
      },
      axes: [
        { ...axis, size: 26, space: 90, incrs: TIME_STEPS_MS, values: (_, times, _axis, _space, step) => times.map(time => clock(time, step < 1000)) },
        literals
          ? { ...axis, size: 72, splits: [...literals.keys()], values: literals.map(literal => literal.replace(/^(.{8}).{2,}/, '$1…')) }
          : { ...axis, size: 72, space: 28, values: (_, values) => values.map(value => (Math.abs(value) < 1e6 ? FIGURE : LARGE_FIGURE).format(value)) },
      ],
      series: [{}, ...traces.map(trace => ({ stroke: colour(`colour-${trace.colour}`), width: 1.6, points: { show: false } }))],
      hooks: {
        draw: [plot => {
          drawSkips(plot, this.#frame.marks, this.#frame.palette);
          drawLimits(plot, traces.map(trace => trace.channel.limits), this.#frame.palette);
          drawMarks(plot, this.#frame.marks, this.#frame.palette, topmost);
        }],
        setSelect: [plot => {
          const { left, width } = plot.select;
          if (width > 0) {
            timeWindow.hold(plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x'));
            plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
            redraw();
          }
        }],
      },
    }, [[], ...traces.map(() => [])], host);
    this.#plot.over.addEventListener('wheel', event => {
      if (event.ctrlKey || event.shiftKey) {
        event.preventDefault();
        timeWindow.zoom(Math.exp((event.deltaY || event.deltaX) * 0.003), event.offsetX / this.#plot.over.clientWidth);
        redraw();
      }
    }, { passive: false });
  }

  /** The time under the pointer, if that is over a plot. */
  get pointedMs() {
    const { left = -1 } = this.#plot.cursor;
    return left < 0 ? undefined : this.#plot.posToVal(left, 'x');
  }

  /** @param {Frame} frame */
  draw(frame) {
    this.#frame = frame;
    const { clientWidth: width, clientHeight: height } = this.#host;
    const [fromMs, toMs] = frame.range;
    // Columns are fixed in time, not on the screen, so that a trace does not shimmer as it moves.
    const step = (toMs - fromMs) / Math.max(1, width);
    const start = Math.floor(fromMs / step) * step;
    const times = Array.from({ length: 2 * (width + 1) }, (_, i) => start + (i + 1) * step / 2);
    this.#plot.batch(() => {
      if (width !== this.#plot.width || height !== this.#plot.height) {
        this.#plot.setSize({ width, height });
      }
      this.#plot.setData([times, ...this.#traces.map(trace => trace.series.outline(start, step, width + 1, frame.until(trace)))]);
    });
  }

  destroy() {
    this.#plot.destroy();
  }
}

/** @param {number | null} least @param {number | null} most @returns {uPlot.Range.MinMax} */
function padded(least, most) {
  if (least === null || most === null) {
    return [0, 1];
  }
  // A double cannot tell ticks apart that are much closer than this.
  const margin = Math.max((most - least) * 0.1, Math.abs(most) * 1e-9);
  return most === least ? [least - Math.max(1, Math.abs(least) / 100), most + Math.max(1, Math.abs(most) / 100)] : [least - margin, most + margin];
}
