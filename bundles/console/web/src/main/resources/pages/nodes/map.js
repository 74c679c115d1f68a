import { duration } from '../ui/format.js';
import { html, nothing, svg } from '../ui/lit.js';

/** With more nodes, lines have no labels and names point outwards. */
const MOST_LABELLED = 9;
const DOT = 9;
const LETTER_WIDTH = 7.5;

/** The first node in the middle, as it has a link to every other, and the rest around it. @param {Api.Nodes} nodes */
export function map({ nodes, links }) {
  const around = nodes.length - 1;
  const radius = Math.max(150, around * 4);
  const flattening = around === 1 ? 0 : around < MOST_LABELLED ? 0.6 : 1;
  const places = new Map(nodes.map(({ name }, index) => {
    // Three nodes in a row would hide a link between the outer two.
    const angle = around === 2 ? index - 1.5 : 2 * Math.PI * (index - 1) / around;
    const reach = index ? radius : 0;
    return [name, { x: 1.5 * reach * Math.cos(angle) - (around <= 2 ? 0.75 * radius : 0), y: flattening * reach * Math.sin(angle) }];
  }));
  const at = (/** @type {string} */ name) => places.get(name) ?? { x: 0, y: 0 };
  const crowded = nodes.length > MOST_LABELLED;
  const nameRoom = 3 * DOT + LETTER_WIDTH * Math.max(...nodes.map(({ name }) => name.length));
  const width = 2 * (Math.max(...[...places.values()].map(({ x }) => Math.abs(x))) + nameRoom);
  const height = 2 * (flattening * radius + (crowded ? nameRoom : 5 * DOT));

  const line = (/** @type {Api.Link[]} */ ends) => {
    const [from, to] = [at(ends[0].node), at(ends[0].peer)];
    const heard = ends.filter(end => end.current);
    const up = heard.length > 0 && heard.every(end => end.up);
    const nanos = heard[0]?.roundTripNanos;
    return svg`
      <line class=${up ? 'up' : 'down'} x1=${from.x} y1=${from.y} x2=${to.x} y2=${to.y}/>
      ${up && nanos !== undefined && !crowded
        ? svg`<text class="trip" x=${(from.x + to.x) / 2} y=${(from.y + to.y) / 2 + 4}>${duration(nanos)}</text>` : nothing}`;
  };
  const dot = (/** @type {Api.Node} */ { name, up }, /** @type {number} */ index) => {
    const { x, y } = at(name);
    const outwards = index > 0 && crowded;
    const angle = Math.atan2(y, x) * 180 / Math.PI;
    return svg`
      <circle class=${up ? 'up' : 'down'} cx=${x} cy=${y} r=${DOT}/>
      ${outwards
        ? svg`<text text-anchor=${x < 0 ? 'end' : 'start'} transform="translate(${x} ${y}) rotate(${x < 0 ? angle + 180 : angle})"
            x=${(x < 0 ? -1.6 : 1.6) * DOT} y="4">${name}</text>`
        : svg`<text text-anchor="middle" x=${x} y=${y + (y < -1 ? -1.8 : 2.9) * DOT}>${name}</text>`}`;
  };
  const pairs = Map.groupBy(links, ({ node, peer }) => [node, peer].sort().join(' '));
  return html`
    <svg class="map" role="img" aria-label="The nodes and their links" height=${height} viewBox="${-width / 2} ${-height / 2} ${width} ${height}">
      ${[...pairs.values()].map(line)}${nodes.map(dot)}
    </svg>`;
}
