// The frame of a page: one file that loads nothing, with a search over its tables.
import { clipped } from '../text/clipped.js';
import { markup, type Part } from '../text/markup.js';
import type { Section } from './parts.js';
import { SCRIPT } from './script.js';
import { STYLE } from './style.js';

/** The page may load nothing, whatever it holds. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

interface Page {
  readonly title: string;
  readonly lead: string;
  /** Small print under the lead. */
  readonly notes: readonly Part[];
  readonly figures?: Part;
  readonly sections: readonly Section[];
}

export function pageOf({ title: fullTitle, lead, notes, figures, sections }: Page): string {
  const title = clipped(fullTitle);
  const links = sections.map(({ id, heading }) => markup`<a href="#${id}">${heading}</a>`);
  const bodies = sections.map(
    ({ id, heading, body }) => markup`<section id="${id}"><h2>${heading}</h2>${body}</section>`,
  );
  const page = markup`<!doctype html><html lang="en"><head><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="${POLICY}">
    <title>${title}</title><style>${STYLE}</style></head>
    <body><header><h1 dir="auto">${title}</h1><p>${lead}</p>
    ${notes.map((note) => markup`<p class="note">${note}</p>`)}
    ${figures}<nav aria-label="Sections">${links}</nav></header>
    <main>${bodies}</main><script type="module">${SCRIPT}</script></body></html>`;
  return `${page.text}\n`;
}
