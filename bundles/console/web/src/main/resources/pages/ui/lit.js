export { html, nothing, render, svg } from '../vendor/lit-html/lit-html.js';
export { live } from '../vendor/lit-html/directives/live.js';
// It leaves a comment node behind for each item that goes, so it is not for lists that change all the time.
export { repeat } from '../vendor/lit-html/directives/repeat.js';
