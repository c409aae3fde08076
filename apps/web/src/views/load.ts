// Step 1: files, pasted cells, an example, or a saved project.
import { button, hint, optionsOf, removeButton, save, select, valueOf } from '@popmatch/ui';
import { defineComponent, h, ref, type VNode, type VNodeChild } from 'vue';
import { filesOf, isExample, type Job, JOBS } from '../jobs.js';
import type { Upload, Work } from '../protocol.js';
import type { Session } from '../state/session.js';
import { afresh, blankWork, uploadOf, withFiles, workOfProject } from '../state/work.js';
import { FILE_ROLES } from '../wording.js';
import { actions, card, filePicker, goTo, heading, nextButton } from './parts.js';

function refuse({ state }: Session, file: string, problem: string, mend: string): void {
  state.fault = { code: 'FILE', problem, advice: [mend], place: { file } };
}

export async function readUpload(session: Session, file: File): Promise<Upload | undefined> {
  const bytes = await file.arrayBuffer().catch(() => undefined);
  if (bytes) return uploadOf(file.name, new Uint8Array(bytes));
  refuse(
    session,
    file.name,
    'It cannot be read.',
    'If it is a folder, add the files that it holds.',
  );
  return undefined;
}

async function start(session: Session, work: Work): Promise<void> {
  await session.change(work, work.result !== undefined);
  if (!session.state.fault) goTo(session, session.state.allocation ? 'Allocate' : 'Review');
}

/** Whoever has tried an example and then brings their own files is done with the example. */
function withOwnFiles(work: Work, uploads: readonly Upload[]): Work {
  return afresh(withFiles(isExample(work.files) ? blankWork() : work, uploads));
}

export async function takeFiles(session: Session, files: readonly File[]): Promise<void> {
  const uploads = await Promise.all(files.map((file) => readUpload(session, file)));
  if (!uploads.every((upload) => upload !== undefined) || uploads.length === 0) return;
  const project = await session.ask(session.engine.run('open', uploads[0]));
  if (project === null) return start(session, withOwnFiles(session.state.work, uploads));
  if (project) return start(session, workOfProject(project));
}

function fileList(session: Session): VNodeChild {
  const { work } = session.state;
  const setFiles = (files: readonly Upload[]): void =>
    void session.change(files.length > 0 ? afresh(withFiles({ ...work, files }, [])) : blankWork());
  const rows = work.files.map((file, at) =>
    h('li', { key: file.id }, [
      h('span', { class: 'file-name' }, file.name),
      at > 0 &&
        button(
          'Move up',
          () => setFiles(work.files.toSpliced(at - 1, 2, file, work.files[at - 1])),
          { class: 'is-quiet', 'aria-label': `Move up ${file.name}` },
        ),
      select(`What ${file.name} holds`, optionsOf(FILE_ROLES), file.role, (role) =>
        setFiles(work.files.with(at, { ...file, role })),
      ),
      removeButton(file.name, () => setFiles(work.files.toSpliced(at, 1)), 'h1'),
    ]),
  );
  return (
    rows.length > 0 &&
    card('Your files', [
      h('ul', { class: 'files' }, rows),
      rows.length > 1 && hint('The people to be placed come first.'),
    ])
  );
}

function jobCard(session: Session, job: Job): VNode {
  const { title, about, name } = job;
  const template = async (): Promise<void> => {
    const blob = await session.ask(session.engine.run('template', filesOf(job)));
    if (blob) save(`${name.toLowerCase()}-template.xlsx`, blob);
  };
  const example = (): Promise<void> =>
    start(session, { ...blankWork(), title: name, files: filesOf(job) });
  return h('li', { class: 'card job' }, [
    h('h3', title),
    h('p', about),
    actions(
      button('Try it', example, { 'aria-label': `Try it: ${title}` }),
      button('Template', template, { class: 'is-quiet', 'aria-label': `Template: ${title}` }),
    ),
  ]);
}

export const Load = defineComponent(
  ({ session }: { session: Session }) => {
    const pasted = ref('');
    const addPasted = (): void => {
      const { work } = session.state;
      const free = work.files
        .map((_, at) => at + 2)
        .find((at) => !work.files.some(({ name }) => name === `Pasted cells ${at}`));
      const name = work.files.some((file) => file.name === 'Pasted cells')
        ? `Pasted cells ${free}`
        : 'Pasted cells';
      if (pasted.value.trim() === '') return;
      void start(
        session,
        withOwnFiles(work, [uploadOf(name, new TextEncoder().encode(pasted.value))]),
      );
      pasted.value = '';
    };
    return () => [
      heading(
        'Place people by their choices',
        'Bring the answers to your form. You get an allocation that you can defend, and a reason for everyone who asks.',
        session.canOpen('Review') && nextButton(session, 'Review', 'Review the data'),
      ),
      fileList(session),
      h('div', { class: 'columns' }, [
        card(
          'Drop your files here',
          [
            h(
              'p',
              'An export of Google Forms, Microsoft Forms or Qualtrics, any spreadsheet, or a project that you saved. A table of seats can come with it.',
            ),
            filePicker('Choose files', (files) => takeFiles(session, files), {
              multiple: true,
              class: 'is-primary',
            }),
          ],
          { class: 'drop' },
        ),
        card('Or paste cells', [
          h('textarea', {
            'aria-label': 'Cells from a spreadsheet',
            placeholder:
              'Copy the cells in your spreadsheet, with their headers, and paste them here.',
            rows: 4,
            spellcheck: false,
            value: pasted.value,
            onInput: (event: Event) => (pasted.value = valueOf(event)),
          }),
          actions(
            button('Add these cells', addPasted, { 'aria-disabled': pasted.value.trim() === '' }),
          ),
        ]),
      ]),
      h('h2', { class: 'section' }, 'Or start from an example'),
      h(
        'ul',
        { class: 'jobs' },
        JOBS.map((job) => jobCard(session, job)),
      ),
    ];
  },
  { props: ['session'] },
);
