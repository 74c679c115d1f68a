// Lays out each open group by itself, and then the groups. Small graphs keep dagre quick, and its result compact.
importScripts('../vendor/dagre/dagre.min.js');

/** @import { Layout, Order, Point, Route } from './layout.js' */
/** @import { Box, Line } from './scene.js' */
/** @typedef {{id: string, width: number, height: number}} Item */

const INSTANCE = { width: 148, height: 46 };
const CLOSED_GROUP = { width: 156, height: 54 };
const CLOSED_RUN = { width: 184, height: 72 };
const LABEL = { width: 30, height: 14 };
const GROUP_PADDING = 14;
const GROUP_HEAD = 34;
const LEAST_GROUP_WIDTH = 176;
const GAP = 16;
const CORNER = 5;
const ARROW = 7;
const FLAT = 5;
/** Beyond this many lines for each item, labels are left out. */
const CROWDED = 4;
/** Beyond this many leaves, they may be staggered over several ranks. */
const WIDE_FAN = 7;

onmessage = (/** @type {MessageEvent<Order>} */ { data: { scene, aspect } }) => {
  // Flat groups often make a better whole than those that each fit the view.
  postMessage(largest([aspect, FLAT].map(groupAspect => layOut(scene, groupAspect, aspect)), aspect));
};

/** @param {Order['scene']} scene @param {number} groupAspect @param {number} aspect */
function layOut({ boxes, lines }, groupAspect, aspect) {
  const insides = new Map(boxes.filter(box => box.open).map(box => [box.id, inside(box, groupAspect)]));
  const whole = arrange(boxes.map(box => ({ id: box.id, ...frameOf(box, insides.get(box.id)) })), lines, aspect);
  for (const [id, layout] of insides) {
    const { x = 0, y = 0, width = 0 } = whole.rects.get(id) ?? {};
    place(layout, { x: x + (width - layout.width) / 2, y: y + GROUP_HEAD }, whole);
  }
  return whole;
}

/** @param {Box} box @param {number} aspect */
function inside(box, aspect) {
  return arrange(box.parts.map(({ name }) => ({ id: name, ...INSTANCE })), box.lines, aspect);
}

/** @param {Box} box @param {Layout | undefined} content */
function frameOf({ caption }, content) {
  return content
    ? { width: Math.max(LEAST_GROUP_WIDTH, content.width + 2 * GROUP_PADDING), height: content.height + GROUP_HEAD + GROUP_PADDING }
    : caption ? CLOSED_RUN : CLOSED_GROUP;
}

/** Ranks each island across or down, whichever shows larger, and packs the islands. @param {Item[]} items @param {Line[]} lines @param {number} aspect */
function arrange(items, lines, aspect) {
  const islands = islandsOf(items, lines).map(island => {
    const own = lines.filter(line => island.some(item => item.id === line.from));
    const leaves = leafLines(own);
    const tiers = leaves.length > WIDE_FAN ? [1, 2, 3] : [1];
    const trials = tiers.flatMap(count => ['LR', 'TB'].map(direction => rank(island, own, direction, line => 1 + Math.max(0, leaves.indexOf(line)) % count)));
    return largest(trials, aspect);
  }).sort((a, b) => b.height - a.height);
  const widest = Math.max(...islands.map(island => island.width));
  const packings = islands.map((_, more) => pack(islands, widest + more * (INSTANCE.width + GAP)));
  return largest(packings, aspect) ?? pack([], 0);
}

/** The one that would be drawn at the largest scale. @param {Layout[]} layouts @param {number} aspect of the view */
function largest(layouts, aspect) {
  const extent = (/** @type {Layout} */ { width, height }) => Math.max(width, height * aspect);
  return layouts.sort((a, b) => extent(a) - extent(b))[0];
}

/** @param {Item[]} items @param {Line[]} lines @returns {Item[][]} the sets that lines join */
function islandsOf(items, lines) {
  const islandOf = new Map(items.map(item => [item.id, [item]]));
  for (const { from, to } of lines) {
    const [one = [], other = []] = [islandOf.get(from), islandOf.get(to)];
    if (one !== other) {
      one.push(...other);
      other.forEach(item => islandOf.set(item.id, one));
    }
  }
  return [...new Set(islandOf.values())];
}

