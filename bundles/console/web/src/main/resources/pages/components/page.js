import { html, nothing } from '../ui/lit.js';
import { badge, linkTo, noMatch, searchBox } from '../ui/parts.js';
import { search } from '../ui/search.js';
import { SwapPanel } from './swap-panel.js';
/** @import { App } from '../app.js' */

const MOST_INSTANCES_NAMED = 6;

/** The bundles that run, and the way to replace one. */
export class ComponentsPage {
  id = /** @type {const} */ ('components');
  title = 'Components';

  #app;
  #swap;
  #query = '';

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    this.#swap = new SwapPanel(app);
  }

  /** @param {File[]} files */
  drop([jar]) {
    if (!this.#app.session.swapHindrance) {
      this.#swap.offer(jar);
    }
  }

  tools() {
    return searchBox('Find a bundle', this.#query, query => { this.#query = query; });
  }

  content() {
    const { model, system } = this.#app.session;
    const place = (/** @type {Api.Bundle} */ { onTrial, instances }) =>
      onTrial ? 0 : instances.some(name => model.isOwn(name)) ? 1 : instances.length ? 2 : 3;
    const bundles = search(system?.bundles ?? [], this.#query, bundle => [bundle.symbolicName, ...bundle.instances].join(' '))
      .sort((a, b) => place(a) - place(b) || a.symbolicName.localeCompare(b.symbolicName));
    return html`
      ${this.#swap.render()}
      <section class="panel scrolling" aria-label="Bundles">
        ${bundles.length ? html`
          <table class="bundles">
            <thead><tr><th>Bundle</th><th class="version">Version</th><th class="hash optional">Content</th><th class="optional">Instances</th></tr></thead>
            <tbody>${bundles.map(row)}</tbody>
          </table>` : noMatch(this.#query)}
      </section>`;
  }
}

/** @param {Api.Bundle} bundle */
function row({ symbolicName, version, hash, onTrial, instances }) {
  const unnamed = instances.length - MOST_INSTANCES_NAMED;
  return html`
    <tr>
      <td title=${symbolicName}>${symbolicName} ${onTrial ? badge('warn', 'On trial') : nothing}</td>
      <td>${version}</td>
      <td class="optional"><code class="muted" title=${hash}>${hash.slice(0, 12)}</code></td>
      <td class="optional links">
        ${instances.slice(0, MOST_INSTANCES_NAMED).map(name => html`<a href=${linkTo('topology', name)}>${name}</a>`)}
        ${unnamed > 0 ? html`<span class="muted">and ${unnamed} more</span>` : nothing}
      </td>
    </tr>`;
}
