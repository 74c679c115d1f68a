import { splitName } from '../state/model.js';
import { icon } from './icons.js';
import { html, live, nothing } from './lit.js';
/** @import { IconName } from './icons.js' */

/** @param {(text: string) => void} take @returns {(event: {target: HTMLInputElement}) => void} */
export function typed(take) {
  return event => take(event.target.value);
}

/** The page's search, to which the slash key goes. @param {string} label @param {string} query @param {(query: string) => void} take */
export function searchBox(label, query, take) {
  return html`
    <label class="search">
      ${icon('search')}
      <input type="search" aria-label=${label} placeholder=${label} autocomplete="off" spellcheck="false"
        .value=${live(query)} @input=${typed(take)}>
      <kbd aria-hidden="true">/</kbd>
    </label>`;
}

/**
 * A row of buttons of which one is in force.
 * @template T @param {string} label @param {[T, string][]} options @param {T | undefined} chosen @param {(option: T) => void} choose
 */
export function choice(label, options, chosen, choose) {
  return html`
    <div class="choice" role="group" aria-label=${label}>
      ${options.map(([option, text]) => html`
        <button type="button" aria-pressed=${option === chosen} @click=${() => choose(option)}>${text}</button>`)}
    </div>`;
}

/** @param {string} label @param {boolean} on @param {(on: boolean) => void} set */
export function toggle(label, on, set) {
  const changed = (/** @type {{target: HTMLInputElement}} */ { target }) => set(target.checked);
  return html`<label class="toggle"><input type="checkbox" .checked=${live(on)} @change=${changed}>${label}</label>`;
}

/** A double click is one order. Its second half would repeat it, or hit a button that the first has put there. @param {() => unknown} [act] */
export function firstClick(act) {
  return (/** @type {MouseEvent} */ event) => event.detail > 1 ? event.preventDefault() : act?.();
}

/** A button that changes the system. @param {string} label @param {string} hindrance why it cannot @param {() => unknown} act */
export function action(label, hindrance, act, style = '') {
  return html`<button type="button" class="button ${style}" ?disabled=${!!hindrance} title=${hindrance} @click=${firstClick(act)}>${label}</button>`;
}

/** @param {IconName} name @param {string} label @param {() => unknown} act */
export function iconButton(name, label, act, hindrance = '') {
  return html`
    <button type="button" class="button quiet square" aria-label=${label} title=${hindrance || label} ?disabled=${!!hindrance}
      @click=${act}>${icon(name)}</button>`;
}

/** @param {string} tone good, warn, bad, info or none @param {string} text */
export function badge(tone, text) {
  return html`<span class="badge ${tone}">${text}</span>`;
}

/** @param {IconName} name @param {string} title @param {unknown} [advice] */
export function empty(name, title, advice) {
  return html`<div class="empty">${icon(name)}<strong>${title}</strong>${advice ? html`<p>${advice}</p>` : nothing}</div>`;
}

/** @param {string} query */
export function noMatch(query) {
  return empty('search', 'Nothing matches', query ? `Try fewer words than “${query}”.` : 'Try another filter.');
}

export function loading() {
  return html`<div class="empty loading" role="status"><p>Loading…</p></div>`;
}

/** @param {IconName} name @param {string} title @param {string} feature */
export function lacksFeature(name, title, feature) {
  return empty(name, title, html`Add <code>${feature}</code> to the assembly's <code>features</code>, and run <code>orrery apply</code>.`);
}

/** A name whose instance stands back. @param {string} name */
export function qualified(name) {
  const { owner, local } = splitName(name);
  return html`<span class="muted">${owner}${owner && '.'}</span>${local}`;
}

/** @param {[string, unknown][]} pairs */
export function facts(pairs) {
  return html`<dl class="facts">${pairs.map(([term, value]) => html`<dt>${term}</dt><dd>${value}</dd>`)}</dl>`;
}

/** @param {string} page @param {string} subject */
export function linkTo(page, subject) {
  return `#/${page}/${encodeURIComponent(subject)}`;
}

/** @param {string} selector */
export function focusOn(selector) {
  const element = document.querySelector(selector);
  if (element instanceof HTMLElement || element instanceof SVGElement) {
    element.focus();
  }
}
