import { printable } from '@popmatch/graph-core/text';
import type { Words } from 'popmatch';
import { proofLines } from 'popmatch/internal';
import { withFlags } from './advice.js';

/** Joins blocks of lines, with an empty line between those that have any. Users' text stays text. */
export function paragraphs(...blocks: (readonly string[])[]): string {
  return `${blocks
    .filter((block) => block.length > 0)
    .map((block) => block.map(printable).join('\n'))
    .join('\n\n')}\n`;
}

/** A result's words, with any tables between the headline and the rest. */
export function wordsText(words: Words, ...tables: string[][]): string {
  const { headline, facts, hints } = words;
  return paragraphs([headline], ...tables, [...facts, ...proofLines(words)], hints.map(withFlags));
}
