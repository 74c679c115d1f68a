import { count, percent, plural, rate } from '../ui/format.js';
import { nothing, repeat, svg } from '../ui/lit.js';
import { between, through } from './paths.js';
/** @import { Flow } from './flow.js' */
/** @import { Part } from './grouping.js' */
/** @import { Layout, Point, Rect } from './layout.js' */
/** @import { Box, Line, Scene } from './scene.js' */

/**
 * @typedef {object} View
 * @property {Scene} scene
 * @property {Layout} layout
 * @property {Flow} flow
 * @property {string} selected the instance, or nothing
 * @property {Set<string> | undefined} lit the instances that stand out, if any do
 * @property {(name: string) => void} select
 * @property {(box: Box) => void} toggle
 * @property {(rect: Rect) => void} reveal
 */

const NOWHERE = { x: 0, y: 0, width: 0, height: 0 };
const DOTS_IN_A_ROW = 12;

export const ARROWHEADS = ['idle', 'busy', 'lossy', 'lit'].map(kind => svg`
  <marker id="arrow-${kind}" class="arrow ${kind}" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7"
    markerUnits="userSpaceOnUse" orient="auto-start-reverse"><path d="M0 .5L8 4L0 7.5z"/></marker>`);

/** @param {View} view */
export function drawing(view) {
  const { scene, layout, selected } = view;
  const rectOf = (/** @type {string} */ id) => layout.rects.get(id) ?? NOWHERE;
  const reach = scene.reachOf(selected);
  return svg`
    <g class="trunks">${scene.lines.map(line => routed(line, view))}</g>
    ${repeat(scene.boxes, box => box.id, box => svg`
      ${group(box, rectOf(box.id), view)}
      ${box.lines.map(line => routed(line, view))}
      ${box.open ? box.parts.map(part => instance(part, rectOf(part.name), view)) : nothing}`)}
    ${scene.lines.map(line => port(line, view))}
    ${reach.map(line => stroke(line, between(rectOf(line.from), rectOf(line.to)), 'lit'))}`;
}

/** @param {Line} line @param {View} view */
function routed(line, { layout, flow, selected, lit }) {
  const { points = [], axis = 'x', label } = layout.routes.get(line.id) ?? {};
  const { perSecond, sent, dropped } = flow.through(line.connections);
  const chosen = line.from === selected || line.to === selected;
  const kind = dropped ? 'lossy' : chosen ? 'lit' : perSecond ? 'busy' : 'idle';
  return svg`
    <g class="route ${kind} ${lit && !chosen ? 'dim' : ''}">
      <title>${plural(line.connections.length, 'connection')}: ${count(sent)} sent, ${count(dropped)} dropped</title>
      ${stroke(line, through(points, axis), kind)}
      ${label && (perSecond || dropped) ? tag(label, perSecond ? rate(perSecond) : `${dropped} lost`) : nothing}
    </g>`;
}

/** Shows that a line starts from an open group as a whole, and not from the instance beside it. @param {Line} line @param {View} view */
function port(line, { scene, layout, lit }) {
  const start = layout.routes.get(line.id)?.points[0];
  const shown = start && !lit && !line.both && scene.boxes.some(box => box.open && box.id === line.from);
  return shown ? svg`<circle class="port" cx=${start.x} cy=${start.y} r="3.5"/>` : nothing;
}

/** @param {Point} centre @param {string} text */
function tag({ x, y }, text) {
  const width = text.length * 6 + 4;
  return svg`<rect x=${x - width / 2} y=${y - 7} width=${width} height="14" rx="4"/><text x=${x} y=${y + 4}>${text}</text>`;
}

/** @param {Line} line @param {string} path @param {string} kind */
function stroke({ both, standard }, path, kind) {
  const arrow = `url(#arrow-${kind})`;
  return svg`<path class="line ${kind} ${standard ? 'standard' : ''}" d=${path} marker-end=${arrow} marker-start=${both ? arrow : nothing}/>`;
}

