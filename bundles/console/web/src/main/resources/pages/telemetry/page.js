import { byName } from '../state/model.js';
import { html } from '../ui/lit.js';
import { choice, loading, noMatch, searchBox } from '../ui/parts.js';
import { search } from '../ui/search.js';
import { ChannelTable } from './channel-table.js';
import { Plots } from './plots.js';
/** @import { App } from '../app.js' */
/** @import { Reading } from './channel-table.js' */

/** The latest value of each channel, beside the plots. */
export class TelemetryPage {
  id = /** @type {const} */ ('telemetry');
  title = 'Telemetry';

  #app;
  #table;
  #plots;
  #query = '';
  #filter = 'all';
  /** @type {Reading | undefined} */
  #reading;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    this.#table = new ChannelTable(app);
    this.#plots = new Plots(app, channel => this.#reading?.channels.get(channel)?.stale ?? true);
  }

  /** @param {string} query */
  open(query) {
    this.#query = query || this.#query;
    this.#reading = this.#app.session.live ? undefined : this.#reading;
  }

  async poll() {
    const { time, channels } = await this.#app.client.telemetry();
    this.#reading = { timeMs: Date.parse(time), channels: byName(channels) };
  }

  tools() {
    const unwell = [...this.#reading?.channels.values() ?? []].filter(needsAttention).length;
    return html`
      ${searchBox('Find a channel', this.#query, query => { this.#query = query; })}
      ${choice('Show', [['all', 'All'], ['plotted', 'Plotted'], ['unwell', `Out of limits or stale${unwell ? ` · ${unwell}` : ''}`]],
        this.#filter, filter => { this.#filter = filter; })}`;
  }

  content() {
    const channels = this.#channels();
    return html`
      <section class="panel scrolling" aria-label="Channels">
        ${!this.#reading ? loading() : channels.length ? this.#table.render(channels, this.#reading) : noMatch(this.#query)}
      </section>
      ${this.#plots.render()}`;
  }

  drawn() {
    this.#plots.drawn();
  }

  #channels() {
    const { session: { model }, traces } = this.#app;
    const plotted = traces.channels();
    return search(model.channels.values(), this.#query, channel => `${channel.name} ${channel.unit}`)
      .filter(({ name }) => this.#filter === 'all'
        || (this.#filter === 'plotted' ? plotted.includes(name) : needsAttention(this.#reading?.channels.get(name))));
  }
}

/** @param {Api.Latest | undefined} latest */
function needsAttention(latest) {
  return !!latest && (latest.stale || (latest.level ?? 'nominal') !== 'nominal');
}
