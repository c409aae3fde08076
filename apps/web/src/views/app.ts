// The frame: the steps, what is running, what went wrong, and the step in hand.
import { chosenBy } from '@popmatch/project';
import { button, focusOn } from '@popmatch/ui';
import { h, type VNode, type VNodeChild } from 'vue';
import { saveProject, takeFiles } from '../state/files.js';
import { type Shell, type Step, STEPS } from '../state/shell.js';
import { adjustStep } from './adjust.js';
import { allocateStep } from './allocate.js';
import { changeCard } from './changes.js';
import { collectStep } from './collect.js';
import { dataStep } from './data/data.js';
import { faultBox } from './fault.js';
import { actions, goTo, notice, type Scene } from './parts.js';
import { shareStep } from './share.js';
import { startPage } from './start.js';

/** The first of a step's parts is its heading. */
const BODIES: Record<Step, (scene: Scene) => VNodeChild[]> = {
  Data: dataStep,
  Collect: collectStep,
  Allocate: allocateStep,
  Adjust: adjustStep,
  Share: shareStep,
};

function canOpen({ desk }: Scene, step: Step): boolean {
  const { tables } = desk.setup;
  if (step === 'Collect') return tables[chosenBy(tables, 'people')].length > 0;
  if (step === 'Allocate') return tables.people.length > 0 || !!desk.project.result;
  return step === 'Data' || !!desk.project.result?.pairs;
}

function steps(scene: Scene, current: Step): VNode {
  const items = STEPS.map((step, at) => {
    const isOpen = canOpen(scene, step);
    const attributes = {
      type: 'button',
      'aria-current': step === current ? 'step' : undefined,
      'aria-disabled': !isOpen,
      onClick: () => isOpen && goTo(scene.shell, step),
    };
    return h('li', h('button', attributes, [h('span', { 'aria-hidden': true }, at + 1), step]));
  });
  return h('nav', { 'aria-label': 'Steps' }, h('ol', items));
}

function header(scene: Scene, step: Step): VNode {
  const { shell, desk, state } = scene;
  return h('header', [
    h(
      'button',
      {
        type: 'button',
        class: 'brand link',
        'aria-label': 'popmatch: all projects',
        onClick: () => goTo(shell, 'Data', ''),
      },
      '‹ popmatch',
    ),
    steps(scene, step),
    actions(
      button('Undo', () => desk.undo(), {
        class: 'is-quiet',
        'aria-disabled': state.history.length === 0,
      }),
      button('Save to a file', () => saveProject(desk)),
    ),
  ]);
}

function standing({ desk, state }: Scene): VNode {
  const { title, published } = desk.project;
  const saved =
    state.saved === desk.project
      ? 'Saved to a file'
      : state.saved
        ? 'Changed since it was saved to a file'
        : 'Not saved to a file yet';
  return h('p', { class: 'standing' }, [
    h('strong', title),
    published && h('span', { class: 'tag' }, 'Published'),
    h('span', saved),
  ]);
}

function status(shell: Shell): VNode {
  const { open, progress, working, isStopping } = shell.state;
  const [isBusy, isSolving] = [working > 0 || !!open?.busy, open?.busy === 'solving'];
  const stop = (): void => {
    shell.stop();
    focusOn('h1');
  };
  return h('div', { class: ['status', { 'is-busy': isBusy }] }, [
    h(
      'p',
      { role: 'status' },
      isBusy ? (isStopping ? 'Stopping…' : isSolving ? 'Allocating…' : 'Working…') : '',
    ),
    isBusy &&
      h('progress', {
        'aria-label': 'Progress',
        ...(progress?.fraction !== undefined && { value: progress.fraction }),
      }),
    isSolving && !isStopping && button('Stop', stop),
  ]);
}

function notices(shell: Shell): VNodeChild[] {
  const { open, isOpenElsewhere } = shell.state;
  const { fault, notice: text } = open ?? shell.state;
  const warnings = [
    text,
    isOpenElsewhere &&
      'This project is open in another tab too. A change in one shows in the other.',
    open?.isKept === false &&
      'This browser could not keep your last change. Save the project to a file.',
  ];
  return [
    fault && faultBox(fault),
    ...warnings.map((each) => each && notice('warning', h('p', { role: 'status' }, each))),
  ];
}

const KEEPING = {
  browser:
    'Projects are kept in this browser. Safari and private windows discard them, so save yours to a file.',
  nothing: 'Nothing is kept in this browser. Save your project to a file before you leave.',
  barred: 'This browser cannot keep your work, so save your project to a file before you leave.',
};

export function app(shell: Shell): VNode {
  const { open, working, keeping, step: asked } = shell.state;
  const scene = open && shell.desk && { shell, desk: shell.desk, state: open };
  const step = scene && canOpen(scene, asked) ? asked : 'Data';
  const [title, ...body] = scene ? BODIES[step](scene) : startPage(shell);
  // A file dropped anywhere is taken, where the browser would otherwise leave the page to show it.
  const onDrop = (event: DragEvent): void => {
    event.preventDefault();
    void takeFiles(shell, [...(event.dataTransfer?.files ?? [])]);
  };
  return h(
    'div',
    { class: 'frame', onDrop, onDragover: (event: Event) => event.preventDefault() },
    [
      scene ? header(scene, step) : h('header', h('p', { class: 'brand' }, 'popmatch')),
      h('main', { 'data-busy': working > 0 || !!(open?.busy ?? open?.isKeeping) }, [
        status(shell),
        scene && standing(scene),
        title,
        notices(shell),
        scene && !(step === 'Data' && open.work.intake) && changeCard(scene),
        h('div', { class: 'stack', key: `${open?.id} ${step}` }, body),
      ]),
      h(
        'footer',
        `Nothing leaves this computer: the page cannot reach the network. ${KEEPING[keeping.mode]}`,
      ),
    ],
  );
}
