// The verdict, the picture, the table and the reasons.
import { button, focusOn } from '@popmatch/ui';
import type { Words } from 'popmatch';
import { proofLines } from 'popmatch/internal';
import { h, type VNode, type VNodeChild } from 'vue';
import { matchingOf, type Workbench, type Shown, type State } from '../workbench.js';
import { isAboutRules, withControls } from '../wording/controls.js';
import { wordsOfFormula } from '../wording/formula.js';
import { Assignment } from './assignment.js';
import { downloads } from './downloads.js';
import { faultBox, isChoice } from './fault.js';
import { Picture } from './picture.js';
import { ballots, standing } from './vote.js';

const MARKS = { yes: '✓', no: '✕', open: '?', busy: '' };

interface Status {
  readonly tone: keyof typeof MARKS;
  readonly headline: string;
  readonly gist: string;
}

const isRunning = ({ phase }: State): boolean => ['reading', 'solving', 'stopping'].includes(phase);

function wordsIn({ loaded, checked, solved }: Shown): Words | undefined {
  if (checked || !solved) return checked?.words;
  return loaded.formulaQuestion ? wordsOfFormula(solved, loaded.formulaQuestion) : solved.words;
}

function statusOf(state: State, words: Words | undefined): Status {
  const { phase, progress, fault, shown } = state;
  if (phase === 'stopping')
    return { tone: 'busy', headline: 'Stopping…', gist: 'Waiting for the best matching so far.' };
  if (phase === 'reading' || phase === 'waiting')
    return { tone: 'busy', headline: 'Reading…', gist: '' };
  if (phase === 'solving')
    return { tone: 'busy', headline: 'Solving…', gist: progress?.stage ?? '' };
  if (phase === 'cancelled')
    return {
      tone: 'open',
      headline: 'Cancelled: the answer is unknown.',
      gist: 'Press Solve to start again.',
    };
  if (words) return { ...words, gist: words.facts[0] ?? '' };
  if (!fault)
    return {
      tone: 'open',
      headline: 'Nothing to solve yet.',
      gist: 'Paste lists, add a file of preferences or choose an example.',
    };
  if (shown) return { tone: 'open', headline: 'This question was not answered.', gist: '' };
  return isChoice(fault)
    ? {
        tone: 'open',
        headline: 'The input leaves you a choice.',
        gist: 'Make it in the note under the input.',
      }
    : {
        tone: 'open',
        headline: 'The input could not be read.',
        gist: 'The note under it says why.',
      };
}

function statusBar(workbench: Workbench, { tone, headline, gist }: Status): VNode {
  const { state } = workbench;
  const cancel = (): void => {
    workbench.cancel();
    focusOn('.pg-status');
  };
  return h('div', { class: ['pg-status', `is-${tone}`], tabindex: -1 }, [
    h('span', { class: 'pg-mark', 'aria-hidden': true }, MARKS[tone]),
    h('div', { role: 'status' }, [
      h('h2', headline),
      h('p', { 'aria-hidden': tone === 'busy' }, gist),
    ]),
    isRunning(state) && button('Cancel', cancel),
    state.phase === 'idle' &&
      state.fault &&
      !state.shown &&
      button('Go to the note', () => focusOn('.pg-fault')),
    isRunning(state) &&
      state.progress?.fraction !== undefined &&
      h('progress', { value: state.progress.fraction, 'aria-label': 'Progress' }),
  ]);
}

function editButtons(workbench: Workbench, { edited, checked, solved }: Shown): VNodeChild {
  const rival = checked ? checked.rival : solved?.answer.proof.rival?.matching;
  // Neither is ever `disabled`, which would drop the focus of whoever has just pressed it.
  return h('div', { class: 'pg-buttons' }, [
    button('Adopt the rival', () => rival && workbench.edit(rival), { 'aria-disabled': !rival }),
    button('Undo my edits', () => edited && workbench.discardEdits(), { 'aria-disabled': !edited }),
  ]);
}

function findings(workbench: Workbench, shown: Shown, words: Words | undefined): VNodeChild[] {
  const { instance, loaded, solved, checked } = shown;
  return [
    downloads(workbench, shown),
    h('div', { class: ['pg-exhibits', { 'has-gadgets': loaded.formulaQuestion }] }, [
      h(Picture, { svg: (checked ?? solved ?? loaded).picture }),
      solved &&
        h('div', { class: 'pg-assignment ui-stack' }, [
          h(Assignment, {
            instance,
            matching: matchingOf(shown),
            edit: (matching) => void workbench.edit(matching),
          }),
          editButtons(workbench, shown),
          checked?.result.rival && ballots(instance, checked.result.rival),
        ]),
    ]),
    checked && standing(checked.result),
    words &&
      h(
        'ul',
        { class: 'pg-facts', 'aria-label': 'Details' },
        [
          ...words.facts.slice(1),
          ...proofLines(words),
          ...(solved && !checked ? [`Method: ${solved.answer.method}.`] : []),
          ...words.hints.filter((hint) => !isAboutRules(hint)).map(withControls),
        ].map((fact) => h('li', fact)),
      ),
  ];
}

export function resultPanel(workbench: Workbench): VNode {
  const { form, state } = workbench;
  const { shown, fault, phase } = state;
  const words = shown ? wordsIn(shown) : undefined;
  const isStale = phase === 'waiting' || phase === 'reading';
  const isBusy = phase !== 'idle' && phase !== 'cancelled';
  return h(
    'section',
    { class: 'pg-result ui-stack', 'aria-label': 'Result', 'data-busy': isBusy },
    [
      h('div', { class: 'pg-sticky' }, statusBar(workbench, statusOf(state, words))),
      shown && fault && faultBox(form, fault),
      shown &&
        h(
          'div',
          { class: 'pg-findings ui-stack', inert: isStale },
          findings(workbench, shown, words),
        ),
    ],
  );
}
