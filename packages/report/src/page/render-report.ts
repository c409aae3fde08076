import type { Instance } from '@popmatch/graph-core';
import { graphFigure, requireOwnMatching } from '../picture/draw-matching.js';
import { svgDocument } from '../svg/frame.js';
import { markup } from '../text/markup.js';
import { clipped } from '../text/clipped.js';
import { assignmentSection } from './assignment.js';
import { blockingSection } from './blocking.js';
import { comparisonSection } from './comparison.js';
import { keyFigures } from './figures.js';
import { ranksSection } from './histograms.js';
import { methodSection } from './method.js';
import { LONG_TABLE, type Section } from './parts.js';
import { SCRIPT } from './script.js';
import { STYLE } from './style.js';
import { type ReportOptions, type Subject, subjectOf } from './subject.js';
import { unplacedSection } from './unplaced.js';
import { factsSection, provedSection, unprovedSection } from './words.js';

/** The page may load nothing, whatever it holds. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

function pictureSection({ instance, options }: Subject): Section | null {
  const figure = graphFigure(instance, options);
  return (
    figure && {
      id: 'picture',
      heading: 'Picture',
      body: markup`<figure>${svgDocument(figure)}</figure>`,
    }
  );
}

/**
 * Writes one self-contained HTML page about a matching, to read, search or print: what was proved,
 * ranks beside the stable matching's, gains and losses, the unplaced, ties, the assignment and its
 * blocking pairs. Long lists are cut, and the page says where. Takes O(n + m) beside sorting seats.
 *
 * @example
 * ```ts
 * const instance = buildInstance(preferencesFromObject({ groups: { g: { A: ['B'], B: ['A'] } } }));
 * const matching = matchingFromPairs(instance, [0, 1]);
 * const page = renderReport(instance, { matching, kind: 'stable', method: 'irving', proved: [] });
 * page.includes('everyone is placed'); // => true
 * ```
 */
export function renderReport(instance: Instance, options: ReportOptions): string {
  requireOwnMatching(options);
  const subject = subjectOf(instance, options);
  const findings = [ranksSection, comparisonSection, unplacedSection];
  // Long tables go last, so that the first printed pages stand on their own.
  const order =
    instance.agentCount <= LONG_TABLE
      ? [assignmentSection, ...findings, blockingSection, pictureSection, methodSection]
      : [...findings, methodSection, pictureSection, assignmentSection, blockingSection];
  const sections = [factsSection, provedSection, unprovedSection, ...order].flatMap(
    (sectionOf) => sectionOf(subject) ?? [],
  );
  const title = clipped(options.title ?? 'Assignment report');
  const links = sections.map(({ id, heading }) => markup`<a href="#${id}">${heading}</a>`);
  const bodies = sections.map(
    ({ id, heading, body }) => markup`<section id="${id}"><h2>${heading}</h2>${body}</section>`,
  );
  const page = markup`<!doctype html><html lang="en"><head><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="${POLICY}">
    <title>${title}</title><style>${STYLE}</style></head>
    <body><header><h1 dir="auto">${title}</h1>
    <p>${options.headline ?? 'A matching made from ranked lists.'}</p>
    ${keyFigures(subject)}<nav aria-label="Sections">${links}</nav></header>
    <main>${bodies}</main><script type="module">${SCRIPT}</script></body></html>`;
  return `${page.text}\n`;
}
