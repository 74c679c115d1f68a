import { html } from '../ui/lit.js';
/** @import { Session } from '../state/session.js' */

/** @param {string} text a link, or its fragment @returns {string | undefined} */
export function tokenIn(text) {
  return new URLSearchParams(text.split('#')[1]).get('token') ?? undefined;
}

/** What stands in for the console until it has a token and a system. @param {Session} session */
export function gate(session) {
  return html`<main class="gate" tabindex="-1"><div><img src="icon.svg" alt="" width="44" height="44">${message(session)}</div></main>`;
}

/** @param {Session} session */
function message(session) {
  if (session.state === 'connecting' || session.state === 'live') {
    return html`<p role="status">Connecting…</p>`;
  }
  if (session.state === 'lost') {
    return html`<h1>The system is out of reach</h1><p role="alert">${session.refusal} The console keeps trying.</p>`;
  }
  const submit = (/** @type {SubmitEvent & {target: HTMLFormElement}} */ event) => {
    event.preventDefault();
    const text = String(new FormData(event.target).get('token'));
    session.useToken(tokenIn(text) ?? text);
  };
  return html`
    <h1>${session.state === 'no-token' ? 'This console needs a token' : 'The system does not know this token'}</h1>
    <p>
      Open the link that <code>orrery run</code> printed, or paste it here.
      The token is also in the state directory, in <code>console/token</code>.
    </p>
    <form @submit=${submit}>
      <input name="token" type="password" aria-label="Link or token" placeholder="Link or token" autocomplete="off" required>
      <button class="button primary">Connect</button>
    </form>`;
}
