import { clock } from '../ui/format.js';
import { html, nothing } from '../ui/lit.js';
import { qualified } from '../ui/parts.js';
/** @import { Entry } from '../state/event-log.js' */

/** The cells of one line of a log. @param {Entry} entry */
export function eventCells({ name, time, severity, text, command }) {
  return name ? html`
    <time>${clock(time)}</time>
    <span class="severity ${severity.toLowerCase()}">${severity}</span>
    <span class="name">${qualified(name)}</span>
    <span class="text">${command ? html`<strong>${command}</strong> · ` : nothing}${text}</span>`
    : html`<time>${clock(time)}</time><span class="note">${text}</span>`;
}
