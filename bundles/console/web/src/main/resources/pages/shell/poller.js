import { explain } from '../http/client.js';
import { redraw } from '../ui/redraw.js';
/** @import { Session } from '../state/session.js' */
/** @import { Page } from './page.js' */

const PERIOD_MS = 500;

/** Polls for the page that is shown: one request at a time, and none while the tab is hidden or the system lost. */
export class Poller {
  /** Why the page's figures are not fresh, if they are not. */
  problem = '';
  #wake = () => {};

  /** @param {Session} session @param {() => Page} shown */
  async run(session, shown) {
    for (;;) {
      const page = shown();
      const due = session.live && !document.hidden;
      if (due) {
        this.problem = await page.poll?.().then(() => '', failure => explain(failure)) ?? '';
        redraw();
      }
      if (page === shown()) {
        await new Promise(resolve => {
          this.#wake = () => resolve(undefined);
          setTimeout(resolve, due || document.hidden ? PERIOD_MS : PERIOD_MS / 10);
        });
      }
    }
  }

  /** For a page that has just been opened. */
  hurry() {
    this.problem = '';
    this.#wake();
  }
}
