import { splitName } from './model.js';
/** @import { Model } from './model.js' */

/**
 * An event, or a note of the console's own, which has no name.
 * @typedef {Api.Event & {serial: number, command?: string, searchable?: string}} Entry
 */
/**
 * A moment on the time axis. If the clock jumped forward to it, sinceMs is where from.
 * @typedef {{timeMs: number, sinceMs: number, kind: 'command' | 'change', label: string}} Mark
 */

export const MOST_ENTRIES = 10_000;
const MOST_MARKS_OF_A_KIND = 1000;

/** The reporter's events that mark a plot. */
const CHANGES = new Map([['Swapped', 'Swap'], ['Rolled_Back', 'Rollback'], ['Confirmed', 'Confirm'], ['Applied', 'Apply']]);

/** @param {Api.Severity} severity */
export function isWarning(severity) {
  return severity === 'FATAL' || severity.startsWith('WARNING');
}

/** The latest events, oldest first, and the commands and swaps among them. */
export class EventLog {
  /** @type {Entry[]} */
  entries = [];
  /** The system's number for the next event. */
  next = 0;
  /** The console's number for the next entry, which a restart does not set back. */
  serial = 0;
  missed = 0;
  unseenWarnings = 0;

  /** Apart, so that a run of commands pushes no swap out. @type {Record<Mark['kind'], Mark[]>} */
  #marks = { command: [], change: [] };

  /** @param {Api.Events} batch @param {Model} model */
  take({ missed, events, next }, model) {
    if (missed > 0) {
      this.missed += missed;
      const what = missed === 1 ? '1 event was' : `${missed.toLocaleString('en')} events were`;
      this.#note(events[0]?.time ?? '', `${what} missed here: the system no longer had them.`);
    }
    for (const event of events) {
      this.#add(event, model);
    }
    this.next = next;
    this.entries.splice(0, this.entries.length - MOST_ENTRIES);
  }

  /** @param {string} time at which the system started again */
  restart(time) {
    this.next = 0;
    this.#note(time, 'The system started again.');
    this.#forgetMarksAfter(time);
    this.#mark('change', time, 'Restart');
  }

  /** @param {number} count @param {(entry: Entry) => boolean} wanted @returns {Entry[]} newest first */
  latest(count, wanted) {
    const found = [];
    for (let i = this.entries.length - 1; i >= 0 && found.length < count; i--) {
      if (wanted(this.entries[i])) {
        found.push(this.entries[i]);
      }
    }
    return found;
  }

  /** @param {number} fromMs @param {number} toMs @returns {Mark[]} changes first */
  marksBetween(fromMs, toMs) {
    return [...this.#marks.change, ...this.#marks.command].filter(mark => mark.timeMs >= fromMs && mark.sinceMs <= toMs);
  }

  /** @param {Api.Event} event @param {Model} model */
  #add(event, model) {
    const type = model.typeBehind(event.name);
    const { local } = splitName(event.name);
    const id = event.args.Command_Id ?? event.args.Id;
    const command = type === 'CommandRouter' ? model.commandsById.get(Number(id))?.name : undefined;
    this.entries.push({ ...event, command, serial: this.serial++ });
    if (isWarning(event.severity)) {
      this.unseenWarnings++;
    }
    if (type === 'CommandRouter' && local === 'Command_Received') {
      this.#mark('command', event.time, command ?? `Command ${id}`);
    } else if (type === 'IncidentReporter' && CHANGES.has(local)) {
      this.#mark('change', event.time, `${CHANGES.get(local)} ${event.args.Bundle ?? ''}`.trim());
    } else if (type === 'SystemClock' && local.startsWith('Time_Set')) {
      const [before, after] = [String(event.args.Before), String(event.args.After)];
      this.#forgetMarksAfter(after);
      this.#mark('change', after, Date.parse(after) < Date.parse(before) ? 'Clock set back' : 'Clock set forward', before);
    }
  }

  /** @param {string} time @param {string} text */
  #note(time, text) {
    this.entries.push({ name: '', time, severity: 'UNKNOWN', text, args: {}, serial: this.serial++ });
  }

  /** The plots write over what lies ahead of the clock, so its marks would stand by other data. @param {string} time */
  #forgetMarksAfter(time) {
    const timeMs = Date.parse(time);
    const kept = (/** @type {Mark[]} */ marks) => marks.filter(mark => mark.sinceMs <= timeMs)
      .map(mark => ({ ...mark, timeMs: Math.min(mark.timeMs, timeMs) }));
    this.#marks = { command: kept(this.#marks.command), change: kept(this.#marks.change) };
  }

  /** @param {Mark['kind']} kind @param {string} time @param {string} label */
  #mark(kind, time, label, since = time) {
    const timeMs = Date.parse(time);
    if (this.#marks[kind].push({ kind, timeMs, sinceMs: Math.min(timeMs, Date.parse(since)), label }) > MOST_MARKS_OF_A_KIND) {
      this.#marks[kind].shift();
    }
  }
}
