// The cards at the top of the report.
import type { Instance, Matching } from '@popmatch/graph-core';
import { figure } from '@popmatch/graph-core/internal';
import { type Markup, markup, type Part } from '../text/markup.js';
import { groupName } from './parts.js';
import type { Side, Subject } from './subject.js';

function card(name: Part, value: Part, remark: string | null): Markup {
  return markup`<div><dt>${name}</dt><dd>${value}</dd>${remark && markup`<dd class="remark">${remark}</dd>`}</div>`;
}

function share(part: number, whole: number): Markup {
  return markup`${figure(part)} <small>of ${figure(whole)}</small>`;
}

function placedCard({ group, hasSeats, tally, stableTally }: Side): Markup {
  const [what, count, total] = hasSeats
    ? (['seats filled', 'filled', 'seats'] as const)
    : (['placed', 'placed', 'agents'] as const);
  const value = share(tally[count], tally[total]);
  return card(
    [groupName(group), `: ${what}`],
    value,
    stableTally && `if stable: ${figure(stableTally[count])}`,
  );
}

function costOf({ costs }: Instance, matching: Matching): string {
  const total = matching.reduce((sum, entry) => sum + (costs?.[entry] ?? 0), 0);
  const rounded = Number.isInteger(total) ? total : Number(total.toPrecision(12));
  return rounded.toLocaleString('en-US', { maximumSignificantDigits: 16 });
}

export function keyFigures({
  instance,
  options,
  sides,
  blocking,
  stable,
  isCompared,
}: Subject): Markup {
  const { group, tally, stableTally } = sides[0];
  const firsts = (counts: Int32Array): string => figure(counts[1] ?? 0);
  const baseline = isCompared ? stable : null;
  const { tied } = blocking;
  const throughTies = tied.length > 0 ? `${figure(tied.length)} through ties` : null;
  return markup`<dl class="figures">${[
    sides.map(placedCard),
    card(
      [groupName(group), ': first choices'],
      firsts(tally.seatsByRank),
      stableTally && `if stable: ${firsts(stableTally.seatsByRank)}`,
    ),
    card('Blocking pairs', figure(blocking.count), throughTies ?? (baseline && 'if stable: 0')),
    instance.costs &&
      card(
        'Total cost',
        costOf(instance, options.matching),
        baseline && `if stable: ${costOf(instance, baseline.matching)}`,
      ),
  ]}</dl>`;
}
