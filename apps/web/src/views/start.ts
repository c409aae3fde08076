// The start page: the projects in this browser, and the ways to begin one.
import { counted } from '@popmatch/graph-core/text';
import { blankProject, type Card } from '@popmatch/project';
import { button, focusOn, hint, save } from '@popmatch/ui';
import { h, type VNode, type VNodeChild } from 'vue';
import { filesOf, type Job, JOBS } from '../jobs.js';
import type { Shell } from '../state/shell.js';
import { Bring } from './bring.js';
import { actions, card, checkbox, goTo, heading } from './parts.js';

const STAGES: Record<Card['stage'], string> = {
  empty: 'No data yet',
  data: 'Not allocated yet',
  allocated: 'Allocated',
  published: 'Published',
};

function projectItem(shell: Shell, project: Card): VNode {
  const { id, title, people, stage, changedAt, isSaved } = project;
  const remove = (): void => {
    const loss = isSaved
      ? 'The file that you saved stays.'
      : 'Its latest state is in no file, so it will be lost.';
    if (!confirm(`Delete “${title}” from this browser? ${loss}`)) return;
    focusOn('h1');
    void shell.remove(project);
  };
  const date = new Date(changedAt).toLocaleDateString('en-GB', { dateStyle: 'medium' });
  const labelled = (label: string): object => ({ key: label, 'aria-label': `${label}: ${title}` });
  return h('li', { key: id }, [
    h('div', [
      h('h3', title),
      hint(`${STAGES[stage]} · ${counted(people, 'person', 'people')} · changed ${date}`),
    ]),
    actions(
      button(
        'Open',
        () => goTo(shell, stage === 'empty' || stage === 'data' ? 'Data' : 'Adjust', id),
        { class: 'is-primary', ...labelled('Open') },
      ),
      button('Copy for next year', () => shell.copyForNextYear(project), {
        ...labelled('Copy for next year'),
      }),
      button('Delete', remove, { class: 'is-quiet is-danger', ...labelled('Delete') }),
    ),
  ]);
}

function jobCard(shell: Shell, job: Job): VNode {
  const { title, about, name } = job;
  const template = async (): Promise<void> => {
    const blob = await shell.ask(shell.engine.run('template', filesOf(job)));
    if (blob) save(`${name.toLowerCase().replace(' ', '-')}-template.xlsx`, blob);
  };
  const example = (): Promise<void> =>
    shell.create({
      project: blankProject(name),
      intake: { files: filesOf(job), fixes: [], decisions: {} },
    });
  return h('li', { class: 'card job' }, [
    h('h3', title),
    h('p', about),
    actions(
      button('Try it', example, { 'aria-label': `Try it: ${title}` }),
      button('Template', template, { class: 'is-quiet', 'aria-label': `Template: ${title}` }),
    ),
  ]);
}

function keepingCard(shell: Shell): VNodeChild {
  const { keeping, cards } = shell.state;
  const toggle = (event?: Event): void => {
    const question =
      'Erase all projects from this browser? They stay on this page until you close it, so that you can save them to files.';
    if (keeping.mode === 'nothing' || cards.length === 0 || confirm(question))
      void shell.switchKeeping();
    else if (event) (event.target as HTMLInputElement).checked = false;
  };
  return (
    keeping.mode !== 'barred' &&
    card('Where your work is kept', [
      hint(
        'Projects stay in this browser until you delete them. If this page was opened from disk, Chrome and Edge let any other local web page read them. Safari and private windows discard them.',
      ),
      checkbox('Keep nothing in this browser', keeping.mode === 'nothing', toggle),
    ])
  );
}

export function startPage(shell: Shell): VNodeChild[] {
  const { cards } = shell.state;
  return [
    heading(
      'Place people by their choices',
      'Bring the answers to your form. You get an allocation that you can defend, and a reason for everyone who asks.',
      button('Start with no file', () => shell.create({ project: blankProject('New project') })),
    ),
    cards.length > 0 &&
      card('Your projects', [
        h(
          'ul',
          { class: 'downloads' },
          cards.map((each) => projectItem(shell, each)),
        ),
      ]),
    h(Bring, {
      shell,
      about:
        'An export of Google Forms, Microsoft Forms or Qualtrics, any spreadsheet, a table of places, or a project that you saved.',
    }),
    h('h2', { class: 'section' }, 'Or start from an example'),
    h(
      'ul',
      { class: 'jobs' },
      JOBS.map((job) => jobCard(shell, job)),
    ),
    keepingCard(shell),
  ];
}