/** @param {Line[]} lines @returns {Line[]} those that end where no other starts */
function leafLines(lines) {
  return lines.filter(line => lines.every(other => other.from !== line.to));
}

/** @param {Item[]} items @param {Line[]} lines @param {string} rankdir @param {(line: Line) => number} ranksOf @returns {Layout} */
function rank(items, lines, rankdir, ranksOf) {
  const labelled = lines.length <= CROWDED * items.length;
  const graph = new dagre.graphlib.Graph().setGraph({ rankdir, nodesep: GAP, edgesep: 8, ranksep: labelled ? 48 : 72 });
  items.forEach(({ id, width, height }) => graph.setNode(id, { width, height }));
  lines.forEach(line => graph.setEdge(line.from, line.to, { minlen: ranksOf(line), ...labelled && { ...LABEL, labelpos: 'c' } }));
  dagre.layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  return {
    width,
    height,
    rects: new Map(items.map(item => {
      const { x, y } = graph.node(item.id);
      return [item.id, { x: x - item.width / 2, y: y - item.height / 2, width: item.width, height: item.height }];
    })),
    routes: new Map(lines.map(line => [line.id, routeOf(graph, line, labelled)])),
  };
}

/** Takes dagre's way, but from and to the sides that face it. @param {dagre.graphlib.Graph} graph @param {Line} line @param {boolean} labelled @returns {Route} */
function routeOf(graph, { from, to }, labelled) {
  const { points, x, y } = graph.edge(from, to);
  const axis = graph.graph().rankdir === 'LR' ? 'x' : 'y';
  const shifted = (/** @type {Point} */ point, /** @type {number} */ offset) => ({ ...point, [axis]: point[axis] + offset });
  // Each runs straight for the length of a label, so that none bends through another's.
  const sign = Math.sign(graph.node(to)[axis] - graph.node(from)[axis]);
  const straight = sign * (axis === 'x' ? LABEL.width : LABEL.height) / 2;
  const way = points.slice(1, -1).flatMap(point => [-straight, straight].map(offset => shifted(point, offset)));
  const side = (/** @type {dagre.Node} */ box, /** @type {Point} */ next) => {
    const along = (/** @type {'x' | 'y'} */ coordinate, /** @type {number} */ length) => {
      const offset = next[coordinate] - box[coordinate];
      const reach = length / 2 - CORNER;
      return box[coordinate] + (coordinate === axis ? Math.sign(offset) * length / 2 : reach * Math.tanh(offset / length));
    };
    return { x: along('x', box.width), y: along('y', box.height) };
  };
  const [start, end] = [side(graph.node(from), way[0]), side(graph.node(to), way[way.length - 1])];
  return { axis, points: [start, shifted(start, sign * ARROW), ...way, shifted(end, -sign * ARROW), end], label: labelled ? { x, y } : undefined };
}

/** Puts layouts on shelves. @param {Layout[]} layouts the tallest first @param {number} mostWidth */
function pack(layouts, mostWidth) {
  /** @type {Layout} */
  const packed = { width: 0, height: 0, rects: new Map(), routes: new Map() };
  let at = { x: 0, y: 0 };
  for (const layout of layouts) {
    if (at.x > 0 && at.x + layout.width > mostWidth) {
      at = { x: 0, y: packed.height + GAP };
    }
    place(layout, at, packed);
    packed.width = Math.max(packed.width, at.x + layout.width);
    packed.height = Math.max(packed.height, at.y + layout.height);
    at.x += layout.width + GAP;
  }
  return packed;
}

/** @param {Layout} layout @param {Point} corner @param {Layout} into */
function place({ rects, routes }, corner, into) {
  const moved = (/** @type {Point} */ { x, y }) => ({ x: x + corner.x, y: y + corner.y });
  rects.forEach((rect, id) => into.rects.set(id, { ...rect, ...moved(rect) }));
  routes.forEach(({ axis, points, label }, id) => into.routes.set(id, { axis, points: points.map(moved), label: label && moved(label) }));
}
