import { html, nothing, render } from './lit.js';
import { firstClick } from './parts.js';

/**
 * Shows a modal dialog. Cancel comes first, so that it has the focus.
 * @param {string} title @param {unknown} content @param {string} [verb] of the button that agrees
 * @returns {Promise<boolean>} whether the user agreed
 */
export function ask(title, content, verb) {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  dialog.ariaLabel = title;
  render(html`
    <form method="dialog">
      <h2>${title}</h2>
      <div>${content}</div>
      <footer>
        <button class="button">${verb ? 'Cancel' : 'Close'}</button>
        ${verb ? html`<button class="button danger" value="yes" @click=${firstClick()}>${verb}</button>` : nothing}
      </footer>
    </form>`, dialog);
  dialog.showModal();
  return new Promise(resolve => dialog.addEventListener('close', () => {
    dialog.remove();
    resolve(dialog.returnValue === 'yes');
  }));
}
