// Step 5: the files that go out, parted by who may see them.
import { asShown } from '@popmatch/graph-core/internal/messages';
import { counted, nameList } from '@popmatch/graph-core/text';
import { type Download, listedIn, markedTold, untoldIn } from '@popmatch/project';
import { button, focusOn, hint, save } from '@popmatch/ui';
import { h, type VNode, type VNodeChild } from 'vue';
import { saveProject, stemOf } from '../state/files.js';
import { publishButton } from './adjust.js';
import { Letters } from './letters.js';
import { actions, card, checkbox, heading, notice, type Scene } from './parts.js';

const FORMATS = { xlsx: 'Excel', csv: 'CSV', html: 'Web page' };

function item(title: string, about: VNodeChild, buttons: VNodeChild[]): VNode {
  return h('li', { key: title }, [
    h('div', [h('h3', title), h('div', { class: 'ui-hint' }, [about])]),
    actions(...buttons),
  ]);
}

function downloads(
  { shell, desk }: Scene,
  title: string,
  about: VNodeChild,
  ...names: Download[]
): VNode {
  const buttons = names.map((name) => {
    const format = FORMATS[name.split('.')[1] as keyof typeof FORMATS];
    const get = async (): Promise<void> => {
      const date = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
      const blob = await shell.ask(shell.engine.run('download', desk.project, name, date));
      if (blob) save(`${stemOf(desk.project)}-${name}`, blob);
    };
    return button(format, get, { 'aria-label': `${title}: ${format}` });
  });
  return item(title, about, buttons);
}

function columnChoice({ desk }: Scene): VNodeChild {
  const [{ columns }, listed] = [desk.project.tables, listedIn(desk.project)];
  const toggle = (header: string): Promise<boolean> =>
    desk.amend((project) => ({
      ...project,
      listed: listed.includes(header)
        ? listed.filter((each) => each !== header)
        : [...listed, header],
    }));
  const boxes = columns.map(({ header }) =>
    checkbox(header, listed.includes(header), () => toggle(header)),
  );
  return boxes.length > 0
    ? ['Who is with whom, and these columns:', h('div', { class: 'ui-row' }, boxes)]
    : 'Who is with whom.';
}

function changedLetters(scene: Scene): VNodeChild {
  const { desk } = scene;
  const names = untoldIn(desk.project);
  const told = (): Promise<void> => desk.amend(markedTold).then(() => focusOn('h1'));
  const about = [
    `${counted(names.length, 'place has', 'places have')} changed since people were told: ${nameList(names.map(asShown), 8)}. `,
    button('They have been told', told, { class: 'is-quiet' }),
  ];
  return (
    names.length > 0 &&
    downloads(
      scene,
      'Letters for those whose place changed',
      about,
      'changed-letters.xlsx',
      'changed-letters.csv',
    )
  );
}

function oddsFiles(scene: Scene): VNodeChild {
  const about =
    'Each person’s chances. They are the same for every seed, so you can send them first and set the seed in public.';
  return (
    scene.desk.project.result?.lottery && downloads(scene, 'Odds', about, 'odds.xlsx', 'odds.csv')
  );
}

export function shareStep(scene: Scene): VNodeChild[] {
  const { desk } = scene;
  const { tables, published: publication, pending } = desk.project;
  const hasFormulaStart = [...tables.people, ...tables.places].some(({ name, facts = [] }) =>
    [name, ...facts].some((text) => /^[=+@-]/.test(text)),
  );
  return [
    heading(
      'Share the allocation',
      'Take the list and the letters for those who took part, and the report for the committee.',
      publishButton(scene),
    ),
    !publication &&
      notice(
        'warning',
        h(
          'p',
          'This is still a draft. Publish it before you send anything, so that a later change moves nobody unasked.',
        ),
      ),
    pending && notice('warning', h('p', 'These files show the allocation without the proposal.')),
    h('div', { class: 'columns' }, [
      card('For the participants', [
        notice('good', h('p', 'The list and the rosters show nobody’s rank.')),
        h('ul', { class: 'downloads' }, [
          changedLetters(scene),
          oddsFiles(scene),
          downloads(scene, 'List', columnChoice(scene), 'list.xlsx', 'list.csv', 'list.html'),
          downloads(
            scene,
            'Rosters',
            'Each place with those whom it got.',
            'rosters.xlsx',
            'rosters.csv',
          ),
          downloads(
            scene,
            'Letters',
            'For a mail merge: a row for each person, with their own letter. Send each their own row only.',
            'letters.xlsx',
            'letters.csv',
          ),
        ]),
        hasFormulaStart &&
          hint(
            'For a mail merge, take Excel. In CSV, a cell such as +44 20 7946 0000 gets an apostrophe, so that it is not run as a formula.',
          ),
      ]),
      card('For the committee', [
        notice('warning', h('p', 'These hold everyone’s choices. Do not send them on.')),
        h('ul', { class: 'downloads' }, [
          downloads(
            scene,
            'Report',
            'Dated and ready to print, with what was proved.',
            'report.html',
          ),
          downloads(scene, 'Full table', 'Every pair with its ranks.', 'assignment.xlsx'),
          item(
            'Project',
            'Everything in one file. Drop it on this page to go on, or check it with “popmatch verify”.',
            [button('Save the project', () => saveProject(desk))],
          ),
        ]),
      ]),
    ]),
    h(Letters, { scene }),
  ];
}
