const SPAN_MS = { least: 10, most: 7 * 24 * 3600_000 };

/** The stretch of time that the plots show. It follows the present until it is held. */
export class TimeWindow {
  spanMs = 60_000;
  /** @type {number | undefined} */
  #heldEndMs;
  #nowMs;

  /** @param {() => number} nowMs */
  constructor(nowMs) {
    this.#nowMs = nowMs;
  }

  get held() {
    return this.#heldEndMs !== undefined;
  }

  /** @returns {[number, number]} */
  range() {
    const endMs = this.#heldEndMs ?? this.#nowMs();
    return [endMs - this.spanMs, endMs];
  }

  follow(spanMs = this.spanMs) {
    this.spanMs = spanMs;
    this.#heldEndMs = undefined;
  }

  /** @param {number} fromMs @param {number} toMs */
  hold(fromMs, toMs) {
    this.spanMs = Math.min(SPAN_MS.most, Math.max(SPAN_MS.least, toMs - fromMs));
    this.#heldEndMs = Math.min(toMs, this.#nowMs());
  }

  /** @param {number} factor of the span @param {number} about a share of the width, from the left */
  zoom(factor, about = 0.5) {
    const { held } = this;
    const pivotMs = this.range()[0] + this.spanMs * about;
    this.hold(pivotMs - this.spanMs * factor * about, pivotMs + this.spanMs * factor * (1 - about));
    if (!held) {
      this.follow();
    }
  }

  /** @param {number} share of the span, to the right */
  shift(share) {
    const [fromMs, toMs] = this.range();
    this.hold(fromMs + this.spanMs * share, toMs + this.spanMs * share);
  }
}
