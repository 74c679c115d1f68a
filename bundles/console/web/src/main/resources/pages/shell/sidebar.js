import { age, clock, size } from '../ui/format.js';
import { icon } from '../ui/icons.js';
import { html, nothing } from '../ui/lit.js';
import { facts, iconButton } from '../ui/parts.js';
import { keyOf, showKeys } from './keys.js';
import { themeSwitch } from './theme.js';
/** @import { App } from '../app.js' */
/** @import { Page } from './page.js' */

/** @param {App} app @param {Api.System} system @param {Page[]} pages @param {Page} shown */
export function sidebar(app, system, pages, shown) {
  const { session } = app;
  const nowMs = session.nowMs();
  return html`
    <header class="sidebar">
      <div class="brand">
        <img src="icon.svg" alt="" width="26" height="26">
        <div><strong>${system.name}</strong><span>Orrery</span></div>
      </div>
      <nav aria-label="Pages">
        ${pages.filter(page => page.listed?.() ?? true).map(page => html`
          <a href="#/${page.id}" aria-current=${page === shown ? 'page' : nothing} aria-keyshortcuts=${keyOf(page, pages)}>
            ${icon(page.id)}${page.title}${attention(app, page) ?? html`<kbd aria-hidden="true">${keyOf(page, pages)}</kbd>`}
          </a>`)}
      </nav>
      <div class="vitals">
        ${facts([
          [system.simulation ? 'Virtual' : 'UTC', html`<span title=${system.simulation?.text ?? ''}>${clock(nowMs, false)}</span>`],
          ...system.simulation ? [pace(system.simulation)] : [],
          ['Up', age(nowMs - Date.parse(system.started))],
          ['Heap', html`<span title="of ${size(system.heapMaxBytes)}">${size(system.heapUsedBytes)}</span>`],
        ])}
      </div>
      <div class="presence">
        <span class="link ${session.state}" role="status">${session.live ? 'Live' : session.state === 'lost' ? 'Lost' : 'Connecting'}</span>
        ${iconButton('keys', 'Keys', showKeys)}${themeSwitch()}
      </div>
    </header>`;
}

/** @param {NonNullable<Api.System['simulation']>} simulation @returns {[string, unknown]} */
function pace({ paused, pace: ratio }) {
  return ['Pace', paused ? html`<span class="warn">Paused</span>` : `${ratio ?? 1}×`];
}

/** @param {App} app @param {Page} page */
function attention({ log }, page) {
  const warnings = page.id === 'events' ? log.unseenWarnings : 0;
  return warnings ? html`<span class="badge warn" title="Warnings that you have not seen">${warnings > 99 ? '99+' : warnings}</span>` : undefined;
}
