import { plural } from '../ui/format.js';
import { html, nothing } from '../ui/lit.js';
import { choice, empty, iconButton, loading, searchBox, toggle } from '../ui/parts.js';
import { redraw } from '../ui/redraw.js';
import { search } from '../ui/search.js';
import { details } from './details.js';
import { ARROWHEADS, drawing } from './drawing.js';
import { Flow } from './flow.js';
import { MOST_IN_A_GROUP, groupsOf, openAtFirst, partsOf } from './grouping.js';
import { Layouter } from './layout.js';
import { Scene, neighbourhoodOf } from './scene.js';
import { Viewport } from './viewport.js';
/** @import { App } from '../app.js' */
/** @import { Model } from '../state/model.js' */
/** @import { Basis, Part } from './grouping.js' */
/** @import { Layout } from './layout.js' */
/** @import { Wire } from './scene.js' */

/** @type {[Basis, string][]} */
const BASES = [['feature', 'By feature'], ['rate group', 'By rate group'], ['node', 'By node']];
const MOST_MATCHES = 8;
/** Below this scale the whole is given up for the part that the user has just asked for, or at first for an open group. */
const READABLE = 0.55;

/** The instances and their connections, with what flows through them. */
export class TopologyPage {
  id = /** @type {const} */ ('topology');
  title = 'Topology';

  #app;
  #flow = new Flow();
  #viewport = new Viewport();
  #layouter = new Layouter((scene, layout) => this.#show(scene, layout));
  /** @type {Model | undefined} */
  #model;
  /** @type {Part[]} */
  #parts = [];
  /** @type {Wire[]} */
  #wires = [];
  /** @type {{scene: Scene, layout: Layout} | undefined} */
  #shown;

