/** @import { Scene } from './scene.js' */

/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {width: number, height: number}} Rect */
/** @typedef {{axis: 'x' | 'y', points: Point[], label?: Point}} Route */
/** Where each instance, group and line is, by its name or id. @typedef {{width: number, height: number, rects: Map<string, Rect>, routes: Map<string, Route>}} Layout */
/** @typedef {{scene: Scene, aspect: number}} Order */

/** Lays scenes out in a worker. Of those that are asked for while it is busy, only the last is done. */
export class Layouter {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Order | undefined} */
  #underWay;
  /** @type {Order | undefined} */
  #waiting;
  #done;
  failed = false;

  /** @param {(scene: Scene, layout: Layout) => void} done */
  constructor(done) {
    this.#done = done;
  }

  get busy() {
    return !!this.#underWay;
  }

  /** @param {Scene} scene @param {number} aspect the view's width over its height */
  arrange(scene, aspect) {
    if (this.#underWay) {
      this.#waiting = { scene, aspect };
      return;
    }
    this.#underWay = { scene, aspect };
    this.#worker ??= this.#startWorker();
    this.#worker.postMessage({ scene: { boxes: scene.boxes, lines: scene.lines }, aspect });
  }

  #startWorker() {
    const worker = new Worker(new URL('layout-worker.js', import.meta.url));
    worker.onmessage = ({ data }) => this.#finish(data);
    worker.onerror = () => {
      worker.terminate();
      this.#worker = undefined;
      this.#finish(undefined);
    };
    return worker;
  }

  /** @param {Layout | undefined} layout */
  #finish(layout) {
    const [finished, next] = [this.#underWay, this.#waiting];
    this.#underWay = this.#waiting = undefined;
    this.failed = !layout;
    if (next) {
      this.arrange(next.scene, next.aspect);
    } else if (finished && layout) {
      this.#done(finished.scene, layout);
    }
  }
}
