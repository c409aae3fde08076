// A column of the places that says which values of a trait may come, such as "7, 8" or "9-10".
import { traitNames, traitValues } from '@popmatch/graph-core/internal/event';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { kept } from '../../collections.js';
import { fold } from '../../names/fold.js';
import { isNumber } from '../../tables/cells.js';
import { wordsOf } from '../../tables/headers.js';
import { mentions, withoutWords } from '../../tables/vocabulary.js';
import type { FactReader, Facts, RoleSpec } from '../spec.js';
import { withRule } from './shared.js';

const ASKING = 'eligib*, open to, only for, only, restricted to, allowed, for';
const [FROM, UP_TO] = ['min, minimum, from, lowest', 'max, maximum, up to, highest'];
const ANYONE = /^(all|any|anyone|everyone|\*|-)$/i;

/** Whether a header, as words, is about a fact of the people: "Open to years" is about "Year group". */
export function isAbout(words: string, fact: string): boolean {
  const bare = (text: string): string =>
    withoutWords(text, `${ASKING}, ${FROM}, ${UP_TO}, group, school, current`)
      .replace(/e?s\b/g, '')
      .replace(/e\b/g, '');
  return bare(fact) !== '' && bare(words) === bare(fact);
}

/** Tells the values that a cell admits. A number stands for all that start with it, as 7 does for 7a. */
function testOf(cell: string, words: string): (value: string) => boolean {
  const numberIn = (text: string): number => Number(/\d+/.exec(text)?.[0]);
  if (mentions(words, `${FROM}, ${UP_TO}`) && isNumber(cell))
    return (value) =>
      mentions(words, FROM) ? numberIn(value) >= Number(cell) : numberIn(value) <= Number(cell);
  const tests = cell.split(/\s*(?:[,;/&]| and | or )\s*/).map((piece) => {
    const [, least, most = least, open] =
      /^(?:\p{L}+ ?)?(\d+)(?:\s*(?:[-\u2013]|to)\s*(\d+)|(\+))?$/u.exec(piece) ?? [];
    return (value: string): boolean =>
      fold(value) === fold(piece) ||
      (numberIn(value) >= Number(least) && (!!open || numberIn(value) <= Number(most)));
  });
  return (value) => tests.some((test) => test(value));
}

function readEligible(
  { preferences, headers, findings, spell }: Facts,
  columns: readonly number[],
): FactReader {
  const byPlace = new Map<string, Map<string, readonly string[]>>();
  const traits = columns.map((column) => {
    const trait = traitNames(preferences).find((name) =>
      isAbout(wordsOf(headers[column]), wordsOf(name)),
    );
    return {
      column,
      trait,
      values: [...new Set(traitValues(preferences, trait ?? ''))].filter(Boolean),
    };
  });
  return {
    row(agent, rows) {
      const place = preferences.nameOf(agent);
      for (const { column, trait, values } of traits) {
        const cell = rows.cell(column);
        if (cell === '' || ANYONE.test(cell)) continue;
        if (trait === undefined) {
          const mend = advice`Call it after a column of the people, and give that the role trait with ${setting('column', 'HEADER=trait')}. To solve without it, use ${setting('ignoreColumns', spell(column))}.`;
          return rows.fail(
            'INVALID_CONSTRAINT',
            `${quote(headers[column])} says who may come, but the people have no such trait.`,
            mend,
            column,
          );
        }
        if (/^\d{4}-\d\d-\d\d/.test(cell))
          return rows.fail(
            'INVALID_CONSTRAINT',
            `${quote(cell)} is a date, which a spreadsheet makes of a range such as 9-10.`,
            'Write it as "9 to 10".',
            column,
          );
        const own = kept(byPlace, place, () => new Map<string, readonly string[]>());
        const admitted = (own.get(trait) ?? values).filter(testOf(cell, wordsOf(headers[column])));
        own.set(trait, admitted);
        if (admitted.length === 0)
          findings.warn(
            `${quote(place)} is open to nobody, as no one's ${quote(trait)} fits ${quote(cell)}.`,
            'Check the spelling.',
            [rows.place(column)],
          );
      }
    },
    finish: (so) => withRule(so, 'eligible', new Map([...(so.event?.eligible ?? []), ...byPlace])),
  };
}

export const eligible: RoleSpec = {
  label: 'Open only to',
  example: 'Open to years',
  meaning: 'the values of the trait in its header that may come, as `7, 8` or `9-10`',
  plural: 'who may come',
  isOfEvent: true,
  isRepeatable: true,
  fits: () => false,
  isShownBy: ({ words, filled }, { rowsAre, echoes }) =>
    rowsAre === 'places' &&
    filled.length > 0 &&
    !!echoes?.facts.some((fact) => isAbout(words, fact)),
  read: readEligible,
};
