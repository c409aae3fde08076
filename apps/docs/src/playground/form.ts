// Everything that the user has typed or chosen. Fields are replaced and never mutated, so that
// they stay plain data that can go to the worker.
import type { Case, Target } from '@popmatch/reductions';
import type { Question, Reading, Source, Upload } from './protocol.js';
import { TARGET_QUESTIONS } from './targets.js';

export interface Form {
  tab: Source['tab'];
  lists: string;
  uploads: readonly Upload[];
  formula: string;
  target: Target;
  case: Case;
  /** Each tab has its own data, and so its own way to read it and its own constraints. */
  readings: Readonly<Record<Source['tab'], Reading>>;
  questions: Readonly<Record<Source['tab'], Question>>;
}

export const PLAIN_QUESTION: Question = { kind: 'popular', method: 'auto', rules: [] };

export function questionOfTarget(target: Target): Question {
  const { kind, objective } = TARGET_QUESTIONS[target];
  return { ...PLAIN_QUESTION, kind, objective };
}

export function blankForm(): Form {
  return {
    tab: 'lists',
    lists: '',
    uploads: [],
    formula: '1 2 3\n',
    target: 'intermediate',
    case: 'i',
    readings: { lists: {}, files: {}, formula: {} },
    questions: {
      lists: PLAIN_QUESTION,
      files: PLAIN_QUESTION,
      formula: questionOfTarget('intermediate'),
    },
  };
}

export const questionOf = (form: Form): Question => form.questions[form.tab];

export function changeQuestion(form: Form, change: Partial<Question>): void {
  form.questions = { ...form.questions, [form.tab]: { ...questionOf(form), ...change } };
}

export const readingOf = (form: Form): Reading => form.readings[form.tab];

export function changeReading(form: Form, change: Reading): void {
  form.readings = { ...form.readings, [form.tab]: { ...readingOf(form), ...change } };
}

/** Null while there is nothing to read. */
export function sourceOf(form: Form): Source | null {
  const { tab, lists, uploads, formula, target } = form;
  const reading = readingOf(form);
  if (tab === 'lists') return lists.trim() === '' ? null : { tab, text: lists, reading };
  if (tab === 'files') {
    return uploads.some(({ role }) => role === 'lists') ? { tab, uploads, reading } : null;
  }
  if (formula.trim() === '') return null;
  return { tab, text: formula, target, case: target === 'constrained' ? form.case : undefined };
}
