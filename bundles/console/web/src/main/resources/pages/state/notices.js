import { explain } from '../http/client.js';
import { redraw } from '../ui/redraw.js';

/** @typedef {{tone: 'good' | 'bad', text: string}} Notice */

const MOST_NOTICES = 3;
const SHOWN_MS = { good: 4000, bad: 10_000 };

/** How the user's latest actions ended. */
export class Notices {
  /** @type {Notice[]} */
  all = [];

  /** @param {Notice['tone']} tone @param {string} text */
  show(tone, text) {
    const notice = { tone, text };
    this.all = [...this.all.filter(other => other.tone === 'bad'), notice].slice(-MOST_NOTICES);
    setTimeout(() => this.dismiss(notice), SHOWN_MS[tone]);
    redraw();
  }

  /** @param {Notice} notice */
  dismiss(notice) {
    this.all = this.all.filter(other => other !== notice);
    redraw();
  }

  /** Waits for an action, and says how it ended. @param {() => Promise<string>} action which gives the good news */
  async report(action) {
    try {
      this.show('good', await action());
    } catch (failure) {
      this.show('bad', explain(failure));
    }
  }
}
