import { recentEvents } from '../events/recent.js';
import { upload } from '../files/upload.js';
import { Viewer } from '../files/viewer.js';
import { ask } from '../ui/dialog.js';
import { clock } from '../ui/format.js';
import { html, nothing, repeat } from '../ui/lit.js';
import { action, badge, empty, lacksFeature, loading, noMatch, searchBox } from '../ui/parts.js';
import { search } from '../ui/search.js';
import { filePicker } from '../ui/transfer.js';
import { slotsOf } from './slots.js';
/** @import { App } from '../app.js' */
/** @import { Slot } from './slots.js' */

const SEQUENCE = /\.(seq|bin)$/i;

/** Each keeps its place, or a click on Pause as a sequence ends would run it again. With the states in which it applies. */
const VERBS = Object.entries({
  Validate: ['idle', 'running', 'paused'],
  Load: ['idle'],
  Run: ['idle'],
  Pause: ['running'],
  Step: ['paused'],
  Resume: ['paused'],
  Cancel: ['running', 'paused'],
});
const ENDINGS = Object.entries({ Completed: 'good', Failed: 'bad', Cancelled: 'warn' });

/** The sequences among the files, and the line that each running one is at. */
export class SequencesPage {
  id = /** @type {const} */ ('sequences');
  title = 'Sequences';

