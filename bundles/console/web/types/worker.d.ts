/// <reference types="dagre" />

// What the layout's worker has beside dagre, and a page has not.
declare function importScripts(...urls: string[]): void;