  /** @type {Basis} */
  #basis = 'feature';
  #standard = false;
  #query = '';
  #selected = '';
  /** The instance whose neighbours alone are drawn, if there is one. */
  #centre = '';
  /** The groups that the user has opened or closed. @type {Map<string, boolean>} */
  #opened = new Map();
  /** The instance or group to keep in view after the next layout. */
  #wanted = '';

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
  }

  /** @param {string} instance */
  open(instance) {
    if (instance) {
      this.#centre = '';
      this.#select(instance);
    }
  }

  async poll() {
    const traffic = await this.#app.client.traffic();
    if (traffic.revision === this.#model?.topology.revision) {
      this.#flow.take(traffic);
    }
  }

  tools() {
    const boxes = this.#shown?.scene.boxes ?? [];
    const opening = boxes.some(box => !box.open);
    const matches = this.#matches();
    const pick = (/** @type {string} */ name) => {
      this.#query = '';
      this.#select(name);
    };
    return html`
      <form class="finder" @submit=${(/** @type {Event} */ event) => { event.preventDefault(); pick(this.#matches()[0]?.name ?? ''); }}>
        ${searchBox('Find an instance', this.#query, query => { this.#query = query; })}
        ${this.#query ? html`
          <div class="matches">
            ${matches.slice(0, MOST_MATCHES).map(({ name, type }) => html`
              <button type="button" class="spread" @click=${() => pick(name)}>${name}<span class="muted">${type}</span></button>`)}
            <p class="muted" role="status">${plural(matches.length, 'instance')} found</p>
          </div>` : nothing}
      </form>
      ${choice('Group by', BASES.filter(([basis]) => basis !== 'node' || this.#model?.isSplit), this.#basis, basis => {
        this.#basis = /** @type {Basis} */ (basis);
        this.#arrange();
      })}
      ${toggle('Standard wiring', this.#standard, on => { this.#standard = on; this.#arrange(); })}
      <span class="gap"></span>
      ${this.#centre ? html`<button class="button" @click=${() => this.#focus('')}>Show the whole system</button>` : html`
        <button class="button" @click=${() => { boxes.forEach(box => this.#opened.set(box.id, opening)); this.#arrange(); }}>
          ${opening ? 'Open all' : 'Close all'}
        </button>`}`;
  }

  content() {
    const viewport = this.#viewport;
    return html`
      <div class="canvas" aria-busy=${this.#layouter.busy} @keydown=${this.#key}>
        <svg role="group" aria-label="Instances and connections" tabindex="0" @keydown=${viewport.key} @wheel=${viewport.wheel}
          @pointerdown=${viewport.press} @pointermove=${viewport.move} @pointerup=${viewport.release} @pointercancel=${viewport.release}>
          <defs>${ARROWHEADS}</defs>
          <g transform=${viewport.transform}>${this.#drawing()}</g>
        </svg>
        ${this.#layouter.failed ? empty('warning', 'The layout has failed', 'Try another grouping, or reload the page.') : this.#shown ? nothing : loading()}
        <p class="tally">${plural(this.#model?.instances.size ?? 0, 'instance')}, ${plural(this.#visibleWires().length, 'connection')}</p>
        <div class="zoom">
          ${iconButton('plus', 'Zoom in', () => viewport.zoom(1.25))}
          ${iconButton('minus', 'Zoom out', () => viewport.zoom(0.8))}
          ${iconButton('fit', 'Show all', () => this.#fit())}
        </div>
      </div>
      ${this.#selected ? this.#details() : nothing}`;
  }

  drawn() {
    const canvas = document.querySelector('.canvas');
    if (canvas) {
      this.#viewport.measure(canvas);
    }
    const { model } = this.#app.session;
    if (model !== this.#model) {
      this.#model = model;
      this.#parts = partsOf(model.topology);
      this.#wires = model.topology.connections.map((connection, index) => ({ ...connection, index }));
      [this.#selected, this.#centre] = [this.#selected, this.#centre].map(name => this.#parts.some(part => part.name === name) ? name : '');
      this.#flow.forget();
      this.#arrange();
    }
  }

  #drawing() {
    if (!this.#shown) {
      return nothing;
    }
    const near = this.#selected && this.#selected !== this.#centre ? neighbourhoodOf(this.#selected, this.#shown.scene.wires) : undefined;
    return drawing({
      ...this.#shown,
      flow: this.#flow,
      selected: this.#selected,
      lit: this.#query ? new Set(this.#matches().map(part => part.name)) : near,
      select: name => this.#select(name),
      reveal: rect => this.#viewport.reveal(rect),
      toggle: box => {
        this.#opened.set(box.id, !box.open);
        this.#arrange(box.open ? '' : box.id);
      },
    });
  }

  #details() {
    const name = this.#selected;
    const { model, system } = this.#app.session;
    const instance = model.instances.get(name);
    const bundle = system?.bundles.find(({ instances }) => instances.includes(name));
    const wiring = { wires: this.#wires, flow: this.#flow, standard: this.#standard, select: (/** @type {string} */ peer) => this.#select(peer) };
    const centred = this.#centre === name;
    return html`
      <aside class="details" aria-label="Details of ${name}" @keydown=${this.#key}>
        <header>
          <h2>${name}</h2>
          <button class="button" aria-pressed=${centred} title="Draw only what it is wired to" @click=${() => this.#focus(centred ? '' : name)}>
            Neighbours
          </button>
          ${iconButton('close', 'Close', () => this.#select(''))}
        </header>
        ${instance ? details(instance, bundle, wiring) : html`<section><p>An OSGi service that no component of the assembly provides.</p></section>`}
      </aside>`;
  }

  /** @param {KeyboardEvent} event */
  #key = ({ key }) => {
    if (key === 'Escape') {
      this.#select('');
    } else if (key === '0') {
      this.#fit();
    }
  };

  #matches() {
    const byCloseness = (/** @type {Part} */ part) => part.name.length + (part.name.startsWith(this.#query) ? 0 : 1000);
    return search(this.#parts, this.#query, part => `${part.name} ${part.type}`).sort((a, b) => byCloseness(a) - byCloseness(b));
  }

  #visibleWires() {
    return this.#wires.filter(wire => this.#standard || !wire.standard);
  }

  /** @param {string} name */
  #select(name) {
    this.#selected = name;
    if (!name) {
      return;
    }
    const rect = this.#shown?.layout.rects.get(name);
    if (rect) {
      // By then the details have taken their room.
      redraw();
      requestAnimationFrame(() => this.#viewport.reveal(rect));
    } else {
      this.#centre &&= name;
      this.#arrange(name);
    }
  }

  /** @param {string} name */
  #focus(name) {
    this.#centre = name;
    this.#arrange(name ? '' : this.#selected);
  }

  #arrange(wanted = '') {
    this.#wanted = wanted || (this.#shown ? '' : this.#selected);
    if (!this.#model) {
      return;
    }
    const wires = this.#visibleWires();
    const near = this.#centre ? neighbourhoodOf(this.#centre, wires) : undefined;
    const parts = this.#parts.filter(part => near?.has(part.name) ?? true);
    const groups = near && near.size <= MOST_IN_A_GROUP
      ? [{ id: `near/${this.#centre}`, title: `Wired to ${this.#centre}`, caption: '', own: true, parts }]
      : groupsOf(parts, this.#basis, this.#wires);
    groups.filter(group => group.parts.some(({ name }) => name === this.#wanted || name === this.#centre))
      .forEach(group => this.#opened.set(group.id, true));
    const atFirst = openAtFirst(groups);
    const scene = new Scene(groups, ({ id }) => this.#opened.get(id) ?? atFirst.has(id), wires);
    this.#layouter.arrange(scene, this.#viewport.width / this.#viewport.height);
    redraw();
  }

  /** @param {Scene} scene @param {Layout} layout */
  #show(scene, layout) {
    const before = this.#shown?.layout;
    this.#shown = { scene, layout };
    const wanted = layout.rects.get(this.#wanted || (before ? '' : scene.boxes.find(box => box.open)?.id ?? ''));
    const whole = { x: 0, y: 0, width: layout.width, height: layout.height };
    // A swap seldom moves anything, and then the user's view stays.
    if (wanted || before?.width !== layout.width || before.height !== layout.height) {
      this.#viewport.fit(whole);
    }
    if (wanted && this.#viewport.scaleFor(whole) < READABLE) {
      this.#viewport.approach(wanted);
    }
    redraw();
  }

  #fit() {
    const { width = 1, height = 1 } = this.#shown?.layout ?? {};
    this.#viewport.fit({ x: 0, y: 0, width, height });
  }
}
