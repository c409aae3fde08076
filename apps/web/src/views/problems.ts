// Everything that the reading found, in one list, with the buttons that mend it.
import type { Finding, Inspection, ReadSettings } from '@popmatch/formats';
import { counted } from '@popmatch/graph-core/text';
import { button, disclosure, focusOn, placeWords } from '@popmatch/ui';
import { h, type VNode } from 'vue';
import { withControls } from '../wording.js';
import { actions, bullets, card } from './parts.js';

/** Adds to the settings by which the files are read. */
export type Mend = (options: ReadSettings) => void;

const SHOWN_PLACES = 6;

function where({ places, count }: Finding): string {
  const [first, ...others] = places.slice(0, SHOWN_PLACES);
  if (!first) return '';
  const cells = others.map((place) =>
    placeWords(
      place.file === first.file && place.sheet === first.sheet
        ? { ...place, file: undefined, sheet: undefined }
        : place,
    ),
  );
  const more = count > SHOWN_PLACES ? [`and ${count - SHOWN_PLACES} more`] : [];
  return [placeWords(first), ...cells, ...more].join('; ');
}

function item(finding: Finding, mend: Mend): VNode {
  const { level, problem, advice, fixes } = finding;
  const buttons = fixes.map(({ label, options }, at) =>
    button(
      label,
      () => {
        // The button goes away with its problem.
        focusOn('.problems');
        mend(options);
      },
      { class: at === 0 && level === 'error' && 'is-primary' },
    ),
  );
  return h('li', { class: ['notice', `is-${level}`], key: problem }, [
    h('p', [
      h('span', { class: 'tag' }, level === 'error' ? 'Must mend' : 'Check'),
      h('strong', problem),
      fixes.length === 0 && ` ${withControls(advice)}`,
    ]),
    h('p', { class: 'ui-hint' }, where(finding)),
    fixes.some(({ detail }) => detail)
      ? fixes.map(({ detail }, at) => actions(buttons[at], h('span', detail)))
      : buttons.length > 0 && actions(...buttons),
  ]);
}

export function problems({ findings }: Inspection, mend: Mend): VNode {
  const open = findings.filter(({ level }) => level !== 'note');
  const notes = findings.filter(({ level }) => level === 'note');
  return card(
    'Problems',
    [
      open.length > 0
        ? h(
            'ul',
            { class: 'notices' },
            open.map((finding) => item(finding, mend)),
          )
        : h('p', { class: 'notice is-good' }, 'None was found.'),
      notes.length > 0 &&
        disclosure('How it was read', counted(notes.length, 'note'), [
          bullets(notes.map(({ problem, advice }) => `${problem} ${withControls(advice)}`)),
        ]),
    ],
    { class: 'problems', tabindex: -1 },
  );
}
