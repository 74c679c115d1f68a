/** @import { Point, Rect } from './layout.js' */

/** An SVG curve that passes each point in the direction of an axis. @param {Point[]} points @param {'x' | 'y'} axis */
export function through(points, axis) {
  return points.map((point, i) => {
    const middle = { [axis]: (point[axis] + points[i - 1]?.[axis]) / 2 };
    return i ? `C${spell({ ...points[i - 1], ...middle })} ${spell({ ...point, ...middle })} ${spell(point)}` : `M${spell(point)}`;
  }).join('');
}

/** An SVG curve between the sides of two boxes that face each other. @param {Rect} from @param {Rect} to */
export function between(from, to) {
  const [start, end] = [centre(from), centre(to)];
  const gapAcross = Math.abs(end.x - start.x) - (from.width + to.width) / 2;
  const gapDown = Math.abs(end.y - start.y) - (from.height + to.height) / 2;
  const [axis, side] = gapAcross > gapDown ? /** @type {const} */ (['x', 'width']) : /** @type {const} */ (['y', 'height']);
  const sign = Math.sign(end[axis] - start[axis]);
  start[axis] += sign * from[side] / 2;
  end[axis] -= sign * to[side] / 2;
  return through([start, end], axis);
}

/** @param {Rect} rect */
function centre({ x, y, width, height }) {
  return { x: x + width / 2, y: y + height / 2 };
}

/** @param {Point} point */
function spell({ x, y }) {
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}
