// The cards at the top of the report.
import type { Instance, Matching } from '@popmatch/graph-core';
import { figure } from '@popmatch/graph-core/text';
import { type Markup, markup, type Part } from '../text/markup.js';
import { groupName } from './parts.js';
import type { Side, Subject } from './subject.js';

function card(name: Part, value: Part, remark: string | null): Markup {
  return markup`<div><dt>${name}</dt><dd>${value}</dd>${remark && markup`<dd class="remark">${remark}</dd>`}</div>`;
}

function share(part: number, whole: number): Markup {
  return markup`${figure(part)} <small>of ${figure(whole)}</small>`;
}

function placedCard({ group, hasSeats, tally, baselineTally }: Side, ifOther: string): Markup {
  const [what, count, total] = hasSeats
    ? (['seats filled', 'filled', 'seats'] as const)
    : (['placed', 'placed', 'agents'] as const);
  const value = share(tally[count], tally[total]);
  return card(
    [groupName(group), `: ${what}`],
    value,
    baselineTally && `${ifOther} ${figure(baselineTally[count])}`,
  );
}

function costOf({ costs }: Instance, matching: Matching): string {
  const total = matching.reduce((sum, entry) => sum + (costs?.[entry] ?? 0), 0);
  const rounded = Number.isInteger(total) ? total : Number(total.toPrecision(12));
  return rounded.toLocaleString('en-US', { maximumSignificantDigits: 16 });
}

export function keyFigures(subject: Subject): Markup {
  const { instance, matching, sides, blocking, isCompared } = subject;
  const { group, tally, baselineTally } = sides[0];
  const firsts = (counts: Int32Array): string => figure(counts[1] ?? 0);
  const baseline = isCompared ? subject.baseline : null;
  const ifOther = `if ${baseline?.kind}:`;
  const throughTies = blocking?.tied.length ? `${figure(blocking.tied.length)} through ties` : null;
  return markup`<dl class="figures">${[
    sides.map((side) => placedCard(side, ifOther)),
    card(
      [groupName(group), ': first choices'],
      firsts(tally.seatsByRank),
      baselineTally && `${ifOther} ${firsts(baselineTally.seatsByRank)}`,
    ),
    blocking &&
      card('Blocking pairs', figure(blocking.count), throughTies ?? (baseline && `${ifOther} 0`)),
    instance.costs &&
      card(
        'Total cost',
        costOf(instance, matching),
        baseline && `${ifOther} ${costOf(instance, baseline.matching)}`,
      ),
  ]}</dl>`;
}
