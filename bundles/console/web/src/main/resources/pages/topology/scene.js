/** @import { Group } from './grouping.js' */

/**
 * Every connection between two boxes, in both directions, as one line.
 * @typedef {{id: string, from: string, to: string, both: boolean, standard: boolean, connections: number[]}} Line
 */
/** @typedef {Api.Connection & {index: number}} Wire a connection, and its place in the topology */
/** @typedef {Group & {open: boolean, lines: Line[]}} Box */

/** What is drawn: groups, the lines between them, and in each open one its instances and theirs. */
export class Scene {
  /** @param {Group[]} groups @param {(group: Group) => boolean} isOpen @param {Wire[]} wires */
  constructor(groups, isOpen, wires) {
    /** @type {Map<string, Box>} */
    this.boxOf = new Map();
    /** @type {Box[]} */
    this.boxes = groups.map(group => ({ ...group, open: isOpen(group), lines: [] }));
    this.boxes.forEach(box => box.parts.forEach(part => this.boxOf.set(part.name, box)));
    this.wires = wires.filter(({ from, to }) => this.boxOf.has(from.instance) && this.boxOf.has(to.instance));
    this.lines = bundle(this.wires, name => this.boxOf.get(name)?.id);
    for (const box of this.boxes.filter(({ open }) => open)) {
      box.lines = bundle(this.wires, name => this.boxOf.get(name) === box ? name : undefined);
    }
  }

  /** The lines from one instance to its neighbours in other groups: to each itself, or to its closed group. @param {string} name */
  reachOf(name) {
    const home = this.boxOf.get(name);
    const endOf = (/** @type {string} */ end) => {
      const box = this.boxOf.get(end);
      return end === name ? name : box === home ? undefined : box?.open ? end : box?.id;
    };
    return home?.open ? bundle(wiresOf(name, this.wires), endOf) : [];
  }
}

/** @param {string} name @param {Wire[]} wires */
export function wiresOf(name, wires) {
  return wires.filter(({ from, to }) => from.instance === name || to.instance === name);
}

/** @param {string} name @param {Wire[]} wires @returns {Set<string>} it, and all that it is wired to */
export function neighbourhoodOf(name, wires) {
  return new Set([name, ...wiresOf(name, wires).flatMap(({ from, to }) => [from.instance, to.instance])]);
}

/** @param {Wire[]} wires @param {(instance: string) => string | undefined} endOf */
function bundle(wires, endOf) {
  /** @type {Map<string, Line>} */
  const lines = new Map();
  for (const wire of wires) {
    const [from, to] = [endOf(wire.from.instance), endOf(wire.to.instance)];
    if (from && to && from !== to) {
      const id = [from, to].sort().join('|');
      const line = lines.get(id) ?? { id, from, to, both: false, standard: true, connections: [] };
      line.both ||= line.from !== from;
      line.standard &&= wire.standard;
      line.connections.push(wire.index);
      lines.set(id, line);
    }
  }
  return [...lines.values()];
}
