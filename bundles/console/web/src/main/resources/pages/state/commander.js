import { explain, isRefusal } from '../http/client.js';
import { redraw } from '../ui/redraw.js';
/** @import { Client } from '../http/client.js' */
/** @import { Notices } from './notices.js' */
/** @import { Session } from './session.js' */

/**
 * A command that this tab has sent. It has no status until it has ended.
 * @typedef {{name: string, words: string[], urgent: boolean, timeMs: number, status?: string, roundTripNanos?: number, advice?: string}} Sent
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

  /**
   * Sends a command, unless the very same one still awaits its response.
   * @param {string} name @param {string[]} words @returns {Promise<Sent | undefined>} when it has ended
   */
  async send(name, words, urgent = false) {
    if (this.history.some(other => !other.status && other.name === name && other.urgent === urgent && other.words.every((word, i) => word === words[i]))) {
      this.#notices.show('bad', `${name} still awaits its response, so it was not sent again.`);
      return undefined;
    }
    /** @type {Sent} */
    const sent = { name, words, urgent, timeMs: this.#session.nowMs() };
    this.history = [sent, ...this.history].slice(0, MOST_SENT);
    redraw();
    try {
      const { time, status, roundTripNanos, advice } = await this.#client.send({ name, arguments: words, urgent });
      // The system's advice on a failure is to run a verb of the command line.
      Object.assign(sent, { timeMs: Date.parse(time), status, roundTripNanos, advice: status === 'Failure' ? 'The events give the cause.' : advice });
    } catch (failure) {
      Object.assign(sent, isRefusal(failure)
        ? { status: 'Not_Sent', advice: explain(failure) }
        : { status: 'Unknown', advice: `${explain(failure)} The command may have run.` });
    }
    redraw();
    return sent;
  }

  /** Sends a command for a button, and says in a notice how it ended. @param {string} name @param {string[]} words */
  async act(name, ...words) {
    const sent = await this.send(name, words);
    if (sent) {
      this.#notices.show(sent.status === 'Success' ? 'good' : 'bad', `${[name, ...words].join(' ')}: ${sent.status}. ${sent.advice ?? ''}`.trim());
    }
  }
}
