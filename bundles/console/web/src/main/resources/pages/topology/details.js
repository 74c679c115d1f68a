import { count, exact, percent, rate, size } from '../ui/format.js';
import { html, nothing } from '../ui/lit.js';
import { badge, facts, linkTo } from '../ui/parts.js';
/** @import { Flow } from './flow.js' */
/** @import { Wire } from './scene.js' */

/** @typedef {{wires: Wire[], flow: Flow, standard: boolean, select: (name: string) => void}} Wiring */

/** All that is known of one instance. @param {Api.Instance} instance @param {Api.Bundle | undefined} bundle @param {Wiring} wiring */
export function details(instance, bundle, wiring) {
  const { name, settings } = instance;
  return html`
    <section>
      <p>${instance.description}</p>
      ${facts([
        ['Component', html`<span title=${instance.className}>${instance.type}</span>, ${instance.execution}`],
        ['Bundle', bundle?.symbolicName ?? '—'],
        ['Version', html`${bundle?.version ?? '—'} ${bundle?.onTrial ? badge('warn', 'On trial') : nothing}`],
        ['Feature', instance.feature ?? 'The assembly\'s own'],
        ['Rate group', instance.rateGroups.join(', ') || 'None'],
        ...instance.node ? [/** @type {[string, unknown]} */ (['Node', instance.node])] : [],
      ])}
      <p class="links">
        <a href=${linkTo('telemetry', `${name}.`)}>Telemetry</a>
        <a href=${linkTo('commands', `${name}.`)}>Commands</a>
        <a href=${linkTo('events', `${name}.`)}>Events</a>
      </p>
    </section>
    ${counters(instance, wiring.flow)}
    ${connectors('Inputs', instance.inputs, name, 'to', wiring)}
    ${connectors('Outputs', instance.outputs, name, 'from', wiring)}
    ${settings.length ? html`<section><h3>Settings</h3>${settings.map(setting)}</section>` : nothing}`;
}

/** @param {Api.Instance} instance @param {Flow} flow */
function counters({ name, execution }, flow) {
  const now = flow.counters(name);
  if (!now) {
    return nothing;
  }
  const { queue } = now;
  const alarming = (/** @type {number} */ number) => html`<span class=${number ? 'warn' : ''}>${count(number)}</span>`;
  /** @type {[string, unknown][]} */
  const pairs = [['State', now.running ? 'Running' : badge('bad', 'Stopped')]];
  if (execution === 'active') {
    pairs.push(['Processor', percent(flow.load(name))]);
  }
  if (queue) {
    pairs.push(
      ['Queue', `${size(queue.usedBytes)} of ${size(queue.capacityBytes)}, peak ${percent(queue.peakBytes / queue.capacityBytes)}`],
      ['Dropped', html`${alarming(queue.refused)} refused, ${alarming(queue.discarded)} discarded`]);
  }
  pairs.push(['Faults', alarming(now.faults)], ['Restarts', alarming(now.restarts)], ['Failed sends', alarming(now.refusedSends)]);
  return html`<section><h3>Now</h3>${facts(pairs)}</section>`;
}

/** @param {string} title @param {Api.Connector[]} all @param {string} name @param {'from' | 'to'} near @param {Wiring} wiring */
function connectors(title, all, name, near, wiring) {
  const rows = all
    .map(connector => ({ connector, wires: wiring.wires.filter(wire => wire[near].instance === name && wire[near].connector === connector.name) }))
    .map(({ connector, wires }) => ({ connector, wired: wires.length, shown: wires.filter(wire => wiring.standard || !wire.standard) }));
  return rows.length ? html`
    <section>
      <h3>${title}</h3>
      ${rows.map(({ connector, wired, shown }) => html`
        <div class="item">
          <div class="spread">
            <strong>${connector.name}${connector.size === undefined ? '' : `[${connector.size}]`}</strong>
            <span class="muted">${[connector.type, connector.kind].filter(Boolean).join(', ')}</span>
          </div>
          <p class="muted">${connector.description} ${wired ? '' : html`<em>Not wired.</em>`}</p>
          ${shown.map(wire => peer(wire, near === 'to' ? 'from' : 'to', wiring))}
        </div>`)}
    </section>` : nothing;
}

/** @param {Wire} wire @param {'from' | 'to'} far @param {Wiring} wiring */
function peer(wire, far, { flow, select }) {
  const { instance, connector } = wire[far];
  const { perSecond, sent, dropped } = flow.through([wire.index]);
  return html`
    <div class="spread peer">
      <button type="button" class="plain" title="${instance}.${connector}" @click=${() => select(instance)}>
        ${far === 'to' ? '→' : '←'} ${instance}<span class="muted">.${connector}</span>
      </button>
      ${flow.isCounted(wire.index)
        ? html`<span title="${count(sent)} sent">${dropped ? badge('warn', `${count(dropped)} dropped`) : nothing} ${rate(perSecond)}</span>`
        : html`<span class="muted" title="Only its sender's node counts it">—</span>`}
    </div>`;
}

/** @param {Api.Instance['settings'][number]} declared */
function setting({ name, value, description, default: byDefault }) {
  return html`
    <div class="item">
      <div class="spread"><strong>${name}</strong><code>${exact(value) || '—'}</code></div>
      <p class="muted">${description} ${byDefault ? `By default ${byDefault}.` : ''}</p>
    </div>`;
}
