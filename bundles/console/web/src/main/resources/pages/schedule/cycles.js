import { clock, duration, roundDuration } from '../ui/format.js';
import { html, nothing, svg } from '../ui/lit.js';

const COLUMNS = 100;
const HEIGHT = 100;
const COLOURS = 7;

/** The members that cost most get a colour each. @param {Api.Member[]} members @returns {string[]} a class for each member */
export function coloursOf(members) {
  const coloured = members.toSorted((a, b) => b.time.maxNanos - a.time.maxNanos).slice(0, COLOURS);
  const inOrder = members.filter(member => coloured.includes(member));
  return members.map(member => inOrder.includes(member) ? `colour-${inOrder.indexOf(member)}` : 'colour-rest');
}

/**
 * The latest cycles as stacked bars, each from its tick to its end.
 * @param {Api.RateGroup} group @param {Api.Cycle | undefined} chosen @param {(cycle: Api.Cycle) => void} choose
 */
export function cycleChart({ recent, members, periodNanos = Infinity }, chosen, choose) {
  const colours = coloursOf(members);
  const top = roundUp(Math.max(1, ...recent.map(cycle => cycle.latenessNanos + cycle.durationNanos)));
  const heightOf = (/** @type {number} */ nanos) => nanos / top * HEIGHT;
  const bar = (/** @type {Api.Cycle} */ cycle, /** @type {number} */ index) => {
    const x = COLUMNS - recent.length + index;
    let y = HEIGHT;
    // The press, since the bars may have moved on by the release.
    return svg`
      <g class="cycle ${cycle.slipped ? 'slipped' : ''} ${cycle.time === chosen?.time ? 'chosen' : ''}" @pointerdown=${() => choose(cycle)}>
        <title>${clock(cycle.time)}: ${duration(cycle.latenessNanos)} late, then ${duration(cycle.durationNanos)}</title>
        <rect class="column" x=${x} width="1" height=${HEIGHT}/>
        ${[...layersOf(cycle, colours)].map(([colour, nanos]) => svg`
          <rect class=${colour} x=${x + 0.12} width="0.76" y=${y -= heightOf(nanos)} height=${heightOf(nanos)}/>`)}
      </g>`;
  };
  return html`
    <figure class="cycles">
      <div class="scale"><span>${roundDuration(top)}</span><span>${roundDuration(top / 2)}</span><span>0</span></div>
      <div class="bars">
        <svg viewBox="0 0 ${COLUMNS} ${HEIGHT}" preserveAspectRatio="none" role="img" aria-label="The latest ${recent.length} cycles">
          <path class="rule" d="M0 0H${COLUMNS}M0 ${HEIGHT / 2}H${COLUMNS}M0 ${HEIGHT}H${COLUMNS}"/>
          ${recent.map(bar)}
        </svg>
        ${periodNanos <= top ? html`<div class="period" style="bottom: ${heightOf(periodNanos)}%"><span>period</span></div>` : nothing}
      </div>
      <figcaption class="spread"><span>The latest cycles, each from its tick to its end</span><span>now</span></figcaption>
    </figure>`;
}

/** @param {Api.Cycle} cycle @param {string[]} colours @returns {Map<string, number>} nanos by colour, from the bottom */
function layersOf({ latenessNanos, memberNanos }, colours) {
  const layers = new Map([['colour-late', latenessNanos]]);
  memberNanos.forEach((nanos, index) => layers.set(colours[index], (layers.get(colours[index]) ?? 0) + nanos));
  return layers;
}

/** @param {number} nanos */
function roundUp(nanos) {
  const decade = 10 ** Math.floor(Math.log10(nanos));
  return decade * ([1, 2, 3, 5].find(step => step * decade >= nanos) ?? 10);
}
