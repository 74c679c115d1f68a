import { recentEvents } from '../events/recent.js';
import { splitName } from '../state/model.js';
import { icon } from '../ui/icons.js';
import { html, live } from '../ui/lit.js';
import { empty, focusOn, noMatch, qualified, toggle, typed } from '../ui/parts.js';
import { redrawNow } from '../ui/redraw.js';
import { fold, search } from '../ui/search.js';
import { CommandForm } from './form.js';
import { historyPanel } from './history.js';
/** @import { App } from '../app.js' */

const MOST_LISTED = 400;

/** Finds a command, fills it in and sends it, with no need of a mouse. */
export class CommandsPage {
  id = /** @type {const} */ ('commands');
  title = 'Commands';

  #app;
  #query = '';
  /** The place in the list that Enter would choose. */
  #active = 0;
  #urgent = false;
  /** @type {CommandForm | undefined} */
  #form;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
  }

  /** @param {string} query */
  open(query) {
    if (query) {
      this.#find(query);
    }
  }

  tools() {
    return html`
      <label class="search">
        ${icon('search')}
        <input type="search" role="combobox" aria-label="Find a command" placeholder="Find a command" autocomplete="off" spellcheck="false"
          aria-controls="commands" aria-expanded="true" aria-activedescendant="command-${this.#active}"
          .value=${live(this.#query)} @input=${typed(query => this.#find(query))} @keydown=${this.#key}
          @focus=${(/** @type {{target: HTMLInputElement}} */ { target }) => target.select()}>
        <kbd aria-hidden="true">/</kbd>
      </label>
      <span class="muted optional">Type a few letters, choose with the arrows, and press Enter</span>`;
  }

  content() {
    const { commander, log } = this.#app;
    const found = this.#found();
    return html`
      <div class="panel scrolling list" id="commands" role="listbox" aria-label="Commands" tabindex="-1">
        ${found.length ? found.map((command, index) => html`
          <div id="command-${index}" role="option" class=${index === this.#active ? 'active' : ''} title=${command.description}
            aria-selected=${command.name === this.#form?.command.name} @click=${() => this.#choose(command)}>${qualified(command.name)}</div>`)
          : noMatch(this.#query)}
      </div>
      <div class="column">
        <section class="panel composer" aria-label="Command" @keydown=${backOnEscape}>${this.#composer()}</section>
        ${historyPanel(commander.history, sent => this.#recall(sent.name, sent.words))}
        ${recentEvents(log, 'Latest events', entry => entry.severity !== 'COMMAND' && entry.severity !== 'DIAGNOSTIC')}
      </div>`;
  }

  #composer() {
    const { session, commander } = this.#app;
    if (!this.#form) {
      return empty('commands', 'Choose a command', html`Press <kbd>/</kbd> to find one by name.`);
    }
    const command = session.model.commands.get(this.#form.command.name);
    if (!command) {
      return empty('commands', `${this.#form.command.name} has gone`, 'The running system no longer has this command.');
    }
    if (command !== this.#form.command) {
      this.#form = new CommandForm(this.#app, command, this.#form.words);
    }
    return html`
      <header><h2>${qualified(command.name)}</h2><span class="gap"></span><code class="muted">0x${command.id.toString(16).padStart(4, '0')}</code></header>
      <div class="padded">
        <p>${command.description}</p>
        ${this.#form.render('Send', words => commander.send(command.name, words, this.#urgent),
          toggle('Urgent: past the router\'s queue', this.#urgent, on => { this.#urgent = on; }))}
      </div>`;
  }

  /** A name that is typed in full comes first, so that Enter never takes a longer one. */
  #found() {
    const query = fold(this.#query.trim());
    const inexact = (/** @type {Api.Command} */ { name }) => Number(fold(name) !== query && fold(splitName(name).local) !== query);
    return search(this.#app.session.model.commands.values(), this.#query, command => command.name)
      .sort((a, b) => inexact(a) - inexact(b))
      .slice(0, MOST_LISTED);
  }

  /** @param {string} query */
  #find(query) {
    this.#query = query;
    this.#active = 0;
  }

  /** @param {KeyboardEvent} event */
  #key = event => {
    const found = this.#found();
    if (event.key === 'Enter' && found[this.#active]) {
      event.preventDefault();
      this.#choose(found[this.#active]);
    } else if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      event.preventDefault();
      this.#active = Math.max(0, Math.min(found.length - 1, this.#active + (event.key === 'ArrowDown' ? 1 : -1)));
      document.getElementById(`command-${this.#active}`)?.scrollIntoView({ block: 'nearest' });
    }
  };

  /** @param {Api.Command} command */
  #choose({ name }) {
    this.#active = this.#found().findIndex(command => command.name === name);
    this.#recall(name, this.#app.commander.history.find(sent => sent.name === name)?.words);
  }

  /** @param {string} name @param {string[] | undefined} words */
  #recall(name, words) {
    this.#form = new CommandForm(this.#app, this.#app.session.model.commands.get(name) ?? { name, id: 0, description: '', arguments: [] }, words);
    this.#urgent = false;
    redrawNow();
    this.#form.focus();
  }
}

/** @param {KeyboardEvent} event */
function backOnEscape(event) {
  if (event.key === 'Escape') {
    event.preventDefault();
    focusOn('main .search input');
  }
}
