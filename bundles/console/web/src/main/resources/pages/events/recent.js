import { html } from '../ui/lit.js';
import { eventCells } from './row.js';
/** @import { Entry, EventLog } from '../state/event-log.js' */

const MOST_SHOWN = 30;

/** A short log, for a page whose actions are answered by events. @param {EventLog} log @param {string} title @param {(entry: Entry) => boolean} wanted */
export function recentEvents(log, title, wanted) {
  const entries = log.latest(MOST_SHOWN, wanted);
  return html`
    <section class="panel recent log" aria-label=${title}>
      <header><h2>${title}</h2></header>
      <div class="scrolling" tabindex="0">
        ${entries.length ? entries.map(entry => html`<div class="event">${eventCells(entry)}</div>`) : html`<p class="padded muted">None so far.</p>`}
      </div>
    </section>`;
}
