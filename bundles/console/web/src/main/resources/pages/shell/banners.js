import { clock, duration, plural } from '../ui/format.js';
import { icon } from '../ui/icons.js';
import { html, nothing } from '../ui/lit.js';
import { action, iconButton } from '../ui/parts.js';
/** @import { App } from '../app.js' */

/** What must be seen from every page. */
export class Banners {
  #app;
  #endingTrial = false;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
  }

  /** @param {Api.System} system @param {string} pollProblem */
  above(system, pollProblem) {
    const { state, live, refusal } = this.#app.session;
    const { missing } = system;
    return html`
      ${state === 'lost' ? html`
        <div class="banner bad" id="lost" role="alert">
          ${icon('warning')}
          <p><strong>The system is out of reach.</strong> ${refusal} What you see is from ${clock(system.time, false)} UTC. Reconnecting…</p>
        </div>` : nothing}
      ${live && pollProblem ? html`
        <div class="banner bad" role="alert">${icon('warning')}<p><strong>This page is not up to date.</strong> ${pollProblem}</p></div>` : nothing}
      ${live ? this.#trial(system.bundles.filter(bundle => bundle.onTrial)) : nothing}
      ${live && missing.length ? html`
        <div class="banner warn" title=${missing.join('\n')}>
          ${icon('warning')}<p><strong>Missing: ${plural(missing.length, 'service')}.</strong> ${missing[0]}</p>
        </div>` : nothing}
      ${system.readOnly ? html`
        <div class="banner" id="read-only">${icon('lock')}<p><strong>Read-only.</strong> This link shows everything and changes nothing.</p></div>` : nothing}`;
  }

  notices() {
    const { notices } = this.#app;
    return html`
      <div class="notices" role="status">
        ${notices.all.map(notice => html`
          <div class="notice ${notice.tone}"><p>${notice.text}</p>${iconButton('close', 'Dismiss', () => notices.dismiss(notice))}</div>`)}
      </div>`;
  }

  /** @param {Api.Bundle[]} bundles */
  #trial(bundles) {
    if (!bundles.length) {
      return nothing;
    }
    const { client, session } = this.#app;
    const hindrance = this.#endingTrial ? 'The trial is ending.' : session.swapHindrance;
    const rollBack = async () => `Rolled back, with a pause of ${duration((await client.rollBack()).pauseNanos)}.`;
    const confirm = async () => `Confirmed ${namesOf((await client.confirm()).confirmed)}.`;
    return html`
      <div class="banner warn" id="trial" role="status">
        ${icon('components')}
        <p><strong>On trial: ${namesOf(bundles)}.</strong> A handler that throws, or a restart, brings the confirmed version back.</p>
        ${action('Roll back', hindrance, () => this.#endTrial(rollBack))}
        ${action('Confirm', hindrance, () => this.#endTrial(confirm), 'primary')}
      </div>`;
  }

  /** @param {() => Promise<string>} ending */
  async #endTrial(ending) {
    this.#endingTrial = true;
    await this.#app.notices.report(ending);
    this.#endingTrial = false;
  }
}

/** @param {Api.Bundle[]} bundles */
function namesOf(bundles) {
  return bundles.map(bundle => bundle.symbolicName).join(', ');
}
