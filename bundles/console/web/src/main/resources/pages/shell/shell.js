import { html, render, repeat } from '../ui/lit.js';
import { focusOn } from '../ui/parts.js';
import { drawWith, redraw, redrawNow } from '../ui/redraw.js';
import { Banners } from './banners.js';
import { gate, tokenIn } from './gate.js';
import { listenToKeys } from './keys.js';
import { Poller } from './poller.js';
import { sidebar } from './sidebar.js';
import { restoreTheme } from './theme.js';
/** @import { App } from '../app.js' */
/** @import { Page } from './page.js' */

/** The frame around the pages. It shows the one that the address names, as #/page/subject. */
export class Shell {
  #app;
  #pages;
  #page;
  #banners;
  #poller = new Poller();

  /** @param {App} app @param {Page[]} pages */
  constructor(app, pages) {
    this.#app = app;
    this.#pages = pages;
    this.#page = pages[0];
    this.#banners = new Banners(app);
  }

  start() {
    restoreTheme();
    drawWith(() => this.#draw());
    listenToKeys(this.#pages, page => {
      history.pushState(null, '', `#/${page.id}`);
      this.#route();
    });
    this.#listenToDrops();
    window.addEventListener('hashchange', () => this.#route());
    this.#route();
    this.#poller.run(this.#app.session, () => this.#page);
  }

  #route() {
    const token = tokenIn(location.hash);
    if (token !== undefined) {
      history.replaceState(null, '', `#/${this.#page.id}`);
      this.#app.session.useToken(token);
    }
    const [, id, subject = ''] = location.hash.split('/');
    this.#page = this.#pages.find(page => page.id === id) ?? this.#pages[0];
    this.#page.open?.(decoded(subject));
    this.#poller.hurry();
    redrawNow();
    focusOn('main');
    document.querySelector('nav [aria-current]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  #listenToDrops() {
    const { classList } = document.body;
    document.addEventListener('dragover', event => {
      // Or the browser would leave the console for the file.
      event.preventDefault();
      classList.toggle('dropping', !!this.#page.drop && !this.#app.session.hindrance && !!event.dataTransfer?.types.includes('Files'));
    });
    document.addEventListener('dragleave', () => classList.remove('dropping'));
    document.addEventListener('drop', event => {
      const files = [...event.dataTransfer?.files ?? []];
      classList.remove('dropping');
      if (files.length) {
        event.preventDefault();
        if (!this.#app.session.hindrance) {
          this.#page.drop?.(files);
          redraw();
        }
      }
    });
  }

  #draw() {
    const { session } = this.#app;
    const { system, state } = session;
    if (!system || state === 'no-token' || state === 'wrong-token') {
      document.title = 'Orrery';
      render(gate(session), document.body);
      return;
    }
    const page = this.#page;
    const title = `${state === 'lost' ? 'Lost: ' : ''}${page.title} · ${system.name} · Orrery`;
    if (document.title !== title) {
      document.title = title;
    }
    const outdated = !session.live || this.#poller.problem;
    render(html`
      ${sidebar(this.#app, system, this.#pages, page)}
      <main tabindex="-1">
        ${this.#banners.above(system, this.#poller.problem)}
        ${repeat([page], ({ id }) => id, () => html`
          <div class="toolbar"><h1>${page.title}</h1>${page.tools()}</div>
          <div class="page ${page.id} ${outdated ? 'outdated' : ''}">${page.content()}</div>`)}
      </main>
      ${this.#banners.notices()}`, document.body);
    page.drawn?.();
  }
}

/** @param {string} subject as the address has it */
function decoded(subject) {
  try {
    return decodeURIComponent(subject);
  } catch {
    return subject;
  }
}