/** @param {Box} box @param {Rect} rect @param {View} view */
function group(box, rect, { flow, lit, toggle, reveal }) {
  const { open, parts, title, caption } = box;
  const dim = lit && !parts.some(part => lit.has(part.name));
  const dot = (/** @type {Part} */ { name }, /** @type {number} */ i) => svg`
    <circle class="dot ${flow.trouble(name)?.tone ?? (lit?.has(name) ? 'lit' : '')}" r="3"
      cx=${15 + i % DOTS_IN_A_ROW * 10.8} cy=${rect.height - (parts.length > DOTS_IN_A_ROW ? 22 : 17) + Math.floor(i / DOTS_IN_A_ROW) * 10}/>`;
  return svg`
    <g class="group ${open ? 'open' : 'closed'} ${dim ? 'dim' : ''}" transform="translate(${rect.x} ${rect.y})">
      <rect class="frame" width=${rect.width} height=${rect.height} rx="9"/>
      <g class="handle" role="button" tabindex="0" aria-expanded=${open} aria-label="${title}, ${plural(parts.length, 'instance')}"
        @click=${() => toggle(box)} @keydown=${clickOnKey} @keyup=${onTab(() => reveal(rect))}>
        <title>${open ? `Close ${title}` : `${title}: ${parts.map(part => part.name).join(', ')}`}</title>
        <rect width=${rect.width} height=${open ? 30 : rect.height} rx="9"/>
        <path class="chevron" d=${open ? 'M11 15l3.5 3.5l3.5-3.5' : 'M13 13l3.5 3.5L13 20'}/>
        <text class="title" x="24" y="21">${shortened(title, (rect.width - (parts.length > 9 ? 54 : 44)) / 6.6)}</text>
        <text class="aside" x=${rect.width - 10} y="21">${parts.length}</text>
        ${caption && !open ? svg`<text class="caption" x="12" y="37">${shortened(caption, 29)}</text>` : nothing}
        ${open ? nothing : parts.map(dot)}
      </g>
    </g>`;
}

/** @param {Part} part @param {Rect} rect @param {View} view */
function instance({ name, type }, rect, { flow, selected, lit, select, reveal }) {
  const trouble = flow.trouble(name);
  const queue = flow.counters(name)?.queue;
  const share = (/** @type {number} */ bytes) => queue?.capacityBytes ? bytes / queue.capacityBytes : 0;
  const gauge = rect.width - 20;
  return svg`
    <g class="instance ${trouble?.tone ?? ''} ${lit && !lit.has(name) ? 'dim' : ''}" transform="translate(${rect.x} ${rect.y})"
      role="button" tabindex="0" aria-pressed=${name === selected} aria-label=${[name, type, trouble?.text].filter(Boolean).join(', ')}
      @click=${() => select(name === selected ? '' : name)} @keydown=${clickOnKey} @keyup=${onTab(() => reveal(rect))}>
      <title>${name}: ${type}${queue ? `\nQueue ${percent(share(queue.usedBytes))} full, ${percent(share(queue.peakBytes))} at its peak` : ''}</title>
      <rect class="card" width=${rect.width} height=${rect.height} rx="6"/>
      <text class="name" x="10" y=${queue ? 17 : 20}>${shortened(name, 20)}</text>
      <text class="type" x="10" y=${queue ? 31 : 35}>${trouble?.text ?? shortened(type, 22)}</text>
      ${queue ? svg`
        <rect class="gauge" x="10" y="37" width=${gauge} height="3" rx="1.5"/>
        <rect class="gauge peak" x="10" y="37" width=${gauge * share(queue.peakBytes)} height="3" rx="1.5"/>
        <rect class="gauge used" x="10" y="37" width=${gauge * share(queue.usedBytes)} height="3" rx="1.5"/>` : nothing}
    </g>`;
}

/** Cuts from the middle, since names in a series differ at their ends. @param {string} text @param {number} most */
function shortened(text, most) {
  return text.length > most ? `${text.slice(0, Math.floor(most) - 7)}…${text.slice(-6)}` : text;
}

/** @param {KeyboardEvent} event */
function clickOnKey(event) {
  if (event.key === 'Enter' || event.key === ' ') {
    event.preventDefault();
    event.currentTarget?.dispatchEvent(new MouseEvent('click', { bubbles: true }));
  }
}

/** @param {() => void} arrive @returns {(event: KeyboardEvent) => void} */
function onTab(arrive) {
  return ({ key }) => key === 'Tab' && arrive();
}
