import { explain, isRefusal } from '../http/client.js';
import { duration, plural, size } from '../ui/format.js';
import { icon } from '../ui/icons.js';
import { html, nothing } from '../ui/lit.js';
import { action, badge, focusOn } from '../ui/parts.js';
import { redraw, redrawNow } from '../ui/redraw.js';
import { filePicker } from '../ui/transfer.js';
/** @import { App } from '../app.js' */

/** @typedef {{name: string, jar: Blob, busy?: string, report?: Api.Report, refusal?: string, inDoubt?: boolean, tried?: boolean}} Offer */

const KINDS_OF_CHANGE = new Map([['+', 'added'], ['-', 'removed'], ['~', 'changed']]);

/** Takes a jar, shows what it would change, and swaps it in when told to. */
export class SwapPanel {
  #app;
  /** @type {Offer | undefined} */
  #offer;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
  }

  /** @param {File} file */
  async offer(file) {
    // A copy, so that what is swapped in is what was reviewed, even if a build has written the file again.
    const bytes = await file.arrayBuffer().catch(() => undefined);
    this.#offer = { name: file.name, jar: new Blob(bytes && [bytes]), refusal: bytes ? undefined : 'The file cannot be read.' };
    if (bytes) {
      await this.#send(this.#offer, true);
    }
    redraw();
  }

  render() {
    const hindrance = this.#app.session.swapHindrance;
    const picker = filePicker({ label: 'Choose a jar', accept: '.jar', hindrance, take: ([file]) => this.offer(file) });
    const offer = this.#offer;
    if (!offer) {
      return html`
        <section class="drop-zone" aria-label="Swap">
          ${icon('components')}
          <div>
            <strong>Drop a jar here to replace a running bundle</strong>
            <p class="muted">${hindrance || 'You will see what would change before anything does.'}</p>
          </div>
          ${picker}
        </section>`;
    }
    const { name, jar, busy, report, refusal } = offer;
    const reviewing = report?.dryRun && !refusal;
    const onTrial = this.#app.session.system?.bundles.some(bundle => bundle.onTrial);
    offer.tried ||= report?.dryRun === false && onTrial;
    return html`
      <section class="panel swap" aria-label="Swap" tabindex="-1">
        <header>
          <h2>${name}</h2><span class="muted">${size(jar.size)}</span>
          <span role="status">${statusOf(offer, !!onTrial)}</span>
        </header>
        <div class="padded">
          ${refusal ? html`<p class="verbatim bad" role="alert">${refusal}</p>` : report ? changesOf(report) : nothing}
          <div class="row">
            ${reviewing ? action('Swap it in', busy ?? hindrance, () => this.#send(offer, false), 'primary') : picker}
            ${action(reviewing ? 'Cancel' : 'Close', busy ?? '', () => { this.#offer = undefined; })}
          </div>
        </div>
      </section>`;
  }

  /** @param {Offer} offer @param {boolean} dryRun */
  async #send(offer, dryRun) {
    offer.busy = dryRun ? 'Checking' : 'Swapping';
    redrawNow();
    focusOn('.swap');
    try {
      offer.report = await this.#app.client.swap(offer.name, offer.jar, dryRun);
    } catch (failure) {
      offer.inDoubt = !dryRun && !isRefusal(failure);
      offer.refusal = explain(failure) + (offer.inDoubt ? ' The swap may have happened: look whether the bundle is on trial.' : '');
    }
    offer.busy = undefined;
    redraw();
  }
}

/** @param {Offer} offer @param {boolean} onTrial whether any bundle is */
function statusOf({ busy, report, refusal, inDoubt, tried }, onTrial) {
  if (busy) {
    return badge('info', busy);
  }
  if (refusal) {
    return badge('bad', inDoubt ? 'Unknown' : 'Refused');
  }
  if (report?.dryRun) {
    return badge('info', 'Nothing has changed yet');
  }
  return tried && !onTrial ? badge('', 'Its trial has ended') : badge('good', 'Swapped');
}

/** @param {Api.Report} report */
function changesOf({ dryRun, changes, paused, pauseNanos, waited }) {
  const who = paused.join(', ') || 'nothing';
  return html`
    <div class="changes">${changes.map(line => html`<div class=${KINDS_OF_CHANGE.get(line.trimStart()[0]) ?? ''}>${line}</div>`)}</div>
    <p class="muted">
      ${dryRun ? `The swap would pause ${who}. The new version would be on trial until you confirm it.`
        : `It paused ${who} for ${duration(pauseNanos)}, and ${plural(waited, 'message')} waited.`}
    </p>`;
}
