import { ask } from '../ui/dialog.js';
import { count, plural, size } from '../ui/format.js';
import { html, live, nothing, repeat } from '../ui/lit.js';
import { empty, iconButton, loading, noMatch, searchBox, typed } from '../ui/parts.js';
import { search } from '../ui/search.js';
import { filePicker, save } from '../ui/transfer.js';
import { upload } from './upload.js';
import { Viewer } from './viewer.js';
/** @import { App } from '../app.js' */

const MOST_LISTED = 500;

/** The state directory's files/. */
export class FilesPage {
  id = /** @type {const} */ ('files');
  title = 'Files';

  #app;
  #viewer;
  #query = '';
  #folder = '';
  #selected = '';
  /** @type {Api.Files | undefined} */
  #listing;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    this.#viewer = new Viewer(app.client);
  }

  open() {
    this.#selected = '';
  }

  async poll() {
    this.#listing = await this.#app.client.files();
    const file = this.#listing.files.find(({ path }) => path === this.#selected);
    if (file) {
      await this.#viewer.load(file);
    }
  }

  /** @param {File[]} files */
  async drop(files) {
    await upload(this.#app, files, this.#folder);
    this.#viewer.forget();
  }

  tools() {
    const { hindrance } = this.#app.session;
    return html`
      ${searchBox('Find a file', this.#query, query => { this.#query = query; })}
      <span class="gap"></span>
      <input class="folder" aria-label="Folder for uploads" placeholder="Folder for uploads" spellcheck="false" ?disabled=${!!hindrance}
        .value=${live(this.#folder)} @input=${typed(folder => { this.#folder = folder; })}>
      ${filePicker({ label: 'Upload', hindrance, multiple: true, take: files => this.drop(files) })}`;
  }

  content() {
    if (!this.#listing) {
      return loading();
    }
    const { files, freeBytes } = this.#listing;
    const found = search(files, this.#query, file => file.path);
    const selected = files.find(({ path }) => path === this.#selected);
    return html`
      <section class="panel grows" aria-label="Files">
        <div class="scrolling">
          ${found.length ? this.#table(found.slice(0, MOST_LISTED)) : files.length ? noMatch(this.#query)
            : empty('files', 'No files yet', 'Drop some here: sequences, parameter tables, updates. Commands and ground links reach the same folder.')}
        </div>
        <footer>
          <span>${plural(files.length, 'file')}, ${size(files.reduce((sum, file) => sum + file.size, 0))}</span>
          ${found.length > MOST_LISTED ? html`<span>Search for those beyond the first ${MOST_LISTED}</span>` : nothing}
          <span class="gap"></span><span>${size(freeBytes)} free</span>
        </footer>
      </section>
      ${selected ? html`
        <aside class="details wide" aria-label="Content of the file">
          <header><h2>${selected.path}</h2>${iconButton('close', 'Close', () => { this.#selected = ''; })}</header>
          ${this.#viewer.render(selected.path)}
        </aside>` : nothing}`;
  }

  /** @param {Api.File[]} files */
  #table(files) {
    const { session } = this.#app;
    return html`
      <table>
        <thead><tr><th>Path</th><th class="number size">Size</th><th class="actions"><span class="unseen">Actions</span></th></tr></thead>
        <tbody>
          ${repeat(files, file => file.path, file => html`
            <tr class=${file.path === this.#selected ? 'chosen' : ''}>
              <td><button class="plain" title=${file.path} @click=${() => this.#show(file)}>${pathOf(file)}</button></td>
              <td class="number" title="${count(file.size)} bytes">${size(file.size)}</td>
              <td class="actions">
                ${iconButton('download', `Download ${file.path}`, () => this.#download(file), session.live ? '' : session.hindrance)}
                ${iconButton('remove', `Remove ${file.path}`, () => this.#remove(file), session.hindrance)}
              </td>
            </tr>`)}
        </tbody>
      </table>`;
  }

  /** @param {Api.File} file */
  #show(file) {
    this.#selected = file.path;
    this.#viewer.forget();
    this.#viewer.load(file);
  }

  /** @param {Api.File} file */
  #download({ path }) {
    this.#app.notices.report(async () => {
      save(path.slice(path.lastIndexOf('/') + 1), await this.#app.client.download(path));
      return `Downloaded ${path}.`;
    });
  }

  /** @param {Api.File} file */
  async #remove({ path }) {
    if (await ask(`Remove ${path}?`, 'It cannot be brought back.', 'Remove')) {
      await this.#app.notices.report(() => this.#app.client.remove(path).then(() => `Removed ${path}.`));
    }
  }
}

/** @param {Api.File} file */
function pathOf({ path }) {
  const name = path.lastIndexOf('/') + 1;
  return html`<span class="muted">${path.slice(0, name)}</span>${path.slice(name)}`;
}
