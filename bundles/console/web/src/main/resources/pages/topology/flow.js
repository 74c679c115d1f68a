import { byName } from '../state/model.js';

/** A rate is taken over this long, so that one of 1 Hz reads steadily. */
const SPAN_NANOS = 6e9;
const LEAST_SPAN_NANOS = 0.9e9;

/** Rates, from the latest readings of the system's counters. */
export class Flow {
  /** @type {Api.Traffic[]} */
  #readings = [];
  /** @type {Map<string, Api.Counters>} */
  #now = new Map();
  /** @type {Map<string, Api.Counters>} */
  #before = new Map();

  forget() {
    this.#readings = [];
    this.#now = this.#before = new Map();
  }

  /** @param {Api.Traffic} traffic */
  take(traffic) {
    this.#readings = [...this.#readings, traffic].filter(({ nanos }) => Number(traffic.nanos) - Number(nanos) <= SPAN_NANOS);
    this.#now = byName(traffic.instances);
    this.#before = byName(this.#readings[0].instances);
  }

  /** @param {string} instance */
  counters(instance) {
    return this.#now.get(instance);
  }

  /** The share of one processor that its thread takes. @param {string} instance */
  load(instance) {
    const nanos = Number(this.#now.get(instance)?.cpuNanos ?? 0) - Number(this.#before.get(instance)?.cpuNanos ?? 0);
    return this.#perSecond(nanos) / 1e9;
  }

  /** @param {number} connection its place in the topology */
  isCounted(connection) {
    return this.#readings.at(-1)?.connections[connection]?.sent !== undefined;
  }

  /** @param {number[]} connections their places in the topology */
  through(connections) {
    const total = (/** @type {Api.Traffic | undefined} */ reading, /** @type {'sent' | 'dropped'} */ counter) =>
      connections.reduce((sum, index) => sum + (reading?.connections[index]?.[counter] ?? 0), 0);
    const [first, last] = [this.#readings[0], this.#readings.at(-1)];
    const sent = total(last, 'sent');
    return { sent, dropped: total(last, 'dropped'), perSecond: this.#perSecond(sent - total(first, 'sent')) };
  }

  /** What has gone wrong with an instance, at its worst. @param {string} instance @returns {{tone: string, text: string} | undefined} */
  trouble(instance) {
    const { running = true, faults = 0, queue } = this.counters(instance) ?? {};
    const drops = (queue?.refused ?? 0) + (queue?.discarded ?? 0);
    if (!running) {
      return { tone: 'bad', text: 'stopped' };
    }
    if (faults) {
      return { tone: 'bad', text: faults === 1 ? '1 fault' : `${faults} faults` };
    }
    return drops ? { tone: 'warn', text: `${drops} dropped` } : undefined;
  }

  /** @param {number} difference between the first reading and the last */
  #perSecond(difference) {
    const nanos = Number(this.#readings.at(-1)?.nanos) - Number(this.#readings[0]?.nanos);
    return nanos > LEAST_SPAN_NANOS ? Math.max(0, difference) * 1e9 / nanos : 0;
  }
}
