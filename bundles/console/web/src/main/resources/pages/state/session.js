import { Refusal } from '../http/client.js';
import { redraw, redrawSoon } from '../ui/redraw.js';
import { Model } from './model.js';
import { recall, remember } from './stored.js';
/** @import { Client } from '../http/client.js' */
/** @import { EventLog } from './event-log.js' */
/** @import { Traces } from './traces.js' */

/** The system speaks once a second. */
const SILENCE_MS = 6000;
const RETRY_MS = 1000;
const REOPEN = 'reopen';

/** The tab's one stream: it follows the system through swaps, breaks and restarts. */
export class Session {
  /** @type {'connecting' | 'live' | 'lost' | 'no-token' | 'wrong-token'} */
  state = 'connecting';
  /** Why the system turned the stream away, if it did. */
  refusal = '';
  /** @type {Api.System | undefined} */
  system;
  model = Model.empty();

  #client;
  #log;
  #traces;
  #attempt = new AbortController();
  #heardAtMs = 0;
  /** The latest time that the system has told, by itself or in a sample. */
  #toldMs = NaN;

  /** @param {Client} client @param {EventLog} log @param {Traces} traces */
  constructor(client, log, traces) {
    this.#client = client;
    this.#log = log;
    this.#traces = traces;
    client.token = recall('token');
  }

  get live() {
    return this.state === 'live';
  }

  /** Why nothing can be changed now. It is empty if things can. */
  get hindrance() {
    if (!this.live) {
      return 'The system is out of reach.';
    }
    return this.system?.readOnly ? 'This link is read-only.' : '';
  }

  /** The same for loading code. */
  get swapHindrance() {
    return this.hindrance || (this.system?.maySwap ? '' : 'Only a browser on the system\'s own host may swap.');
  }

  /** The system's time, in ms. It stands still while the system is lost, and a virtual one moves only as it is told. */
  nowMs() {
    const runsOn = this.live && !this.system?.simulation;
    return this.#toldMs + (runsOn ? performance.now() - this.#heardAtMs : 0);
  }

  /** @param {string} token */
  useToken(token) {
    // No header can carry anything else.
    this.#client.token = token.replace(/[^!-~]/g, '');
    this.#enter('connecting');
    this.reopen();
  }

  /** Opens the stream afresh, with the channels that are plotted now. */
  reopen() {
    this.#attempt.abort(REOPEN);
  }

  async follow() {
    for (;;) {
      const attempt = this.#attempt = new AbortController();
      const reopened = new Promise(resolve => attempt.signal.addEventListener('abort', resolve));
      const failure = this.#client.token ? await this.#listen(attempt).catch(error => error) : undefined;
      if (attempt.signal.reason === REOPEN) {
        continue;
      }
      if (!this.#client.token || (failure instanceof Refusal && failure.status === 401)) {
        this.#enter(this.#client.token ? 'wrong-token' : 'no-token');
        await reopened;
      } else {
        attempt.abort();
        this.refusal = failure instanceof Refusal ? failure.message : '';
        this.#enter('lost');
        await new Promise(resolve => setTimeout(resolve, RETRY_MS));
      }
    }
  }

  /** @param {AbortController} attempt */
  async #listen(attempt) {
    const system = await this.#client.system();
    // Only now, so that a wrong token does not take the place of one that works.
    remember('token', this.#client.token);
    await this.#take(system);
    const query = { events: String(this.#log.next), ...await this.#catchUp() };
    const watch = () => setTimeout(() => attempt.abort(), SILENCE_MS);
    let silence = watch();
    try {
      for await (const { name, data } of this.#client.stream(query, attempt.signal)) {
        clearTimeout(silence);
        if (name === 'system' && data.run !== system.run) {
          this.reopen();
          return;
        } else if (name === 'system') {
          await this.#take(data);
          this.#enter('live');
        } else if (name === 'events') {
          this.#log.take(data, this.model);
        } else if (name === 'samples') {
          this.#traces.take(data);
          if (system.simulation && data.samples.length) {
            this.#toldMs = Math.max(this.#toldMs, Date.parse(data.samples.at(-1).time));
          }
        }
        silence = watch();
        redrawSoon();
      }
    } finally {
      clearTimeout(silence);
    }
  }

  /** @param {Api.System} system */
  async #take(system) {
    const heardAtMs = performance.now();
    const before = this.system;
    if (system.run !== before?.run || system.revision !== before.revision) {
      this.model = new Model(...await Promise.all([this.#client.dictionary(), this.#client.topology()]));
      this.#traces.follow(this.model);
    }
    if (before && system.run !== before.run) {
      // The start is by the host's clock, and stays as it was if only the logger has started again.
      this.#log.restart(system.simulation || system.started === before.started ? system.time : system.started);
      this.#traces.restart();
    }
    this.system = system;
    this.#heardAtMs = heardAtMs;
    this.#toldMs = Date.parse(system.time);
    this.#traces.keepTime(this.#toldMs);
  }

  /** Fetches the history of the plots. @returns {Promise<Record<string, string>>} where their stream goes on */
  async #catchUp() {
    const wanted = this.#traces.channels();
    const known = wanted.filter(name => this.model.channels.has(name));
    const history = known.length ? await this.#client.history(known) : undefined;
    if (history) {
      this.#traces.catchUp(history.samples);
    }
    const quiet = known.filter(name => !history?.samples.some(sample => sample.name === name));
    if (quiet.length) {
      // A channel that is seldom written has left the history, and its latest value still holds.
      const { channels } = await this.#client.telemetry();
      this.#traces.catchUp(channels.filter(({ name }) => quiet.includes(name)));
    }
    return wanted.length ? { channels: wanted.join(), samples: String(history?.next ?? 'now') } : {};
  }

  /** @param {Session['state']} state */
  #enter(state) {
    if (state !== this.state) {
      this.state = state;
      redraw();
    }
  }
}
