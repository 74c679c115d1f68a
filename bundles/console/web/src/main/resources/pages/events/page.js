import { MOST_ENTRIES, isWarning } from '../state/event-log.js';
import { count, exact, plural } from '../ui/format.js';
import { icon } from '../ui/icons.js';
import { html, nothing } from '../ui/lit.js';
import { badge, choice, empty, facts, iconButton, noMatch, qualified, searchBox } from '../ui/parts.js';
import { redraw } from '../ui/redraw.js';
import { fold, matcher } from '../ui/search.js';
import { saveCsv } from '../ui/transfer.js';
import { eventCells } from './row.js';
/** @import { App } from '../app.js' */
/** @import { Entry } from '../state/event-log.js' */

/** @type {Record<string, (severity: Api.Severity) => boolean>} */
const FILTERS = {
  'All': () => true,
  'Activity and warnings': severity => severity !== 'COMMAND' && severity !== 'DIAGNOSTIC',
  'Warnings': isWarning,
  'Commands': severity => severity === 'COMMAND',
};
const SPARE_ROWS = 8;

/** The log, newest first. Only the rows in view are elements, so a storm costs no more to draw than a trickle. */
export class EventsPage {
  id = /** @type {const} */ ('events');
  title = 'Events';

  #app;
  #query = '';
  #filter = 'All';
  /** The log as it was when it was paused. @type {{entries: Entry[], serial: number, byScrolling: boolean} | undefined} */
  #paused;
  /** @type {Entry | undefined} */
  #selected;
  /** @type {{key: string, entries: Entry[]}} */
  #filtered = { key: '', entries: [] };
  #view = { top: 0, height: 800, rowHeight: 28 };

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
  }

  /** @param {string} query */
  open(query) {
    this.#query = query || this.#query;
    this.#resume();
  }

  tools() {
    const { log } = this.#app;
    const paused = this.#paused;
    return html`
      ${searchBox('Search the events', this.#query, query => { this.#query = query; })}
      ${choice('Show', Object.keys(FILTERS).map(name => [name, name]), this.#filter, filter => { this.#filter = filter; })}
      <span class="gap"></span>
      <button class="button ${paused ? 'on' : ''}" @click=${() => paused ? this.#resume() : this.#pause(false)}>
        ${icon(paused ? 'play' : 'pause')}${paused ? `Resume · ${count(log.serial - paused.serial)} new` : 'Pause'}
      </button>
      <button class="button" title="Save those that match" @click=${() => this.#export()}>${icon('download')}CSV</button>`;
  }

  content() {
    const { log } = this.#app;
    const entries = this.#entries();
    const { top, height, rowHeight } = this.#view;
    const first = Math.max(0, Math.floor(top / rowHeight) - SPARE_ROWS);
    const inView = entries.slice(first, first + Math.ceil(height / rowHeight) + 2 * SPARE_ROWS);
    const kept = (this.#paused ?? log).entries;
    return html`
      <section class="panel log" aria-label="Events">
        <div class="event heads" aria-hidden="true"><span>UTC</span><span>Severity</span><span>Event</span><span>Text</span></div>
        <div class="scrolling rows" role="listbox" aria-label="Events, newest first" tabindex="0" @scroll=${this.#scrolled} @keydown=${this.#key}
          aria-activedescendant=${this.#selected ? `event-${this.#selected.serial}` : nothing}>
          <div style="height: ${entries.length * rowHeight}px; padding-top: ${first * rowHeight}px">
            ${inView.map(entry => html`
              <div class="event" id="event-${entry.serial}" role="option" aria-selected=${entry === this.#selected}
                @mousedown=${() => this.#select(entry)}>${eventCells(entry)}</div>`)}
          </div>
          ${entries.length ? nothing : kept.length ? noMatch(this.#query) : empty('events', 'No events yet')}
        </div>
        <footer>
          <span>${entries.length < kept.length ? `${count(entries.length)} of ` : ''}${plural(kept.length, 'line')}</span>
          ${kept.length >= MOST_ENTRIES ? html`<span>Older ones have left this tab</span>` : nothing}
          <span class="gap"></span>
          <span id="missed">${log.missed ? badge('warn', `${count(log.missed)} missed`) : 'None missed'}</span>
        </footer>
      </section>
      ${this.#selected?.name ? this.#details(this.#selected) : nothing}`;
  }

  drawn() {
    const rows = this.#rows();
    const rowHeight = parseFloat(getComputedStyle(rows).getPropertyValue('--row'));
    if (this.#app.log.unseenWarnings || rows.clientHeight !== this.#view.height || rowHeight !== this.#view.rowHeight) {
      this.#app.log.unseenWarnings = 0;
      this.#view = { top: rows.scrollTop, height: rows.clientHeight, rowHeight };
      redraw();
    }
  }

  /** @param {Entry} entry */
  #details({ name, time, severity, text, args }) {
    return html`
      <aside class="details" aria-label="Details of the event">
        <header><h2>${qualified(name)}</h2>${iconButton('close', 'Close', () => { this.#selected = undefined; })}</header>
        <section><p class="verbatim">${text}</p>${facts([['Time', time], ['Severity', severity]])}</section>
        ${Object.keys(args).length ? html`
          <section><h3>Arguments</h3>${facts(Object.entries(args).map(([key, value]) => [key, html`<code>${exact(value)}</code>`]))}</section>` : nothing}
        <section><p class="muted">${this.#app.session.model.events.get(name)?.description}</p></section>
      </aside>`;
  }

  /** Those that pass the filter. The console's own notes always do. */
  #entries() {
    const { entries, serial } = this.#paused ?? this.#app.log;
    const key = [serial, this.#query, this.#filter].join('\n');
    if (key !== this.#filtered.key) {
      const matches = matcher(this.#query);
      const passes = (/** @type {Entry} */ entry) => FILTERS[this.#filter](entry.severity)
        && (!this.#query || matches(entry.searchable ??= fold(`${entry.name} ${entry.severity} ${entry.command ?? ''} ${entry.text}`)));
      this.#filtered = { key, entries: entries.filter(entry => !entry.name || passes(entry)).reverse() };
    }
    return this.#filtered.entries;
  }

  #rows() {
    return /** @type {HTMLElement} */ (document.querySelector('.rows'));
  }

  /** @param {boolean} byScrolling */
  #pause(byScrolling) {
    const { entries, serial } = this.#app.log;
    this.#paused ??= { entries: [...entries], serial, byScrolling };
  }

  #resume() {
    this.#paused = this.#selected = undefined;
    this.#view.top = 0;
    document.querySelector('.rows')?.scrollTo(0, 0);
  }

  /** @param {Entry} entry */
  #select(entry) {
    this.#pause(false);
    this.#selected = entry;
    redraw();
  }

  /** Rows would run away from whoever has scrolled to them, so that pauses the log. */
  #scrolled = () => {
    this.#view.top = this.#rows().scrollTop;
    if (this.#view.top > 0) {
      this.#pause(true);
    } else if (this.#paused?.byScrolling && !this.#selected) {
      this.#resume();
    }
    redraw();
  };

  /** @param {KeyboardEvent} event */
  #key = event => {
    if (event.key === 'Escape') {
      this.#resume();
    } else if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      event.preventDefault();
      const entries = this.#entries();
      const from = this.#selected ? entries.indexOf(this.#selected) : -1;
      const index = Math.max(0, Math.min(entries.length - 1, from + (event.key === 'ArrowDown' ? 1 : -1)));
      const { top, height, rowHeight } = this.#view;
      if (entries[index]) {
        this.#select(entries[index]);
        this.#rows().scrollTop = Math.min(index * rowHeight, Math.max(top, (index + 1) * rowHeight - height));
      }
    }
  };

  #export() {
    const rows = this.#entries().toReversed().map(({ time, severity, name, text }) => [time, name && severity, name, text]);
    saveCsv('events', [['time', 'severity', 'name', 'text'], ...rows]);
  }
}
