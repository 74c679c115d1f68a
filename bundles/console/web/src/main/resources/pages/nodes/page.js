import { count, duration } from '../ui/format.js';
import { html, nothing } from '../ui/lit.js';
import { badge, empty, linkTo, loading, noMatch, searchBox } from '../ui/parts.js';
import { search } from '../ui/search.js';
import { map } from './map.js';
/** @import { App } from '../app.js' */

const MOST_INSTANCES_NAMED = 4;

/** The nodes of a split assembly, and the links between them. */
export class NodesPage {
  id = /** @type {const} */ ('nodes');
  title = 'Nodes';

  #app;
  #query = '';
  /** @type {Api.Nodes | undefined} */
  #now;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
  }

  listed() {
    return this.#app.session.model.isSplit;
  }

  open() {
    this.#now = this.#app.session.live ? undefined : this.#now;
  }

  async poll() {
    this.#now = await this.#app.client.nodes();
  }

  tools() {
    const down = this.#now?.nodes.filter(node => !node.up) ?? [];
    return html`
      ${searchBox('Find a node or instance', this.#query, query => { this.#query = query; })}
      ${down.length ? html`<span class="bad">${count(down.length)} of ${this.#now?.nodes.length} down</span>` : nothing}`;
  }

  content() {
    if (!this.#now) {
      return loading();
    }
    if (!this.#now.nodes.length) {
      return empty('nodes', 'All of it runs in one process', html`List <code>nodes</code> in the assembly, and run each with <code>--node</code>.`);
    }
    const nodes = search(this.#now.nodes, this.#query, node => [node.name, ...node.instances].join(' '));
    const links = this.#now.links.filter(link => nodes.some(({ name }) => name === link.node || name === link.peer));
    return html`
      <section class="panel" aria-label="Map">${map(this.#now)}</section>
      ${nodes.length ? [this.#nodeTable(nodes), linkTable(links)] : noMatch(this.#query)}`;
  }

  /** @param {Api.Node[]} nodes */
  #nodeTable(nodes) {
    const { model } = this.#app.session;
    const row = (/** @type {Api.Node} */ { name, address, here, up, instances }) => {
      const named = [...instances].sort((a, b) => Number(model.isOwn(b)) - Number(model.isOwn(a))).slice(0, MOST_INSTANCES_NAMED);
      return html`
        <tr>
          <td title=${name}>${name}</td>
          <td>${up ? badge('good', here ? 'This one' : 'Up') : badge('bad', 'Down')}</td>
          <td title=${address}>${address}</td>
          <td class="optional links">
            ${named.map(instance => html`<a href=${linkTo('topology', instance)}>${instance}</a>`)}
            ${instances.length > named.length ? html`<span class="muted">and ${instances.length - named.length} more</span>` : nothing}
          </td>
        </tr>`;
    };
    return html`
      <section class="panel" aria-label="Nodes">
        <table>
          <thead><tr><th>Node</th><th class="state">State</th><th>Address</th><th class="optional instances">Instances</th></tr></thead>
          <tbody>${nodes.map(row)}</tbody>
        </table>
      </section>`;
  }
}

/** @param {Api.Link[]} links */
function linkTable(links) {
  return html`
    <section class="panel" aria-label="Links">
      <table>
        <thead>
          <tr>
            <th class="ends">Link</th><th class="state">State</th><th class="optional">Carried by</th><th class="number">Round trip</th>
            <th class="number optional">Clock offset</th><th class="number optional">Sent</th><th class="number optional">Delivered</th>
            <th class="number">Lost</th><th class="number optional">Unconfirmed</th><th class="number optional">Bad frames</th>
          </tr>
        </thead>
        <tbody>${links.map(linkRow)}</tbody>
      </table>
    </section>`;
}

/** @param {Api.Link} link */
function linkRow(link) {
  const live = link.current && link.up;
  const time = (/** @type {number | undefined} */ nanos) =>
    live && nanos !== undefined ? `${nanos < 0 ? '−' : ''}${duration(Math.abs(nanos))}` : '—';
  const total = (/** @type {number | undefined} */ number) => number === undefined ? '—' : count(number);
  return html`
    <tr class=${link.current ? '' : 'muted'}>
      <td><a href=${linkTo('telemetry', `${link.instance}.`)} title=${link.instance}>${link.node} → ${link.peer}</a></td>
      <td>${link.current ? badge(link.up ? 'good' : 'bad', link.up ? 'Up' : 'Down') : badge('none', 'Not heard')}</td>
      <td class="optional">${link.transport}</td>
      <td class="number">${time(link.roundTripNanos)}</td>
      <td class="number optional">${time(link.clockOffsetNanos)}</td>
      <td class="number optional">${total(link.sent)}</td>
      <td class="number optional">${total(link.delivered)}</td>
      <td class="number ${link.lost ? 'warn' : ''}">${total(link.lost)}</td>
      <td class="number optional">${total(link.unconfirmed)}</td>
      <td class="number optional ${link.rejectedFrames ? 'warn' : ''}">${total(link.rejectedFrames)}</td>
    </tr>`;
}
