import { splitName } from '../state/model.js';
import { MOST_AHEAD_MS, MOST_TRACES } from '../state/traces.js';
import { isPlottable, leavesOf, valueAt } from '../state/values.js';
import { age, brief, exact } from '../ui/format.js';
import { icon } from '../ui/icons.js';
import { html, live, nothing } from '../ui/lit.js';
import { badge } from '../ui/parts.js';
/** @import { App } from '../app.js' */
/** @import { Leaf } from '../state/values.js' */

/** @typedef {{timeMs: number, channels: Map<string, Api.Latest>}} Reading */

const ROWS_AT_A_TIME = 400;

/** The channels, under their instances. */
export class ChannelTable {
  #app;
  /** The records whose fields are shown. @type {Set<string>} */
  #opened = new Set();
  #mostRows = ROWS_AT_A_TIME;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
  }

  /** @param {Api.Channel[]} channels @param {Reading} reading */
  render(channels, reading) {
    const owners = Map.groupBy(channels.slice(0, this.#mostRows), channel => splitName(channel.name).owner);
    return html`
      <table class="channels">
        <thead>
          <tr>
            <th class="tick"><span class="unseen">Plot</span></th><th>Channel</th><th class="number value">Value</th><th class="unit">Unit</th>
            <th class="limits optional">Limits</th><th class="number age">Age</th>
          </tr>
        </thead>
        ${[...owners].map(([owner, own]) => html`
          <tbody>
            <tr class="heading"><th colspan="4" scope="rowgroup">${owner}</th><td class="optional"></td><td></td></tr>
            ${own.map(channel => this.#rows(channel, reading))}
          </tbody>`)}
      </table>
      ${channels.length > this.#mostRows ? html`
        <button class="plain more" @click=${() => { this.#mostRows += ROWS_AT_A_TIME; }}>
          Show more of the ${channels.length - this.#mostRows} others
        </button>` : nothing}`;
  }

  /** @param {Api.Channel} channel @param {Reading} reading */
  #rows(channel, reading) {
    const { name, type } = channel;
    const latest = reading.channels.get(name);
    const leaves = leavesOf(type);
    const single = leaves.length === 1 ? leaves[0] : undefined;
    const open = !single && this.#opened.has(name);
    const reachable = this.#app.session.live;
    const stale = latest && (latest.stale || !reachable);
    const tone = stale ? 'stale' : { nominal: '', warning: 'warn', critical: 'bad' }[latest?.level ?? 'nominal'];
    const valueCell = (/** @type {Leaf[]} */ some) => html`
      <td class="number value ${tone} ${some.length === 1 ? 'whole' : ''}" title=${exact(valueAt(latest?.value, some.length === 1 ? some[0].path : []))}>
        ${latest ? some.map(leaf => brief(valueAt(latest.value, leaf.path), leaf.type) || '""').join(', ') : html`<span class="faint">—</span>`}
      </td>`;
    return html`
      <tr>
        <td class="tick">${single ? this.#tick(channel, single) : this.#opener(name, open)}</td>
        <td title="${name}\n${channel.description}">
          ${splitName(name).local}
          ${stale ? badge('', 'stale') : tone ? badge(tone, latest?.level ?? '') : nothing}
        </td>
        ${valueCell(leaves)}
        <td class="muted">${channel.unit}</td>
        <td class="muted optional" title=${spellLimits(channel.limits).join('\n')}>${nominalRange(channel.limits)}</td>
        <td class="number muted" title=${latest?.time ?? 'It has not been written'}>${latest && reachable ? ageOf(latest, reading) : ''}</td>
      </tr>
      ${open ? leaves.map(leaf => html`
        <tr class="field">
          <td class="tick">${this.#tick(channel, leaf)}</td><td>${leaf.suffix}</td>${valueCell([leaf])}<td></td><td class="optional"></td><td></td>
        </tr>`) : nothing}`;
  }

  /** @param {string} name @param {boolean} open */
  #opener(name, open) {
    return html`
      <button class="plain" aria-expanded=${open} aria-label="Fields of ${name}" @click=${() => this.#opened.delete(name) || this.#opened.add(name)}>
        ${icon(open ? 'down' : 'right')}
      </button>`;
  }

  /** @param {Api.Channel} channel @param {Leaf} leaf */
  #tick(channel, leaf) {
    const { traces, session } = this.#app;
    const name = channel.name + leaf.suffix;
    const trace = traces.find(name);
    const full = !trace && traces.all.length >= MOST_TRACES;
    const flip = () => {
      if (traces.find(name)) {
        traces.remove(name);
      } else {
        traces.add(channel, leaf);
        session.reopen();
      }
    };
    return isPlottable(leaf.type) ? html`
      <input type="checkbox" class=${trace ? `colour-${trace.colour}` : ''} aria-label="Plot ${name}" .checked=${live(!!trace)} ?disabled=${full}
        title=${full ? `At most ${MOST_TRACES} values are plotted` : 'Plot'} @change=${flip}>` : nothing;
  }
}

/** It is not known for a value from before the clock was set back. @param {Api.Latest} latest @param {Reading} reading */
function ageOf({ time }, { timeMs }) {
  const ms = timeMs - Date.parse(time);
  return ms < -MOST_AHEAD_MS ? '?' : age(ms);
}

/** The values that are nominal. @param {Api.Limits} limits */
function nominalRange({ criticalBelow, warnBelow: least = criticalBelow, criticalAbove, warnAbove: most = criticalAbove }) {
  if (least === undefined) {
    return most === undefined ? '' : `≤ ${most}`;
  }
  return most === undefined ? `≥ ${least}` : `${least} to ${most}`;
}

/** @param {Api.Limits} limits @returns {string[]} such as "critical above 120" */
function spellLimits(limits) {
  return Object.entries(limits).map(([name, value]) => `${name.replace(/[A-Z]/, ' $&').toLowerCase()} ${value}`);
}
