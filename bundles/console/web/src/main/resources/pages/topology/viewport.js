import { redraw } from '../ui/redraw.js';
/** @import { Point, Rect } from './layout.js' */

const MARGIN = 16;
const SCALE = { least: 0.1, most: 2.5, mostForAFit: 1.15 };
/** A press that moves less than this is a click. */
const SLACK = 4;
const ARROWS = new Map([['ArrowLeft', [1, 0]], ['ArrowRight', [-1, 0]], ['ArrowUp', [0, 1]], ['ArrowDown', [0, -1]]]);

/** Pans and zooms the drawing, by mouse, fingers or keys. Until the user does, it keeps its subject in view. */
export class Viewport {
  width = 1000;
  height = 640;
  #x = 0;
  #y = 0;
  #scale = 1;
  /** @type {Rect | undefined} */
  #subject;
  /** @type {Map<number, Point>} */
  #pointers = new Map();
  #dragging = false;

  get transform() {
    return `translate(${this.#x} ${this.#y}) scale(${this.#scale})`;
  }

  /** @param {Element} canvas */
  measure({ clientWidth, clientHeight }) {
    if (clientWidth && clientHeight && (clientWidth !== this.width || clientHeight !== this.height)) {
      [this.width, this.height] = [clientWidth, clientHeight];
      if (this.#subject) {
        this.fit(this.#subject);
      }
    }
  }

  /** @param {Rect} rect */
  scaleFor({ width, height }) {
    return Math.min(SCALE.mostForAFit, (this.width - 2 * MARGIN) / width, (this.height - 4 * MARGIN) / height);
  }

  /** @param {Rect} rect */
  fit(rect) {
    this.#centre(rect, this.scaleFor(rect));
    this.#subject = rect;
  }

  /** Approaches something, unless it can be read where it is. @param {Rect} rect */
  reveal(rect) {
    const [left, top] = [this.#x + rect.x * this.#scale, this.#y + rect.y * this.#scale];
    const inView = left >= 0 && top >= 0 && left + rect.width * this.#scale <= this.width && top + rect.height * this.#scale <= this.height;
    if (!inView || this.#scale < 0.5) {
      this.approach(rect);
    }
  }

  /** Puts something in the middle, at a size that can be read. @param {Rect} rect */
  approach(rect) {
    this.#centre(rect, Math.min(Math.max(this.#scale, 0.85), this.scaleFor(rect)));
  }

  /** @param {number} factor @param {Point} about */
  zoom(factor, about = { x: this.width / 2, y: this.height / 2 }) {
    const change = Math.min(SCALE.most, Math.max(SCALE.least, this.#scale * factor)) / this.#scale;
    this.#scale *= change;
    this.#pan((about.x - this.#x) * (1 - change), (about.y - this.#y) * (1 - change));
  }

  /** @param {KeyboardEvent} event */
  key = event => {
    const arrow = ARROWS.get(event.key);
    if (arrow) {
      event.preventDefault();
      this.#pan(arrow[0] * 60, arrow[1] * 60);
    } else if (['+', '=', '-'].includes(event.key) && !event.ctrlKey && !event.metaKey) {
      this.zoom(event.key === '-' ? 0.8 : 1.25);
    }
  };

  wheel = {
    passive: false,
    handleEvent: (/** @type {WheelEvent} */ event) => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY * (event.ctrlKey || event.deltaMode ? 0.01 : 0.0015)), pointOf(event));
    },
  };

  /** @param {PointerEvent} event */
  press = event => {
    this.#pointers.set(event.pointerId, pointOf(event));
  };

  /** @param {PointerEvent & {currentTarget: Element}} event */
  move = event => {
    const [from, to] = [this.#pointers.get(event.pointerId), pointOf(event)];
    if (!from || !event.buttons || (!this.#dragging && distance(from, to) < SLACK)) {
      return;
    }
    this.#dragging = true;
    // This also keeps the release from being a click on an instance.
    event.currentTarget.setPointerCapture(event.pointerId);
    const other = [...this.#pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      this.zoom(distance(to, other) / (distance(from, other) || 1), other);
    } else {
      this.#pan(to.x - from.x, to.y - from.y);
    }
    this.#pointers.set(event.pointerId, to);
  };

  /** @param {PointerEvent} event */
  release = event => {
    this.#pointers.delete(event.pointerId);
    this.#dragging = false;
  };

  /** @param {Rect} rect @param {number} scale */
  #centre({ x, y, width, height }, scale) {
    this.#scale = scale;
    this.#x = this.width / 2 - (x + width / 2) * scale;
    this.#y = this.height / 2 - (y + height / 2) * scale;
    this.#subject = undefined;
    redraw();
  }

  /** @param {number} right @param {number} down */
  #pan(right, down) {
    this.#x += right;
    this.#y += down;
    this.#subject = undefined;
    redraw();
  }
}

/** @param {MouseEvent} event */
function pointOf({ clientX, clientY, currentTarget }) {
  const { left, top } = /** @type {Element} */ (currentTarget).getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}

/** @param {Point} one @param {Point} other */
function distance(one, other) {
  return Math.hypot(one.x - other.x, one.y - other.y);
}
