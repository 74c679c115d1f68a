import js from '@eslint/js';
import globals from 'globals';

const PAGES = 'bundles/console/web/src/main/resources/pages';

// Paths start at the root of the checkout, so that every script of the project is checked.
export default [
  { ignores: ['**/target/', '.builds/', '.orrery/', 'ground/'] },
  js.configs.recommended,
  {
    files: ['bundles/console/web/**/*.js'],
    rules: {
      'curly': 'error',
      'eqeqeq': 'error',
      'max-lines': ['error', 300],
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'no-restricted-syntax': ['error', {
        selector: 'Identifier[name=/^(innerHTML|outerHTML|insertAdjacentHTML|setHTMLUnsafe|unsafeHTML|unsafeSVG)$/]',
        message: 'Text from a system must stay text. Put it in a template.',
      }],
    },
  },
  { files: [`${PAGES}/**/*.js`], languageOptions: { globals: globals.browser } },
  {
    files: [`${PAGES}/**/*-worker.js`],
    languageOptions: { sourceType: 'script', globals: { ...globals.worker, dagre: 'readonly' } },
  },
  {
    // Yamcs runs it on Nashorn, as the body of a function.
    files: ['**/xtce/raise-event.js'],
    languageOptions: {
      ecmaVersion: 5,
      sourceType: 'script',
      parserOptions: { ecmaFeatures: { globalReturn: true } },
      globals: { EventLog: 'readonly', Java: 'readonly', Yamcs: 'readonly', id: 'readonly', java: 'readonly', packed: 'readonly' },
    },
    // It blanks control characters.
    rules: { 'no-control-regex': 'off' },
  },
];
