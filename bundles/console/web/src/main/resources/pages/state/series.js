export const MOST_POINTS = 40_000;

/**
 * Numbers over time, in bounded memory. When it is full, its older half is thinned to the extremes of each few points,
 * so a day's peaks survive. A value holds until the next, and null is a gap.
 */
export class Series {
  /** In ms, rising. @type {number[]} */
  times = [];
  /** @type {(number | bigint | null)[]} */
  values = [];

  get lastTime() {
    return this.times.at(-1) ?? -Infinity;
  }

  /** @param {number} time @param {number | bigint | null} value */
  add(time, value) {
    if (time < this.lastTime) {
      // The system's clock was set back, and what lay ahead is written over.
      this.times.length = this.values.length = this.indexAt(time) + 1;
    }
    this.times.push(time);
    this.values.push(value);
    if (this.times.length > MOST_POINTS) {
      this.#thin();
    }
  }

  /** Keeps the last value from being joined to the next. @param {number} heldUntil when it was last known to hold */
  interrupt(heldUntil = -Infinity) {
    if ((this.values.at(-1) ?? null) !== null) {
      this.add(Math.max(heldUntil, this.lastTime + 0.001), null);
    }
  }

  /** Takes the place of all that is here from the first of some points on. @param {{time: number, value: number | bigint | null}[]} points */
  rewrite(points) {
    if (points.length && points[0].time > this.lastTime) {
      this.interrupt();
    } else if (points.length) {
      this.times.length = this.values.length = this.times.findLastIndex(time => time < points[0].time) + 1;
    }
    points.forEach(({ time, value }) => this.add(time, value));
  }

  /** @param {number} time @returns {number} the index of the point in force then, or -1 */
  indexAt(time) {
    let low = 0;
    let high = this.times.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.times[middle] <= time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  /**
   * Gives two values for each column of a plot: the extremes of that stretch of time, in their order.
   * @param {number} from @param {number} step @param {number} columns @param {number} until where the last value ends
   */
  outline(from, step, columns, until) {
    /** @type {(number | null)[]} */
    const outline = [];
    let next = this.indexAt(from) + 1;
    for (let column = 0; column < columns; column++) {
      const start = from + column * step;
      const first = next;
      while (next < this.times.length && this.times[next] <= start + step) {
        next++;
      }
      const ended = first === this.times.length && start > until;
      for (const index of next > first ? this.#extremes(first, next) : [first - 1, first - 1]) {
        const value = ended ? null : this.values[index] ?? null;
        outline.push(value === null ? null : Number(value));
      }
    }
    return outline;
  }

  /** @param {number} from @param {number} to @returns {number[]} two indices, in order. A gap takes the second */
  #extremes(from, to) {
    let [least, greatest, gap] = [from, from, -1];
    for (let i = from; i < to; i++) {
      const value = this.values[i];
      if (value === null) {
        gap = i;
      } else {
        least = value < (this.values[least] ?? Infinity) ? i : least;
        greatest = value > (this.values[greatest] ?? -Infinity) ? i : greatest;
      }
    }
    return (gap < 0 ? [least, greatest] : [gap, gap === to - 1 ? from : to - 1]).sort((a, b) => a - b);
  }

  /** Thins by stretches of equal time, so the oldest points are not thinned again and again. */
  #thin() {
    const half = MOST_POINTS / 2;
    const stretch = (this.times[half] - this.times[0]) / (half / 4);
    /** @type {number[]} */
    const kept = [];
    for (let from = 0, to = 0; from < half; from = to) {
      while (to < half && this.times[to] <= this.times[from] + stretch) {
        to++;
      }
      kept.push(...new Set(this.#extremes(from, to)));
    }
    this.times = kept.map(index => this.times[index]).concat(this.times.slice(half));
    this.values = kept.map(index => this.values[index]).concat(this.values.slice(half));
  }
}
