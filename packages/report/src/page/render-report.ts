import type { Instance } from '@popmatch/graph-core';
import { forPeople } from '@popmatch/graph-core/internal/messages';
import { requireInstance } from '@popmatch/graph-core/internal/model';
import { graphFigure, requireOwnMatching } from '../picture/draw-matching.js';
import { oddsFigure } from '../picture/draw-odds.js';
import { asShown } from '../picture/scene.js';
import { svgDocument } from '../svg/frame.js';
import { markup } from '../text/markup.js';
import { assignmentSection } from './assignment.js';
import { blockingSection } from './blocking.js';
import { comparisonSection } from './comparison.js';
import { keyFigures } from './figures.js';
import { ranksSection } from './histograms.js';
import { methodSection } from './method.js';
import { pageOf } from './page.js';
import { LONG_TABLE, type Section } from './parts.js';
import { type ReportOptions, subjectOf } from './subject.js';
import { unplacedSection } from './unplaced.js';
import { factsSection, provedSection, unprovedSection } from './words.js';

function pictureSection(instance: Instance, options: ReportOptions): Section | null {
  const figure = graphFigure(...asShown(instance, options));
  return (
    figure && {
      id: 'picture',
      heading: 'Picture',
      body: markup`<figure>${svgDocument(figure)}</figure>`,
    }
  );
}

function oddsSection(instance: Instance, { matching, lottery }: ReportOptions): Section | null {
  if (!lottery) return null;
  const picture = svgDocument(oddsFigure(forPeople(instance), matching, lottery));
  return { id: 'odds', heading: 'Odds', body: markup`<figure>${picture}</figure>` };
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
  requireInstance(instance);
  requireOwnMatching(options);
  const subject = subjectOf(instance, options);
  const picture = (): Section | null => pictureSection(instance, options);
  const findings = [
    (): Section | null => oddsSection(instance, options),
    ranksSection,
    comparisonSection,
    unplacedSection,
  ];
  // Long tables go last, so that the first printed pages stand on their own.
  const order =
    instance.agentCount <= LONG_TABLE
      ? [assignmentSection, ...findings, blockingSection, methodSection, picture]
      : [...findings, methodSection, picture, assignmentSection, blockingSection];
  const sections = [factsSection, provedSection, unprovedSection, ...order].flatMap(
    (sectionOf) => sectionOf(subject) ?? [],
  );
  const audience = markup`<strong>For the committee.</strong> This page shows how people ranked each
    other, so do not send it to them.`;
  return pageOf({
    title: options.title ?? 'Assignment report',
    lead: options.headline ?? 'A matching made from ranked lists.',
    notes: [
      audience,
      ...(options.readBack ? [`As read: ${options.readBack}`] : []),
      ...(options.provenance ?? []),
    ],
    figures: keyFigures(subject),
    sections,
  });
}
