// A column of the places that says which values of a trait may come, such as "7, 8" or "9-10".
import {
  admitsAnyone,
  admittedBy,
  HOW_TO_ADMIT,
  traitNames,
  traitValues,
} from '@popmatch/graph-core/internal/event';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { nameList, quote } from '@popmatch/graph-core/text';
import { kept } from '../../collections.js';
import { meansNothing } from '../../names/fold.js';
import { isNumber } from '../../tables/cells.js';
import { wordsOf } from '../../tables/headers.js';
import type { Rows } from '../../tables/rows.js';
import { mentions, withoutWords } from '../../tables/vocabulary.js';
import type { FactReader, Facts, RoleSpec } from '../spec.js';
import { withRule } from './shared.js';

const ASKING = 'eligib*, open to, only for, only, restricted to, allowed, for, offen, nur, fur';
const [FROM, UP_TO] = ['min, minimum, from, lowest, ab', 'max, maximum, up to, highest, bis'];
const BARRING = 'not, closed to, except, excluded, nicht';

/** Whether a header, as words, is about a fact of the people: "Open to years" is about "Year group". */
export function isAbout(words: string, fact: string): boolean {
  const bare = (text: string): string =>
    withoutWords(text, [ASKING, FROM, UP_TO, BARRING, 'group, school, current'].join()).replace(
      /(?:stufe|[ens])+\b/g,
      '',
    );
  return bare(fact) !== '' && bare(words) === bare(fact);
}

/** The cell with what its header adds: under "Minimum year", 9 is "from 9". */
function withHeader(cell: string, words: string): string {
  if (mentions(words, BARRING)) return `not ${cell}`;
  if (!isNumber(cell) || !mentions(words, `${FROM}, ${UP_TO}`)) return cell;
  return `${mentions(words, FROM) ? 'from' : 'up to'} ${cell}`;
}

function refuseTrait(rows: Rows, column: number, { preferences, headers, spell }: Facts): void {
  const traits = nameList(traitNames(preferences).map(quote));
  rows.fail(
    'INVALID_CONSTRAINT',
    `${quote(headers[column])} says who may come, but the people have no such trait${traits && `, only ${traits}`}.`,
    advice`Call it after a column of the people, and give that the role trait with ${setting('column', 'HEADER=trait')}. To solve without it, use ${setting('ignoreColumns', spell(column))}.`,
    column,
  );
}

function readEligible(facts: Facts, columns: readonly number[]): FactReader {
  const { preferences, headers, findings } = facts;
  const [byPlace, openTo] = [
    new Map<string, Map<string, readonly string[]>>(),
    new Map<string, Map<string, string>>(),
  ];
  const names = traitNames(preferences);
  const traits = columns.map((column) => {
    const words = wordsOf(headers[column]);
    const trait =
      names.length === 1 ? names[0] : names.find((name) => isAbout(words, wordsOf(name)));
    return { column, words, trait, values: new Set(traitValues(preferences, trait ?? '')) };
  });
  return {
    row(agent, rows) {
      const place = preferences.nameOf(agent);
      for (const { column, words, trait, values } of traits) {
        const cell = rows.cell(column);
        if (meansNothing(cell) || (admitsAnyone(cell) && !mentions(words, BARRING))) continue;
        if (trait === undefined) return refuseTrait(rows, column, facts);
        const texts = kept(openTo, place, () => new Map<string, string>());
        const written = [texts.get(trait) ?? [], withHeader(cell, words)].flat().join(' but ');
        const admitted = admittedBy(written, values);
        if (!admitted) {
          const problem = /^\d{4}-\d\d-\d\d/.test(cell)
            ? `${quote(cell)} is a date, which a spreadsheet makes of a range such as 9-10.`
            : `It is not clear whom ${quote(cell)} lets come.`;
          return rows.fail('INVALID_CONSTRAINT', problem, HOW_TO_ADMIT, column);
        }
        texts.set(trait, written);
        kept(byPlace, place, () => new Map<string, readonly string[]>()).set(trait, admitted);
        if (admitted.length === 0)
          findings.warn(
            `${quote(place)} is open to nobody, as no one's ${quote(trait)} fits ${quote(written)}.`,
            'Check the spelling.',
            [rows.place(column)],
          );
      }
    },
    finish: (so) => ({
      ...withRule(so, 'eligible', new Map([...(so.event?.eligible ?? []), ...byPlace])),
      openTo: new Map([...(so.openTo ?? []), ...openTo]),
    }),
  };
}

export const eligible: RoleSpec = {
  label: 'Open only to',
  example: 'Open to years',
  meaning: 'the values of the trait in its header that may come, as `7, 8`, `9-10` or `not 7a`',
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
