// Every problem in the files, each with its cells and its mends.
import type { Finding, Fix, Inspection, TableView } from '@popmatch/formats';
import { figure } from '@popmatch/graph-core/text';
import { button, focusOn, hint, placeWords } from '@popmatch/ui';
import { h, type VNode, type VNodeChild } from 'vue';
import { plainly, withControls } from '../../wording.js';
import { actions, card } from '../parts.js';

const SHOWN_PLACES = 4;

function where({ places, count }: Finding): string {
  const [first, ...others] = places.slice(0, SHOWN_PLACES);
  const rest = others.map((place) =>
    placeWords(place.file === first.file ? { ...place, file: undefined, sheet: undefined } : place),
  );
  const more =
    count > SHOWN_PLACES && places.length > SHOWN_PLACES
      ? [`${figure(count - SHOWN_PLACES)} more`]
      : [];
  return first ? [placeWords(first), ...rest, ...more].join('; ') : '';
}

export function leaveOut(
  { file, sheet }: TableView,
  { line, row = line }: TableView['rows'][number],
): Fix {
  return { label: `Leave out row ${row}`, options: { edits: [{ file, sheet, line }] } };
}

/** Of two answers by one person, either may be the right one. */
function rowFixes({ code, problem, places: [place] }: Finding, { tables }: Inspection): Fix[] {
  const table = tables.find(({ file, sheet }) => file === place?.file && sheet === place.sheet);
  if (code !== 'DUPLICATE_AGENT' || !table) return [];
  const numbers = Array.from(problem.matchAll(/\brow (\d+)/g), ([, number]) => Number(number));
  return table.rows
    .filter(({ line, row = line }) => numbers.includes(row))
    .map((row) => leaveOut(table, row));
}

function item(finding: Finding, inspection: Inspection, mend: (fix: Fix) => void): VNode {
  const { level, problem, advice } = finding;
  const fixes = [...finding.fixes, ...rowFixes(finding, inspection)];
  const buttons = fixes.map((fix, at) => {
    const press = (): void => {
      // The button goes away with its problem.
      focusOn('h1');
      mend(fix);
    };
    return button(plainly(fix.label), press, {
      class: at === 0 && level === 'error' && 'is-primary',
    });
  });
  return h('li', { class: ['notice', `is-${level}`], key: problem }, [
    h('p', [
      h('span', { class: 'tag' }, level === 'error' ? 'Must mend' : 'Check'),
      h('strong', plainly(problem)),
      finding.fixes.length === 0 && ` ${withControls(advice)}`,
    ]),
    hint(where(finding)),
    fixes.some(({ detail }) => detail)
      ? fixes.map(({ detail = '' }, at) => actions(buttons[at], h('span', plainly(detail))))
      : buttons.length > 0 && actions(...buttons),
  ]);
}

export function findingsCard(inspection: Inspection, mend: (fix: Fix) => void): VNodeChild {
  const open = inspection.findings.filter(({ level }) => level !== 'note');
  return (
    open.length > 0 &&
    card('Problems', [
      h(
        'ul',
        { class: 'notices' },
        open.map((finding) => item(finding, inspection, mend)),
      ),
    ])
  );
}
