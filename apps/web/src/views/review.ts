// Step 2: what was read, what is wrong with it, and the numbers that can be typed in.
import { type Inspection, withFix } from '@popmatch/formats';
import { counted, figure } from '@popmatch/graph-core/text';
import { hint, type Option, selectField } from '@popmatch/ui';
import { h, type VNode, type VNodeChild } from 'vue';
import type { Session } from '../state/session.js';
import { afresh } from '../state/work.js';
import { capitalized } from '../wording.js';
import { card, figures, heading, nextButton } from './parts.js';
import { type Mend, problems } from './problems.js';
import { demand, loads } from './seats.js';
import { tables } from './tables.js';

const MARKETS = {
  'one-sided': 'Only one side ranks.',
  'two-sided': 'Both sides rank.',
  supervisors: 'People rank places, and supervisors rank people.',
  roommates: 'One group, to be paired among themselves.',
};

function counts({ groups: [people, places], pools }: Inspection): VNode {
  return figures([
    [capitalized(people.noun ?? 'people'), people.count],
    !!places && [capitalized(places.noun ?? 'places'), places.count],
    !!places && ['Seats', places.seats],
    pools.length > 0 && ['Supervisors', pools.length],
  ]);
}

function meaning(session: Session, { groups, market }: Inspection): VNode {
  const { work } = session.state;
  const nouns = groups.map(({ name, noun }) => noun ?? name);
  const only = (side: number): Option<string> => [groups[side].name, `Only ${nouns[side]}`];
  const isOneSided = market === 'one-sided' && !work.settings.voters;
  const unlisted: Option<string | undefined>[] = [
    [undefined, 'No: unlisted means never'],
    ...(groups.length === 1 || market === 'one-sided'
      ? [[groups.length === 1 ? 'all' : groups[0].name, 'Yes: they would take any'] as const]
      : [
          ...groups.map(({ name }, side): Option<string> => [
            name,
            `For the lists of ${nouns[side]}`,
          ]),
          ['all', 'For everyone'] as const,
        ]),
  ];
  const voters: Option<string | undefined>[] = [
    [undefined, 'Both sides'],
    only(0),
    ...(market === 'two-sided' ? [only(1)] : []),
  ];
  return card('What the lists mean', [
    h('div', { class: 'ui-row' }, [
      selectField(
        'Count unlisted names as last',
        unlisted,
        work.plan.unlistedLast,
        (unlistedLast) => void session.change(afresh(work, { unlistedLast })),
      ),
      groups.length === 2 &&
        !isOneSided &&
        selectField(
          'Who has a say',
          voters,
          work.settings.voters,
          (name) =>
            void session.change({ ...afresh(work), settings: { ...work.settings, voters: name } }),
        ),
    ]),
    hint('People who list their top three rarely mean that they refuse all the rest.'),
  ]);
}

export function reviewStep(session: Session): VNodeChild {
  const { work, inspection } = session.state;
  if (!inspection) return heading('Check what was read', 'Nothing could be read yet.');
  const mend: Mend = (options) =>
    void session.change({
      ...afresh(work),
      settings: withFix(work.settings, { label: '', options }),
    });
  const errors = inspection.findings.filter(({ level }) => level === 'error').length;
  const { market, groups } = inspection;
  const [people, places] = groups;
  const readiness =
    places && places.seats < people.count
      ? `It has only ${counted(places.seats, 'seat')} for ${figure(people.count)}, so check the seats below.`
      : 'It is ready to allocate.';
  const lead = `${market ? MARKETS[market] : ''} ${errors > 0 ? `Mend ${counted(errors, 'problem')} to go on.` : readiness}`;
  return [
    heading(
      'Check what was read',
      lead.trim(),
      nextButton(session, 'Allocate', 'Go on to allocate'),
    ),
    groups.length > 0 && counts(inspection),
    inspection.isReady && hint(inspection.readBack ?? ''),
    problems(inspection, mend),
    demand(inspection, mend),
    loads(inspection, mend),
    groups.length > 0 && meaning(session, inspection),
    tables(inspection, mend),
  ];
}
