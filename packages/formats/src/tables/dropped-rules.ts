// An unused column that looks like a rule is never just left out, since the answer would break that rule.
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { placeAt } from '../bytes/text.js';
import type { Findings, Wording } from '../findings.js';
import { isNumber, RANGE } from './cells.js';
import { cellsOf, shareOf } from './evidence.js';
import { HEADERS } from './headers.js';
import type { Layout } from './layout.js';

const SECOND_OWNER = /^((co|second|joint|\d+\w\w) ?)?(supervisor|advis[oe]r)( \d)?$/;
const SEATS = /\b(capacity|seats|places|slots|spots|spaces|vacancies)\b|^max(imum)?( students)?$/;
const MINIMUM = /\b(min|minimum|least|lower)\b/;

/** Why an unused column cannot be left out, if it cannot. */
function objectionTo(layout: Layout, column: number, isOfPlaces: boolean): Wording | undefined {
  const { columns, capacity, minimum } = layout;
  const [words, cells] = [columns.words[column] ?? '', cellsOf(layout, column)];
  const [name, spelt] = [columns.describe([column]), columns.spell(column)];
  const unsupported = (problem: string, mend: Wording['advice']): Wording => ({
    code: 'UNSUPPORTED',
    problem: `The column ${name} ${problem}.`,
    advice: advice`${mend}To solve without it, use ${setting('ignoreColumns', spelt)}.`,
  });
  const asSeats = setting('capacityColumn', spelt);
  if (/\b(size|students|seats)\b/.test(words) && cells.every((cell) => RANGE.test(cell)))
    return unsupported(
      'has ranges',
      capacity < 0 ? advice`If each is a minimum and a capacity, use ${asSeats}. ` : '',
    );
  if (isOfPlaces && SECOND_OWNER.test(words))
    return unsupported(
      'looks like a rule, but a place can count towards one supervisor only',
      columns.first('supervisor') < 0
        ? advice`If it is this one, use ${setting('supervisorColumn', spelt)}. `
        : '',
    );
  if (HEADERS.withdrawn.test(words) && cells.some((cell) => !/^(no?|false|0)$/i.test(cell)))
    return unsupported('seems to mark rows that should take no part', 'Remove those rows. ');
  if (shareOf(cells, isNumber) < 0.5) return undefined;
  const isMinimum = MINIMUM.test(words);
  if (capacity >= 0 && !isMinimum && SEATS.test(words) && !HEADERS.load.test(words)) {
    // The user has picked between the two, or they agree.
    if (columns.isStated(capacity) || cells.join() === cellsOf(layout, capacity).join())
      return undefined;
    if (isOfPlaces)
      return {
        code: 'AMBIGUOUS_INPUT',
        problem: `The seats could be in ${columns.describe([capacity])} or in ${name}.`,
        advice: advice`Use ${setting('capacityColumn', columns.spell(capacity))} or ${asSeats}.`,
      };
  }
  if (!HEADERS.quota.test(words)) return undefined;
  const role = isMinimum ? 'minimum' : 'capacity';
  return unsupported(
    'looks like a rule, but it is not clear which',
    (isMinimum ? minimum : capacity) < 0
      ? advice`If it is each row's ${role}, use ${setting(`${role}Column`, spelt)}. `
      : '',
  );
}

export function refuseDroppedRules(
  layout: Layout,
  unused: readonly number[],
  isOfPlaces: boolean,
  findings: Findings,
): void {
  const { columns, table, header, capacity } = layout;
  for (const column of unused) {
    const [words, cells] = [columns.words[column] ?? '', cellsOf(layout, column)];
    if (columns.items[column] || cells.length === 0) continue;
    const place = {
      ...placeAt(table.text, table.sample[header]?.position ?? 0),
      column: column + 1,
    };
    const objection = objectionTo(layout, column, isOfPlaces);
    const isCount = HEADERS.howMany.test(words) || HEADERS.size.test(words);
    if (objection) findings.fail(objection.code, objection.problem, objection.advice, place);
    else if (isCount && capacity < 0 && cells.every(isNumber))
      findings.warn(
        `The column ${columns.describe([column])} is not used.`,
        advice`If it gives each row's seats, use ${setting('capacityColumn', columns.spell(column))}.`,
        [place],
      );
  }
}
