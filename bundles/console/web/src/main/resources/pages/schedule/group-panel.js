import { splitName } from '../state/model.js';
import { clock, count, duration, percent, plural, roundDuration } from '../ui/format.js';
import { html, nothing } from '../ui/lit.js';
import { badge, linkTo } from '../ui/parts.js';
import { redraw } from '../ui/redraw.js';
import { blameFor } from './blame.js';
import { coloursOf, cycleChart } from './cycles.js';

const MEMBERS_AT_FIRST = 12;

/** One rate group: where its time goes, and who made it slip. */
export class GroupPanel {
  /** The cycle that is taken apart, if not the worst. @type {Api.Cycle | undefined} */
  #chosen;
  #allMembers = false;

  /** @param {Api.RateGroup} group */
  render(group) {
    const { name, periodNanos, cycles, slips, droppedTicks } = group;
    if (this.#chosen?.memberNanos.length !== group.members.length) {
      this.#chosen = undefined;
    }
    const figure = (/** @type {string} */ label, /** @type {string} */ value) => html`<div><dt>${label}</dt><dd>${value}</dd></div>`;
    return html`
      <section class="panel rate-group" aria-label=${name}>
        <header>
          <h2>${name}</h2>
          <span class="muted">${periodNanos ? `${Number((1e9 / periodNanos).toPrecision(4))} Hz, every ${roundDuration(periodNanos)}` : 'Wired by hand'}</span>
          ${slips ? badge('bad', plural(slips, 'slip')) : badge('good', 'No slips')}
          ${droppedTicks ? badge('bad', `${plural(droppedTicks, 'tick')} dropped`) : nothing}
          <span class="gap"></span>
          <dl class="figures">
            ${figure('Cycles', count(cycles))}
            ${periodNanos ? figure('Mean load', percent(group.duration.meanNanos / periodNanos)) : nothing}
            ${figure('Mean cycle', duration(group.duration.meanNanos))}
            ${figure('Longest', duration(group.duration.maxNanos))}
          </dl>
        </header>
        <div class="halves">
          <div>${cycleChart(group, this.#chosen, cycle => this.#choose(cycle))}${this.#slips(group)}</div>
          <div>${this.#members(group)}</div>
        </div>
      </section>`;
  }

  /** @param {Api.Cycle | undefined} cycle */
  #choose(cycle) {
    this.#chosen = cycle;
    redraw();
  }

  /** @param {Api.RateGroup} group */
  #slips(group) {
    const row = (/** @type {Api.Cycle} */ cycle, /** @type {boolean} */ worst) => html`
      <button class="blame" aria-pressed=${worst ? !this.#chosen : cycle.time === this.#chosen?.time}
        @click=${() => this.#choose(worst ? undefined : cycle)}>
        ${badge(cycle.slipped ? 'bad' : '', worst ? 'Worst' : 'Slip')}
        <time>${clock(cycle.time)}</time>
        <span>${blameFor(cycle, group)}.</span>
      </button>`;
    return html`
      <div class="blames">${group.worst ? row(group.worst, true) : nothing}${group.slipped.toReversed().map(cycle => row(cycle, false))}</div>`;
  }

  /** @param {Api.RateGroup} group */
  #members({ members, lateness, duration: whole, worst }) {
    const cycle = this.#chosen ?? worst;
    const colours = coloursOf(members);
    const rows = members.map((member, index) => ({ member, colour: colours[index], nanos: cycle?.memberNanos[index] ?? 0 }));
    const costliest = rows.toSorted((a, b) => b.nanos - a.nanos).slice(0, this.#allMembers ? Infinity : MEMBERS_AT_FIRST);
    const blamed = cycle?.slipped ? cycle.blame : undefined;
    const times = (/** @type {Api.Spread} */ spread, /** @type {number | undefined} */ nanos, /** @type {boolean} */ guilty) => html`
      <td class="number">${duration(spread.meanNanos)}</td>
      <td class="number optional">${duration(spread.maxNanos)}</td>
      <td class="number ${guilty ? 'bad' : ''}">${nanos === undefined ? '—' : duration(nanos)}</td>`;
    return html`
      <table class="members">
        <thead>
          <tr>
            <th>Member</th><th class="share optional">Share of a cycle</th><th class="number">Mean</th><th class="number optional">Longest</th>
            <th class="number">${this.#chosen ? clock(this.#chosen.time) : 'Worst cycle'}</th>
          </tr>
        </thead>
        <tbody>
          <tr>
            <td class="muted"><i class="swatch colour-late"></i>Lateness</td><td class="optional"></td>
            ${times(lateness, cycle?.latenessNanos, !!blamed && blamed.cause !== 'member')}
          </tr>
          ${rows.filter(row => costliest.includes(row)).map(({ member, colour, nanos }) => html`
            <tr>
              <td title=${member.name}>
                <i class="swatch ${colour}"></i><a href=${linkTo('topology', splitName(member.name).owner)}>${member.name}</a>
                ${member.async ? html`<span class="badge" title="The time is that of putting the tick in its queue">async</span>` : nothing}
              </td>
              <td class="optional">${share(Math.min(1, member.time.meanNanos / (whole.meanNanos || 1)), colour)}</td>
              ${times(member.time, cycle && nanos, blamed?.cause === 'member' && blamed.member === member.name)}
            </tr>`)}
        </tbody>
      </table>
      ${members.length > MEMBERS_AT_FIRST ? html`
        <button class="plain more" @click=${() => { this.#allMembers = !this.#allMembers; }}>
          ${this.#allMembers ? `Show the ${MEMBERS_AT_FIRST} slowest in this cycle` : `Show all ${members.length} members`}
        </button>` : nothing}`;
  }
}

/** @param {number} fraction @param {string} colour */
function share(fraction, colour) {
  return html`<div class="meter"><div><i class=${colour} style="width: ${fraction * 100}%"></i></div>${percent(fraction)}</div>`;
}
