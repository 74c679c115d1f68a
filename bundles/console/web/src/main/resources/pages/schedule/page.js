import { plural } from '../ui/format.js';
import { html, nothing } from '../ui/lit.js';
import { action, empty, loading, noMatch, searchBox } from '../ui/parts.js';
import { search } from '../ui/search.js';
import { GroupPanel } from './group-panel.js';
/** @import { App } from '../app.js' */

/** The rate groups. */
export class SchedulePage {
  id = /** @type {const} */ ('schedule');
  title = 'Schedule';

  #app;
  #query = '';
  /** @type {Api.RateGroup[] | undefined} */
  #groups;
  /** @type {Map<string, GroupPanel>} */
  #panels = new Map();

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
  }

  open() {
    this.#groups = this.#app.session.live ? undefined : this.#groups;
  }

  async poll() {
    const { groups } = await this.#app.client.schedule();
    this.#groups = groups.sort((a, b) => (a.periodNanos ?? Number.MAX_VALUE) - (b.periodNanos ?? Number.MAX_VALUE));
    this.#panels = new Map(groups.map(({ name }) => [name, this.#panels.get(name) ?? new GroupPanel()]));
  }

  tools() {
    const { session, commander } = this.#app;
    const reset = [...session.model.commands.keys()].find(name => name.endsWith('.Reset_Schedule'));
    const slipping = this.#groups?.filter(group => group.slips) ?? [];
    return html`
      ${searchBox('Find a group or member', this.#query, query => { this.#query = query; })}
      ${slipping.length ? html`<span class="bad">${slipping.map(({ name, slips }) => `${plural(slips, 'slip')} in ${name}`).join(', ')}</span>` : nothing}
      <span class="gap"></span>
      ${reset ? action('Reset the figures', session.hindrance, () => { this.#panels.clear(); commander.act(reset); }) : nothing}`;
  }

  content() {
    if (!this.#groups) {
      return loading();
    }
    if (!this.#groups.length) {
      return empty('schedule', 'No rate groups', html`List some under <code>rate-groups</code> in the assembly.`);
    }
    const found = search(this.#groups, this.#query, group => [group, ...group.members].map(({ name }) => name).join(' '));
    return found.length ? found.map(group => (this.#panels.get(group.name) ?? new GroupPanel()).render(group)) : noMatch(this.#query);
  }
}