  #app;
  #viewer;
  #query = '';
  #selected = '';
  /** Bad lines from before this entry of the log are of an earlier check. */
  #checkedAt = Infinity;
  /** @type {Api.File[] | undefined} */
  #files;
  /** @type {Slot[]} */
  #slots = [];

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    this.#viewer = new Viewer(app.client);
  }

  get #sequencer() {
    return this.#app.session.model.instanceOf('Sequencer');
  }

  open() {
    if (this.#app.session.live) {
      this.#files = undefined;
      this.#viewer.forget();
    }
  }

  async poll() {
    const { client } = this.#app;
    if (!this.#sequencer) {
      return;
    }
    const { channels } = await client.telemetry(this.#sequencer);
    const { files } = await client.files();
    this.#files = files;
    this.#slots = slotsOf(channels, files.map(file => file.path), slot => this.#latestStart('Slot', slot)?.args.Path.toString());
    if (!this.#selected && this.#paths().length) {
      this.#select(this.#paths()[0]);
    }
    await this.#load();
  }

  /** @param {File[]} files */
  async drop(files) {
    const arrived = await upload(this.#app, files, '');
    if (arrived) {
      this.#files = [...this.#files?.filter(file => file.path !== arrived.path) ?? [], arrived];
      if (!this.#slots.some(slot => slot.path === arrived.path)) {
        this.#viewer.forget();
      }
      this.#select(arrived.path);
    }
  }

  tools() {
    const { session: { hindrance }, commander } = this.#app;
    const cancelAll = async () => {
      if (await ask('Cancel every sequence?', 'Safing sequences go on. A command that has been sent is not taken back.', 'Cancel all')) {
        await commander.act(`${this.#sequencer}.Cancel_All`);
      }
    };
    return this.#sequencer ? html`
      ${searchBox('Find a sequence', this.#query, query => { this.#query = query; })}
      <span class="gap"></span>
      ${action('Cancel all', hindrance || (this.#slots.length ? '' : 'None is running.'), cancelAll)}
      ${filePicker({ label: 'Upload', hindrance, accept: '.seq,.bin', multiple: true, take: files => this.drop(files) })}` : nothing;
  }

  content() {
    const { log, session } = this.#app;
    if (!this.#sequencer) {
      return lacksFeature('sequences', 'This system has no sequencer', 'sequences');
    }
    if (!this.#files) {
      return loading();
    }
    if (!this.#paths().length) {
      return empty('sequences', 'No sequences yet', html`
        Drop a <code>.seq</code> file here. Each line is a command, such as <code>R00:00:05 router.Noop</code> for five seconds after the last.`);
    }
    const found = search(this.#paths(), this.#query, path => path);
    return html`
      <section class="panel scrolling list" aria-label="Sequences">
        ${found.length ? repeat(found, path => path, path => this.#entry(path)) : noMatch(this.#query)}
      </section>
      <div class="column">
        ${this.#selected ? this.#sequence(this.#selected) : nothing}
        ${recentEvents(log, 'Events of the sequencer', ({ name }) => session.model.typeBehind(name) === 'Sequencer')}
      </div>`;
  }

  drawn() {
    this.#viewer.drawn();
  }

  /** Those that run come first. */
  #paths() {
    const stored = this.#files?.map(file => file.path).filter(path => SEQUENCE.test(path)) ?? [];
    return [...new Set([...this.#slots.map(slot => slot.path), ...stored])];
  }

  /** @param {string} path */
  #entry(path) {
    const slot = this.#slots.find(other => other.path === path);
    return html`
      <button class="spread" aria-pressed=${path === this.#selected} title=${path} @click=${() => this.#select(path)}>
        <span>${path}</span>${slot ? badge(toneOf(slot), `line ${slot.line}`) : nothing}
      </button>`;
  }

  /** @param {string} path */
  #sequence(path) {
    const { session, commander, log } = this.#app;
    const slot = this.#slots.find(other => other.path === path);
    const state = !slot ? 'idle' : slot.activity === 'Paused' ? 'paused' : 'running';
    const order = (/** @type {string} */ verb) => {
      this.#checkedAt = log.serial;
      commander.act(`${this.#sequencer}.${verb}`, path);
    };
    return html`
      <section class="panel grows" aria-label="Sequence">
        <header>
          <h2>${path}</h2>
          ${slot ? html`
            ${badge(toneOf(slot), slot.activity)}
            <span class="muted">Slot ${slot.number}, line ${slot.line}${slot.calledLine ? `, and line ${slot.calledLine} of the file that it calls` : ''}</span>`
            : this.#ending(path)}
        </header>
        ${this.#files?.some(file => file.path === path) ? this.#viewer.render(path, slot?.line, this.#problemsOf(path))
          : empty('sequences', 'Its file cannot be found', 'A sequence runs what was read, even if its file has gone since.')}
        <footer>
          ${VERBS.map(([verb, states]) => {
            const applies = states.includes(state);
            const style = applies && (verb === 'Run' || verb === 'Resume') ? 'primary' : '';
            return action(verb, session.hindrance || (applies ? '' : `The sequence is ${state}.`), () => order(verb), style);
          })}
        </footer>
      </section>`;
  }

  /** How its latest run ended. @param {string} path */
  #ending(path) {
    const endingOf = (/** @type {string} */ name) => ENDINGS.find(([word]) => name === `${this.#sequencer}.Sequence_${word}`);
    const entry = this.#app.log.latest(1, ({ name, args }) => args.Path === path && !!endingOf(name)).at(0);
    const [word, tone] = endingOf(entry?.name ?? '') ?? ['', ''];
    return entry ? html`
      ${badge(tone, word)}
      <span class="muted" title=${entry.text}>at ${clock(entry.time, false)}${entry.args.Line ? `, on line ${entry.args.Line}` : ''}</span>` : nothing;
  }

  /** @param {string} path @returns {Map<number, string>} by line */
  #problemsOf(path) {
    const since = Math.max(this.#checkedAt, this.#latestStart('Path', path)?.serial ?? 0);
    const entries = this.#app.log.entries.filter(({ serial }) => serial >= since);
    const own = entries.filter(({ name, args }) => name === `${this.#sequencer}.Bad_Line` ? args.File === path
      : name === `${this.#sequencer}.Sequence_Failed` && args.Path === path);
    return new Map(own.map(({ args }) => [Number(args.Line), String(args.Problem ?? args.Reason)]));
  }

  /** @param {'Slot' | 'Path'} argument @param {number | string} value */
  #latestStart(argument, value) {
    const started = `${this.#sequencer}.Sequence_Started`;
    return this.#app.log.latest(1, ({ name, args }) => name === started && args[argument] === value).at(0);
  }

  /** @param {string} path */
  #select(path) {
    this.#selected = path;
    this.#checkedAt = this.#app.log.serial;
    this.#load();
  }

  /** A sequence runs what was read at its start, so that text stays for as long as it runs. */
  async #load() {
    const file = this.#files?.find(({ path }) => path === this.#selected);
    if (file) {
      const runs = this.#slots.some(slot => slot.path === file.path);
      await this.#viewer.load(file, runs ? this.#latestStart('Path', file.path)?.serial ?? 'unheard' : undefined);
    }
  }
}

/** @param {Slot} slot */
function toneOf({ activity }) {
  return activity === 'Paused' ? 'warn' : 'good';
}
