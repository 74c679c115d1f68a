import { Refusal } from '../http/client.js';
import { redraw } from '../ui/redraw.js';
/** @import { Client } from '../http/client.js' */
/** @import { Notices } from './notices.js' */
/** @import { Session } from './session.js' */

/**
 * A command that this tab has sent. It has no status until it has ended.
 * @typedef {{name: string, words: string[], timeMs: number, status?: string, roundTripNanos?: number, advice?: string}} Sent
 */

const MOST_SENT = 200;

/** Sends the commands of every page, and keeps their history. */
export class Commander {
  /** Newest first. @type {Sent[]} */
  history = [];

  #client;
  #session;
  #notices;

  /** @param {Client} client @param {Session} session @param {Notices} notices */
  constructor(client, session, notices) {
    this.#client = client;
    this.#session = session;
    this.#notices = notices;
  }

  /** @param {string} name @param {string[]} words */
  async send(name, words, urgent = false) {
    /** @type {Sent} */
    const sent = { name, words, timeMs: this.#session.nowMs() };
    this.history = [sent, ...this.history].slice(0, MOST_SENT);
    redraw();
    try {
      const { status, roundTripNanos, advice } = await this.#client.send({ name, arguments: words, urgent });
      // The system's advice on a failure is to run a verb of the command line.
      Object.assign(sent, { status, roundTripNanos, advice: status === 'Failure' ? 'The events give the cause.' : advice });
    } catch (failure) {
      Object.assign(sent, failure instanceof Refusal
        ? { status: 'Not_Sent', advice: failure.message }
        : { status: 'Unknown', advice: 'The system did not answer. The command may have run.' });
    }
    redraw();
    return sent;
  }

  /** Sends a command for a button, and says in a notice how it ended. @param {string} name @param {string[]} words */
  async act(name, ...words) {
    const { status, advice } = await this.send(name, words);
    this.#notices.show(status === 'Success' ? 'good' : 'bad', `${[name, ...words].join(' ')}: ${status}. ${advice ?? ''}`.trim());
  }
}
