// The frame: the steps, what is running, what went wrong, and the step in hand.
import { button, focusOn, placeWords } from '@popmatch/ui';
import { h, type VNode, type VNodeChild } from 'vue';
import type { Kind } from 'popmatch';
import { type Session, type Step, STEPS } from '../state/session.js';
import { afresh } from '../state/work.js';
import { KIND_LABELS, withControls } from '../wording.js';
import { Adjust } from './adjust.js';
import { allocateStep } from './allocate.js';
import { Load, takeFiles } from './load.js';
import { actions, goTo } from './parts.js';
import { reviewStep } from './review.js';
import { shareStep } from './share.js';

const BODIES: Record<Step, (session: Session) => VNodeChild> = {
  Load: (session) => h(Load, { session }),
  Review: reviewStep,
  Allocate: allocateStep,
  Adjust: (session) => h(Adjust, { session }),
  Share: shareStep,
};

function steps(session: Session): VNode {
  const items = STEPS.map((step, at) => {
    const isOpen = session.canOpen(step);
    const attributes = {
      type: 'button',
      'aria-current': step === session.state.step ? 'step' : undefined,
      'aria-disabled': !isOpen,
      onClick: () => isOpen && goTo(session, step),
    };
    return h('li', h('button', attributes, [h('span', { 'aria-hidden': true }, at + 1), step]));
  });
  return h('nav', { 'aria-label': 'Steps' }, h('ol', items));
}

function header(session: Session): VNode {
  const { history, work } = session.state;
  const clear = (): void => {
    if (
      !confirm('Erase the files and the allocation from this browser? Files that you saved stay.')
    )
      return;
    void session.clear();
    focusOn('h1');
  };
  return h('header', [
    h('p', { class: 'brand' }, 'popmatch'),
    steps(session),
    actions(
      button('Undo', () => history.length > 0 && session.undo(), {
        class: 'is-quiet',
        'aria-disabled': history.length === 0,
      }),
      button('Clear', () => work.files.length > 0 && clear(), {
        class: 'is-quiet',
        'aria-disabled': work.files.length === 0,
      }),
    ),
  ]);
}

const DOING = { reading: 'Reading…', solving: 'Allocating…', stopping: 'Stopping…' };

function status(session: Session): VNode {
  const { busy, progress } = session.state;
  const stop = (): void => {
    session.stop();
    focusOn('h1');
  };
  return h('div', { class: ['status', { 'is-busy': busy }] }, [
    h('p', { role: 'status' }, busy && DOING[busy]),
    busy === 'solving' && progress && h('p', { class: 'ui-hint' }, progress.stage),
    busy &&
      h('progress', {
        'aria-label': 'Progress',
        ...(progress?.fraction !== undefined && { value: progress.fraction }),
      }),
    busy === 'solving' && button('Stop', stop),
  ]);
}

function faultBox(session: Session): VNodeChild {
  const { fault, work } = session.state;
  if (!fault) return null;
  const where = placeWords({ ...fault.place, path: undefined });
  const mends = fault.advice.flatMap((piece) => {
    if (typeof piece === 'string') return [];
    const { option, value: voters } = piece;
    const kind = option === 'kind' && (voters as Kind | undefined);
    if (kind) return button(KIND_LABELS[kind], () => session.change(afresh(work, { kind }), true));
    const alone = { ...afresh(work), settings: { ...work.settings, voters } };
    return option === 'voters' && voters
      ? button(`Let only ${voters} have a say`, () => session.change(alone, true))
      : [];
  });
  const show = ({ el }: VNode): void => (el as HTMLElement).scrollIntoView({ block: 'nearest' });
  return h(
    'div',
    { class: 'notice is-error', role: 'alert', key: fault.problem, onVnodeMounted: show },
    [
      h('p', [h('strong', fault.problem), ' ', withControls(fault.advice)]),
      where && h('p', { class: 'ui-hint' }, where),
      mends.length > 0 && actions(...mends),
    ],
  );
}

export function app(session: Session): VNode {
  const { step, busy, isKept } = session.state;
  // A file dropped anywhere is taken, where the browser would otherwise leave the page to show it.
  const onDrop = (event: DragEvent): void => {
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0 && step === 'Load') void takeFiles(session, files);
  };
  const kept = isKept
    ? 'Your work is kept in this browser until you press Clear.'
    : 'This browser cannot keep your work, so save the project before you leave.';
  return h(
    'div',
    { class: 'frame', onDrop, onDragover: (event: Event) => event.preventDefault() },
    [
      header(session),
      h('main', { 'data-busy': busy !== undefined }, [
        status(session),
        faultBox(session),
        BODIES[step](session),
      ]),
      h('footer', `Nothing leaves this computer: the page cannot reach the network. ${kept}`),
    ],
  );
}
