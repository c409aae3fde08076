// The rules that are in force, and what the latest change did.
import { asShown } from '@popmatch/graph-core/internal/messages';
import { counted, figure } from '@popmatch/graph-core/text';
import { button, hint, removeButton } from '@popmatch/ui';
import type { Move } from 'popmatch';
import { h, type VNode, type VNodeChild } from 'vue';
import type { Allocation, Plan, Row } from '../protocol.js';
import type { Session } from '../state/session.js';
import { adjusted } from '../state/work.js';
import { actions, card } from './parts.js';

const SHOWN_MOVES = 40;

function difference(now: number, before: number): string {
  return now === before
    ? `still ${figure(now)}`
    : `${figure(now)}, ${now > before ? 'up' : 'down'} from ${figure(before)}`;
}

function moveItem({ agent, from, to }: Move): VNode {
  return h('li', [
    h('strong', agent),
    ` ${from.join(', ') || 'no place'} → ${to.join(', ') || 'no place'}`,
  ]);
}

export function changeCard(session: Session, { change, profile }: Allocation): VNodeChild {
  if (!change || !profile) return null;
  const { work } = session.state;
  const { moved, newlyPlaced } = change.moves;
  const moves = [...moved, ...newlyPlaced];
  const { holds, before } = work.plan;
  const who =
    moved.length === 0
      ? 'Nobody who had a place has moved.'
      : `${counted(moved.length, 'person', 'people')} moved.`;
  const cost = `Placed: ${difference(profile.placed, change.placedBefore)}. First choices: ${difference(profile.rankCounts[0] ?? 0, change.firstsBefore)}.`;
  const toggle = (): Promise<void> =>
    session.change(adjusted(work, { before, holds: !holds }), true);
  return card(
    'What the last change did',
    [
      h('p', [h('strong', who), ` ${cost}`]),
      moves.length > 0 &&
        h('ul', { class: 'moves' }, [
          ...moves.slice(0, SHOWN_MOVES).map(moveItem),
          moves.length > SHOWN_MOVES && h('li', `and ${figure(moves.length - SHOWN_MOVES)} more`),
        ]),
      actions(
        button(holds ? 'Let others move' : 'Keep everyone else in place', toggle, { key: 'hold' }),
        button('Undo this change', () => session.undo(), { class: 'is-quiet' }),
      ),
      holds &&
        hint(
          'Everyone else is held in place, now and at later changes. The guarantee covers only the seats that are left.',
        ),
    ],
    { class: 'change', tabindex: -1 },
  );
}

export function rulesCard(session: Session): VNode {
  const { work, allocation } = session.state;
  const { people = [], places = [] } = allocation ?? {};
  const { plan } = work;
  // Whoever has withdrawn has no row, and a whole number is shown as a sheet shows it.
  const labelIn = (rows: readonly Row[], name: string): string =>
    rows.find((row) => row.name === name)?.label ?? asShown(name);
  const both = ([a, b]: readonly string[], word: string): string =>
    `${labelIn(people, a)} ${word} ${labelIn(places.length > 0 ? places : people, b)}`;
  const rules: [string, Partial<Plan>][] = [
    ...plan.pin.map((pair, at): [string, Partial<Plan>] => [
      both(pair, 'is pinned to'),
      { pin: plan.pin.toSpliced(at, 1) },
    ]),
    ...plan.exclude.map((pair, at): [string, Partial<Plan>] => [
      both(pair, 'is kept from'),
      { exclude: plan.exclude.toSpliced(at, 1) },
    ]),
    ...plan.withdraw.map(({ name }, at): [string, Partial<Plan>] => [
      `${labelIn([], name)} has withdrawn`,
      { withdraw: plan.withdraw.toSpliced(at, 1) },
    ]),
  ];
  const items = rules.map(([text, change]) =>
    h('li', { key: text }, [
      h('span', text),
      removeButton(
        `the rule: ${text}`,
        () => void session.change(adjusted(work, change), allocation !== undefined),
        'h1',
      ),
    ]),
  );
  return card('Your rules', [
    items.length > 0
      ? h('ul', { class: 'rules' }, items)
      : hint('None yet. Open a name to make one.'),
  ]);
}
