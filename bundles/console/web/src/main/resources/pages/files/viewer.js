import { explain } from '../http/client.js';
import { count, size } from '../ui/format.js';
import { html, nothing } from '../ui/lit.js';
import { empty, loading } from '../ui/parts.js';
import { redraw } from '../ui/redraw.js';
import { linesOf } from './text.js';
/** @import { Client } from '../http/client.js' */

/** That of the largest sequence. */
const MOST_BYTES = 512 * 1024;
const MOST_LINES = 1000;
/** The listing does not show a change that keeps a file's size. */
const REREAD_MS = 2000;

/** The text of one file, with numbered lines. */
export class Viewer {
  /** @type {{file: Api.File, edition: unknown, lines?: string[], excuse?: string} | undefined} */
  #read;
  #revealed = '';
  #client;

  /** @param {Client} client */
  constructor(client) {
    this.#client = client;
  }

  forget() {
    this.#read = undefined;
  }

  /** Fetches a file, unless it has that edition. @param {Api.File} file @param {unknown} edition by default, a new one every few seconds */
  async load(file, edition = `${file.size} ${Math.floor(performance.now() / REREAD_MS)}`) {
    const had = this.#read?.file.path === file.path ? this.#read : undefined;
    if (had?.edition === edition) {
      return;
    }
    const read = this.#read = { file, edition, lines: had?.lines, excuse: had?.excuse };
    try {
      if (file.size > MOST_BYTES) {
        read.excuse = `Only files of up to ${size(MOST_BYTES)} are shown.`;
      } else {
        read.lines = linesOf(new Uint8Array(await (await this.#client.download(file.path)).arrayBuffer()));
        read.excuse = read.lines ? '' : 'It is a binary file.';
      }
    } catch (failure) {
      read.excuse = explain(failure);
    }
    redraw();
  }

  /** @param {string} path @param {number} current the number of the line that runs, or 0 @param {Map<number, string>} problems by line */
  render(path, current = 0, problems = new Map()) {
    const { lines, excuse } = this.#read?.file.path === path ? this.#read : {};
    if (excuse || !lines) {
      return excuse ? empty('files', 'No text to show', excuse) : loading();
    }
    const first = Math.max(0, Math.floor((current - 1) / (MOST_LINES / 2)) * MOST_LINES / 2 - MOST_LINES / 4);
    const shown = lines.slice(first, first + MOST_LINES);
    return html`
      <div class="source scrolling" tabindex="0" role="group" aria-label="Text of ${path}">
        ${shown.map((line, index) => {
          const number = first + index + 1;
          const problem = problems.get(number);
          return html`
            <div class="line ${problem ? 'faulty' : ''}" aria-current=${number === current ? 'step' : nothing}>
              <span class="gutter">${number}</span><code>${line}</code>
            </div>
            ${problem ? html`<p class="problem">${problem}</p>` : nothing}`;
        })}
        ${shown.length < lines.length ? html`
          <p class="padded muted">Lines ${count(first + 1)} to ${count(first + shown.length)} of ${count(lines.length)}.</p>` : nothing}
      </div>`;
  }

  /** Scrolls to the running line when that has changed. */
  drawn() {
    const [source, line] = ['.source', '.source [aria-current]'].map(selector => /** @type {HTMLElement | null} */ (document.querySelector(selector)));
    const place = `${this.#read?.file.path} ${line?.textContent}`;
    if (source && line && place !== this.#revealed) {
      const above = line.offsetTop - source.scrollTop;
      if (above < 0 || above > source.clientHeight - 2 * line.offsetHeight) {
        source.scrollTop = line.offsetTop - source.clientHeight / 3;
      }
    }
    this.#revealed = place;
  }
}
