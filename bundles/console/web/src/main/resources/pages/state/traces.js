import { Series } from './series.js';
import { recall, remember } from './stored.js';
import { heightOf, isPlottable, leavesOf, valueAt } from './values.js';
/** @import { Model } from './model.js' */
/** @import { Leaf } from './values.js' */

/** One plotted value. @typedef {{name: string, channel: Api.Channel, leaf: Leaf, colour: number, series: Series}} Trace */

export const MOST_TRACES = 8;

/** A sample that is further ahead of the system's time is from before the clock was set back. */
export const MOST_AHEAD_MS = 1000;

/** The values that are plotted. They are gathered whichever page is shown, and the choice outlives a reload. */
export class Traces {
  /** @type {Trace[]} */
  all = [];
  #recalled = false;
  #heardMs = -Infinity;

  channels() {
    return [...new Set(this.all.map(trace => trace.channel.name))];
  }

  /** @param {string} name */
  find(name) {
    return this.all.find(trace => trace.name === name);
  }

  /** @param {Api.Channel} channel @param {Leaf} leaf */
  add(channel, leaf) {
    const colour = [...Array(MOST_TRACES).keys()].find(free => this.all.every(trace => trace.colour !== free));
    if (colour !== undefined) {
      this.#keep([...this.all, { name: channel.name + leaf.suffix, channel, leaf, colour, series: new Series() }]);
    }
  }

  /** @param {string} name */
  remove(name) {
    this.#keep(this.all.filter(trace => trace.name !== name));
  }

  /** Takes up a new dictionary. A trace whose channel has gone stays, since a rollback may bring that back. @param {Model} model */
  follow(model) {
    for (const name of this.#recalled ? this.all.map(trace => trace.name) : recall('plots').split(',')) {
      const found = locate(name, model);
      const trace = this.find(name);
      if (trace && found) {
        Object.assign(trace, found, meaningOf(trace) === meaningOf(found) ? {} : { series: new Series() });
      } else if (trace) {
        trace.series.interrupt(this.#heardMs);
      } else if (found) {
        this.add(found.channel, found.leaf);
      }
    }
    this.#recalled = true;
  }

  /** Takes the system's time. A value that a step of the clock has left ahead of it is the one in force. @param {number} nowMs */
  keepTime(nowMs) {
    this.#heardMs = nowMs;
    for (const { series } of this.all) {
      if (series.lastTime > nowMs + MOST_AHEAD_MS) {
        series.add(nowMs, series.values.at(-1) ?? null);
      }
    }
  }

  /** No value outlives its system. */
  restart() {
    this.all.forEach(({ series }) => series.interrupt(this.#heardMs));
  }

  /** @param {Api.Samples} batch from the stream */
  take({ missed, samples }) {
    for (const trace of this.all) {
      if (missed > 0) {
        trace.series.interrupt();
      }
      pointsOf(trace, samples).forEach(({ time, value }) => trace.series.add(time, value));
    }
  }

  /** @param {Api.Sample[]} samples which may overlap what is here, or leave a gap after it */
  catchUp(samples) {
    this.all.forEach(trace => trace.series.rewrite(pointsOf(trace, samples)));
  }

  /** @param {Trace[]} traces */
  #keep(traces) {
    this.all = traces;
    remember('plots', traces.map(trace => trace.name).join());
  }
}

/** @param {string} name of a trace @param {Model} model */
function locate(name, model) {
  return [...model.channels.values()]
    .filter(channel => name.startsWith(channel.name))
    .flatMap(channel => leavesOf(channel.type).map(leaf => ({ channel, leaf })))
    .find(({ channel, leaf }) => channel.name + leaf.suffix === name && isPlottable(leaf.type));
}

/** What a height stands for. Earlier points would be misread under another unit or other names. @param {{channel: Api.Channel, leaf: Leaf}} trace */
function meaningOf({ channel, leaf }) {
  return JSON.stringify([channel.unit, leaf.type.kind, leaf.type.literals]);
}

/** @param {Trace} trace @param {Api.Sample[]} samples */
function pointsOf({ channel, leaf }, samples) {
  return samples
    .filter(sample => sample.name === channel.name)
    .map(sample => ({ time: preciseMs(sample.time), value: heightOf(valueAt(sample.value, leaf.path), leaf.type) }));
}

/** Keeps the microseconds, which Date drops. @param {string} time */
function preciseMs(time) {
  return Date.parse(time) + Number(`0.${/\.\d{3}(\d+)/.exec(time)?.[1] ?? 0}`);
}
