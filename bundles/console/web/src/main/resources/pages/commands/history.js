import { clock, duration } from '../ui/format.js';
import { html, nothing } from '../ui/lit.js';
import { badge, empty, qualified } from '../ui/parts.js';
/** @import { Sent } from '../state/commander.js' */

/** @param {Sent[]} history @param {(sent: Sent) => void} recall puts one back in the form */
export function historyPanel(history, recall) {
  return html`
    <section class="panel history" aria-label="History">
      <header><h2>History</h2><span class="muted">of this tab</span></header>
      <p class="unseen" role="status">${history[0]?.status ? `${history[0].name}: ${history[0].status}` : ''}</p>
      ${history.length ? html`
        <div class="scrolling">
          <table>
            <thead><tr><th class="time optional">UTC</th><th>Command</th><th class="status">Status</th><th class="number trip">Round trip</th></tr></thead>
            <tbody>${history.map(sent => row(sent, recall))}</tbody>
          </table>
        </div>` : empty('commands', 'Nothing has been sent')}
    </section>`;
}

/** @param {Sent} sent @param {(sent: Sent) => void} recall */
function row(sent, recall) {
  const { name, words, timeMs, status, roundTripNanos, advice } = sent;
  return html`
    <tr>
      <td class="muted optional">${clock(timeMs)}</td>
      <td class="wrapping">
        <button class="plain" title="Put it back in the form" @click=${() => recall(sent)}>${qualified(name)} <code>${words.join(' ')}</code></button>
        ${advice ? html`<p class="muted">${advice}</p>` : nothing}
      </td>
      <td>${badge(status === 'Success' ? 'good' : status ? 'bad' : 'info', status ?? 'Waiting')}</td>
      <td class="number">${roundTripNanos === undefined ? '' : duration(roundTripNanos)}</td>
    </tr>`;
}
