import { CommandForm } from '../commands/form.js';
import { recentEvents } from '../events/recent.js';
import { leavesOf, valueAt } from '../state/values.js';
import { ask } from '../ui/dialog.js';
import { exact } from '../ui/format.js';
import { html, nothing, repeat } from '../ui/lit.js';
import { action, badge, empty, focusOn, iconButton, lacksFeature, loading, noMatch, qualified, searchBox, toggle } from '../ui/parts.js';
import { redrawNow } from '../ui/redraw.js';
import { search } from '../ui/search.js';
/** @import { App } from '../app.js' */

/** The parameters, each of which is set and saved by its own commands. */
export class ParametersPage {
  id = /** @type {const} */ ('parameters');
  title = 'Parameters';

  #app;
  #query = '';
  #onlyChanged = false;
  #unsaved = 0;
  /** @type {Api.Parameter[] | undefined} */
  #parameters;
  /** @type {{name: string, form: CommandForm} | undefined} */
  #editing;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
  }

  get #store() {
    return this.#app.session.model.instanceOf('ParameterStore');
  }

  open() {
    this.#parameters = this.#app.session.live ? undefined : this.#parameters;
  }

  async poll() {
    const { client } = this.#app;
    this.#parameters = (await client.parameters()).parameters;
    this.#unsaved = this.#store ? Number((await client.telemetry(`${this.#store}.Unsaved`)).channels[0]?.value ?? 0) : 0;
  }

  tools() {
    const { session, commander } = this.#app;
    const store = this.#store;
    const reset = async () => {
      if (await ask('Put every parameter back to its default?', 'What is saved stays until the next save.', 'Reset all')) {
        await commander.act(`${store}.Reset`);
      }
    };
    return this.#parameters?.length ? html`
      ${searchBox('Find a parameter', this.#query, query => { this.#query = query; })}
      ${toggle('Only changed', this.#onlyChanged, on => { this.#onlyChanged = on; })}
      <span class="gap"></span>
      ${this.#unsaved ? badge('warn', `${this.#unsaved} unsaved`) : nothing}
      ${store ? [action('Reset all', session.hindrance, reset), action('Save all', session.hindrance, () => commander.act(`${store}.Save`))] : nothing}`
      : nothing;
  }

  content() {
    const { log, session } = this.#app;
    if (!this.#parameters) {
      return loading();
    }
    if (!this.#parameters.length) {
      return this.#store ? empty('parameters', 'No component has a parameter', html`A component declares one with <code>@Parameter</code>.`)
        : lacksFeature('parameters', 'This system has no parameters', 'parameters');
    }
    const found = search(this.#parameters, this.#query, ({ name }) => name).filter(parameter => !this.#onlyChanged || isChanged(parameter));
    return html`
      <div class="column">
        <section class="panel scrolling grows" aria-label="Parameters">${found.length ? this.#table(found) : noMatch(this.#query)}</section>
        ${this.#store ? recentEvents(log, 'Changes and refusals', ({ name }) => session.model.typeBehind(name) === 'ParameterStore')
          : html`<section class="panel">${lacksFeature('parameters', 'These stay at their defaults', 'parameters')}</section>`}
      </div>
      ${this.#editor()}`;
  }

  /** @param {Api.Parameter[]} parameters */
  #table(parameters) {
    return html`
      <table>
        <thead>
          <tr>
            <th class="name">Parameter</th><th class="number value">Value</th><th class="unit">Unit</th>
            <th class="number value optional">Default</th><th class="optional about">Description</th>
          </tr>
        </thead>
        <tbody>
          ${repeat(parameters, ({ name }) => name, parameter => html`
            <tr class="choosable ${parameter.name === this.#editing?.name ? 'chosen' : ''}" @click=${() => this.#edit(parameter)}>
              <td><button class="plain" title=${parameter.name}>${qualified(parameter.name)}</button></td>
              <td class="number" title=${parameter.text ?? ''}>
                ${isChanged(parameter) ? html`${badge('info', 'changed')} <strong>${parameter.text}</strong>` : parameter.text ?? '—'}
              </td>
              <td class="muted">${parameter.unit}</td>
              <td class="number muted optional" title=${parameter.default}>${parameter.default}</td>
              <td class="muted optional about" title=${parameter.description}>${parameter.description}</td>
            </tr>`)}
        </tbody>
      </table>`;
  }

  #editor() {
    const { session, commander } = this.#app;
    const parameter = this.#parameters?.find(({ name }) => name === this.#editing?.name);
    const command = session.model.commands.get(parameter?.setCommand ?? '');
    if (!parameter || !command || !this.#editing) {
      return nothing;
    }
    if (command !== this.#editing.form.command) {
      this.#editing.form = new CommandForm(this.#app, command, this.#editing.form.words);
    }
    const close = () => {
      focusOn('tr.chosen button');
      this.#editing = undefined;
    };
    const closeOnEscape = (/** @type {KeyboardEvent} */ event) => {
      if (event.key === 'Escape') {
        event.preventDefault();
        close();
      }
    };
    return html`
      <aside class="details" aria-label="Set ${parameter.name}" @keydown=${closeOnEscape}>
        <header><h2>${qualified(parameter.name)}</h2>${iconButton('close', 'Close', close)}</header>
        <section>
          <p>It is ${parameter.text ?? 'not set up'} ${parameter.unit}, and its default is ${parameter.default}.</p>
          ${this.#editing.form.render('Set', words => commander.act(parameter.setCommand, ...words),
            action('Save the value in force', session.hindrance, () => commander.act(parameter.saveCommand)))}
        </section>
      </aside>`;
  }

  /** @param {Api.Parameter} parameter */
  #edit({ name, type, value, setCommand }) {
    const command = this.#app.session.model.commands.get(setCommand);
    if (command) {
      const words = value === undefined ? [] : leavesOf(type).map(leaf => exact(valueAt(value, leaf.path)) + (leaf.type.kind === 'interval' ? ' s' : ''));
      this.#editing = { name, form: new CommandForm(this.#app, command, words) };
      redrawNow();
      this.#editing.form.focus();
    }
  }
}

/** @param {Api.Parameter} parameter */
function isChanged({ text, default: byDefault }) {
  return text !== undefined && text !== byDefault;
}
