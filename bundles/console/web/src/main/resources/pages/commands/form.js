import { literalsOf } from '../state/values.js';
import { html, live, nothing } from '../ui/lit.js';
import { firstClick, focusOn, typed } from '../ui/parts.js';
import { redraw } from '../ui/redraw.js';
/** @import { App } from '../app.js' */

const TYPING_PAUSE_MS = 120;

/** The arguments of one command. The system checks them as they are typed, by the rules of a real send. */
export class CommandForm {
  /** @type {Api.Problem[]} */
  #problems = [];
  /** An empty field is not called wrong until the user has been in it. @type {Set<number>} */
  #touched = new Set();
  #edition = 0;
  #checking = false;
  #app;

  /** @param {App} app @param {Api.Command} command @param {string[]} [words] */
  constructor(app, command, words = []) {
    this.#app = app;
    this.command = command;
    this.words = command.arguments.map(({ type }, index) => words[index] ?? literalsOf(type)?.[0] ?? '');
  }

  /** Puts the caret in the first field, or on the button if there is none. */
  focus() {
    const first = document.querySelector('.arguments :is(input, select, button)');
    focusOn('.arguments :is(input, select, button)');
    if (first instanceof HTMLInputElement) {
      first.select();
    }
  }

  /** @param {string} verb of its button @param {(words: string[]) => unknown} send @param {unknown} [more] beside the button */
  render(verb, send, more) {
    const { hindrance } = this.#app.session;
    const submit = (/** @type {Event} */ event) => {
      event.preventDefault();
      this.#submit(send);
    };
    return html`
      <form class="arguments" novalidate @submit=${submit}>
        ${this.command.arguments.map((argument, index) => this.#field(argument, index))}
        ${this.#problems.filter(problem => problem.argument === undefined).map(({ message }) => html`<p class="bad" role="alert">${message}</p>`)}
        <div class="row">
          <button class="button primary" ?disabled=${!!hindrance} @click=${firstClick()}>${verb}<kbd aria-hidden="true">↵</kbd></button>
          ${more}
          ${hindrance ? html`<span class="muted">${hindrance}</span>` : nothing}
        </div>
      </form>`;
  }

  /** @param {Api.Field} argument @param {number} index */
  #field({ name, description, type }, index) {
    const id = `argument-${index}`;
    const word = this.words[index];
    const problem = this.#touched.has(index) ? this.#problems.find(({ argument }) => argument === index) : undefined;
    const literals = literalsOf(type);
    const edit = typed(text => this.#edit(index, text));
    return html`
      <div class="argument">
        <label for=${id}>${name}</label>
        ${literals ? html`
          <select id=${id} aria-describedby="${id}-hint" @change=${edit} @keydown=${submitOnEnter}>
            ${literals.map(literal => html`<option .selected=${live(literal === word)}>${literal}</option>`)}
          </select>` : html`
          <input id=${id} autocomplete="off" spellcheck="false" aria-invalid=${!!problem} aria-describedby="${id}-hint"
            .value=${live(word)} @input=${edit}>`}
        <p id="${id}-hint" class=${problem ? 'bad' : 'muted'} aria-live="polite">
          ${problem?.message ?? [literals ? '' : type.takes, description].filter(Boolean).join(' · ')}
        </p>
      </div>`;
  }

  /** @param {number} index @param {string} word */
  #edit(index, word) {
    this.words = this.words.with(index, word);
    this.#touched.add(index);
    const edition = ++this.#edition;
    setTimeout(() => edition === this.#edition && this.#app.session.live && this.#check(this.words), TYPING_PAUSE_MS);
  }

  /** @param {string[]} words @returns {Promise<Api.Problem[]>} */
  async #check(words) {
    const unanswered = () => ({ problems: [{ message: 'The system did not answer the check.' }] });
    const { problems } = await this.#app.client.check({ name: this.command.name, arguments: words }).catch(unanswered);
    if (words === this.words) {
      this.#problems = problems;
      redraw();
    }
    return problems;
  }

  /** @param {(words: string[]) => unknown} send */
  async #submit(send) {
    if (this.#checking || this.#app.session.hindrance) {
      return;
    }
    const { words } = this;
    words.forEach((_, index) => this.#touched.add(index));
    this.#checking = true;
    const [problem] = await this.#check(words);
    this.#checking = false;
    if (problem) {
      focusOn(`#argument-${problem.argument ?? 0}`);
    } else if (!this.#app.session.hindrance) {
      send(words);
    }
  }
}

/** @param {KeyboardEvent & {target: HTMLSelectElement}} event */
function submitOnEnter(event) {
  if (event.key === 'Enter' && !event.repeat) {
    event.preventDefault();
    event.target.form?.requestSubmit();
  }
}
