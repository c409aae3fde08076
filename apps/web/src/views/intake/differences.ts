// What the files would change in the project's own tables. Each difference can be left.
import { asShown } from '@popmatch/graph-core/internal/messages';
import { figure } from '@popmatch/graph-core/text';
import {
  type Decision,
  decisionOn,
  type Decisions,
  type Difference,
  type IntakeView,
  isOtherMarket,
  nounFor,
  type Tables,
} from '@popmatch/project';
import { hint, type Option, select } from '@popmatch/ui';
import { h, type VNodeChild } from 'vue';
import { capitalized } from '../../wording.js';
import { LongTable } from '../long-table.js';
import { card, notice } from '../parts.js';

const ORDER = ['changed', 'gone', 'new'] as const;

function choicesOn({ is, side }: Difference): Option<Decision>[] {
  if (is === 'new')
    return [
      ['take', 'Add'],
      ['leave', 'Leave out'],
    ];
  if (is === 'gone')
    return [
      ['take', 'Goes if you replace'],
      ['leave', 'Stays'],
    ];
  const both: Option<Decision>[] = side === 'people' ? [['both', 'It is somebody else']] : [];
  return [['take', 'Take the file’s'], ['leave', 'Keep mine'], ...both];
}

export function differencesCard(
  own: Tables,
  { incoming, differences }: NonNullable<IntakeView['ready']>,
  decisions: Decisions,
  decide: (decisions: Decisions) => void,
): VNodeChild {
  if (own.people.length + own.places.length === 0) return null;
  if (isOtherMarket(own, incoming))
    return notice(
      'warning',
      h(
        'p',
        'These files are another kind of job than this project, so they cannot be merged with it. To keep both, cancel, and drop them on the start page.',
      ),
    );
  const rows = differences.toSorted(
    (a, b) =>
      Number(b.isAgainstHand) - Number(a.isAgainstHand) ||
      ORDER.indexOf(a.is) - ORDER.indexOf(b.is),
  );
  const countOf = (kind: Difference['is']): number => rows.filter(({ is }) => is === kind).length;
  const cellsOf = (at: number): VNodeChild[] => {
    const { key, name, side, is, details, isAgainstHand } = rows[at];
    const typed =
      isAgainstHand &&
      h('span', { class: 'tag is-warning' }, is === 'gone' ? 'You added it' : 'You edited it');
    const choose = (decision: Decision): void => decide({ ...decisions, [key]: decision });
    return [
      asShown(name),
      capitalized(is) +
        (side === 'people' ? '' : ` (${side === 'rules' ? side : nounFor(incoming.tables, side)})`),
      h('span', { title: details.join('; ') }, [typed, details.join('; ')]),
      select(
        `What to do with ${asShown(name)}`,
        choicesOn(rows[at]),
        decisionOn(rows[at], decisions),
        choose,
      ),
    ];
  };
  return card('What would change', [
    h(
      'p',
      h(
        'strong',
        `${figure(countOf('new'))} new, ${figure(countOf('changed'))} changed, ${figure(countOf('gone'))} gone`,
      ),
    ),
    countOf('gone') > 0 &&
      hint(
        'Add, or replace? “Add” keeps those who are not in the files, as for a late answer or another class. “Replace” takes them out.',
      ),
    rows.length > 0 &&
      h(LongTable, {
        class: 'differences',
        label: 'Differences',
        headings: ['Name', 'What', 'Details', 'Your choice'],
        count: rows.length,
        cellsOf,
        keyOf: (at: number) => rows[at].key,
      }),
  ]);
}
