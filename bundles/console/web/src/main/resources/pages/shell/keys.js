import { ask } from '../ui/dialog.js';
import { html } from '../ui/lit.js';
import { facts, focusOn } from '../ui/parts.js';
/** @import { Page } from './page.js' */

/** @type {[string, string][]} */
const KEYS = [
  ['1 to 9, n', 'Open a page'],
  ['/', 'Search the page'],
  ['Esc', 'Leave a field, or close the details'],
  ['↑ ↓ Enter', 'Choose a command and send it, or read an event'],
  ['+ − 0', 'Zoom the topology or a plot, and show it all again'],
  ['← → ↑ ↓', 'Move the topology or a plot'],
  ['?', 'Show these keys'],
];

/** @param {Page} page @param {Page[]} pages */
export function keyOf(page, pages) {
  return '123456789n'[pages.indexOf(page)];
}

export function showKeys() {
  ask('Keys', html`<div class="keys">${facts(KEYS)}</div>`);
}

/** @param {Page[]} pages @param {(page: Page) => void} go */
export function listenToKeys(pages, go) {
  document.addEventListener('keydown', event => {
    const { key, target } = event;
    const page = pages.find(each => keyOf(each, pages) === key && (each.listed?.() ?? true));
    if (key === 'Enter' && event.repeat) {
      // A held key would choose a command and then send it, over and over.
      event.preventDefault();
    }
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || document.querySelector('dialog[open]')) {
      return;
    }
    if (target instanceof HTMLElement && target.matches('input:not([type=checkbox], [type=file]), select')) {
      if (key === 'Escape') {
        event.preventDefault();
        focusOn('main');
      }
    } else if (key === '/') {
      event.preventDefault();
      focusOn('main .search input');
    } else if (key === '?') {
      showKeys();
    } else if (page) {
      event.preventDefault();
      go(page);
    }
  });
}
