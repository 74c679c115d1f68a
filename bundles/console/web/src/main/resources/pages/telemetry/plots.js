import { literalsOf } from '../state/values.js';
import { age, brief, clock } from '../ui/format.js';
import { icon } from '../ui/icons.js';
import { html, nothing, repeat } from '../ui/lit.js';
import { choice, empty, iconButton } from '../ui/parts.js';
import { redraw } from '../ui/redraw.js';
import { saveCsv } from '../ui/transfer.js';
import { Chart } from './chart.js';
import { palettes } from './overlay.js';
import { TimeWindow } from './time-window.js';
/** @import { App } from '../app.js' */
/** @import { Trace } from '../state/traces.js' */

/** @type {[number, string][]} */
const SPANS = [[10_000, '10 s'], [60_000, '1 min'], [600_000, '10 min'], [3600_000, '1 h'], [24 * 3600_000, '1 d']];
const MOST_MARKS_NAMED = 10;

/** A plot for each unit, above one another on one time axis. */
export class Plots {
  #app;
  #isStale;
  #window;
  #palettes = palettes();
  /** @type {Map<HTMLElement, Chart>} */
  #charts = new Map();

  /** @param {App} app @param {(channel: string) => boolean} isStale */
  constructor(app, isStale) {
    this.#app = app;
    this.#isStale = isStale;
    this.#window = new TimeWindow(() => app.session.nowMs());
  }

  render() {
    const sets = this.#sets();
    if (!sets.length) {
      return html`
        <section class="panel plots bare">
          ${empty('telemetry', 'Nothing is plotted', 'Tick a channel, or open a record and tick a field. Values of one unit share a plot.')}
        </section>`;
    }
    const timeWindow = this.#window;
    const pointedMs = this.#pointedMs();
    return html`
      <section class="panel plots" aria-label="Plots">
        <header>
          ${choice('Time shown', SPANS, timeWindow.spanMs, spanMs => timeWindow.follow(spanMs))}
          <button class="button ${timeWindow.held ? 'on' : ''}" @click=${() => timeWindow.held ? timeWindow.follow() : timeWindow.shift(0)}>
            ${icon(timeWindow.held ? 'play' : 'pause')}${timeWindow.held ? 'Follow' : 'Hold'}
          </button>
          <span class="gap muted optional">${pointedMs === undefined ? 'Drag to zoom' : `${clock(pointedMs)} UTC`}</span>
          <button class="button" title="Save what is in view" @click=${() => this.#export()}>${icon('download')}CSV</button>
        </header>
        <div class="stack" tabindex="0" role="group" aria-label="Plots: arrows move, plus and minus zoom" @keydown=${this.#key}
          @dblclick=${() => { timeWindow.follow(SPANS[1][0]); redraw(); }} @pointermove=${redraw} @pointerleave=${redraw}>
          ${repeat(sets, (traces, index) => JSON.stringify([index === 0, traces.map(({ name, channel }) => [name, channel])]), traces => html`
            <div class="plot ${literalsOf(traces[0].leaf.type)?.length === 2 ? 'binary' : ''}">
              <div class="legend">${traces.map(trace => this.#legend(trace, pointedMs))}</div>
              <div class="room"><div class="chart" role="img" aria-label=${this.#describe(traces)}></div></div>
            </div>`)}
        </div>
      </section>`;
  }

  drawn() {
    const { session, log } = this.#app;
    const range = this.#window.range();
    const marks = log.marksBetween(...range);
    const pointedMs = this.#pointedMs();
    if (pointedMs !== undefined) {
      // The nearest gets its label first, so each can be read by pointing at it.
      marks.sort((a, b) => Math.abs(a.timeMs - pointedMs) - Math.abs(b.timeMs - pointedMs));
    }
    const frame = {
      range,
      marks,
      palette: this.#palettes(),
      until: (/** @type {Trace} */ { channel, series }) => this.#isStale(channel.name) ? series.lastTime : session.nowMs(),
    };
    for (const [host, chart] of this.#charts) {
      if (!host.isConnected) {
        chart.destroy();
        this.#charts.delete(host);
      }
    }
    const hosts = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll('.chart'));
    this.#sets().forEach((traces, index) => {
      const chart = this.#charts.get(hosts[index]) ?? new Chart(hosts[index], traces, index === 0, this.#window, frame);
      this.#charts.set(hosts[index], chart);
      chart.draw(frame);
    });
  }

  #pointedMs() {
    return [...this.#charts.values()].map(chart => chart.pointedMs).find(ms => ms !== undefined);
  }

  #sets() {
    const scaleOf = (/** @type {Trace} */ { name, channel, leaf }) => literalsOf(leaf.type)?.join() ?? (channel.unit || name);
    return [...Map.groupBy(this.#app.traces.all, scaleOf).values()];
  }

  /** @param {Trace} trace @param {number | undefined} pointedMs */
  #legend(trace, pointedMs) {
    const { name, channel, leaf, colour, series } = trace;
    const atMs = pointedMs ?? (this.#window.held ? this.#window.range()[1] : Infinity);
    const height = series.values[series.indexAt(atMs)] ?? null;
    return html`
      <span class="entry">
        <i class="swatch colour-${colour}"></i>${name}
        <strong>${height === null ? '—' : brief(valueOf(trace, height), leaf.type)}</strong>
        ${channel.unit ? html`<span class="muted">${channel.unit}</span>` : nothing}
        ${iconButton('close', `Stop plotting ${name}`, () => this.#app.traces.remove(name))}
      </span>`;
  }

  /** @param {Trace[]} traces */
  #describe(traces) {
    const marks = this.#app.log.marksBetween(...this.#window.range()).slice(0, MOST_MARKS_NAMED);
    const marked = marks.map(({ label, timeMs }) => ` ${label} at ${clock(timeMs, false)}.`).join('');
    return `${traces.map(trace => trace.name).join(' and ')}, over ${age(this.#window.spanMs)}.${marked}`;
  }

  /** @param {KeyboardEvent} event */
  #key = ({ key, ctrlKey, metaKey }) => {
    if (key === 'ArrowLeft' || key === 'ArrowRight') {
      this.#window.shift(key === 'ArrowLeft' ? -0.2 : 0.2);
    } else if (['+', '=', '-'].includes(key) && !ctrlKey && !metaKey) {
      this.#window.zoom(key === '-' ? 2 : 0.5);
    } else if (key === '0') {
      this.#window.follow(SPANS[1][0]);
    }
  };

  /** Each trace starts with the value that was in force at the left edge. */
  #export() {
    const [fromMs, toMs] = this.#window.range();
    const points = this.#app.traces.all.flatMap(trace => {
      const { series } = trace;
      const first = Math.max(0, series.indexAt(fromMs));
      return series.values.slice(first, series.indexAt(toMs) + 1)
        .flatMap((height, i) => height === null ? [] : [{ trace, timeMs: series.times[first + i], value: valueOf(trace, height) }]);
    });
    const rows = points.sort((a, b) => a.timeMs - b.timeMs)
      .map(({ trace, timeMs, value }) => [new Date(timeMs).toISOString(), trace.name, value, trace.channel.unit]);
    saveCsv('telemetry', [['time', 'name', 'value', 'unit'], ...rows]);
  }
}

/** @param {Trace} trace @param {number | bigint} height */
function valueOf({ leaf }, height) {
  return literalsOf(leaf.type)?.[Number(height)] ?? height;
}
