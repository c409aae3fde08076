// What was typed survives a reload, and goes with the tab. Files are not kept.
import type { Form } from './form.js';

const KEY = 'popmatch playground 1';

let isRecalled = false;

/** Storage may be barred or full, and the playground works all the same. */
function ifPossible(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
  }
}

export function remember(form: Form): void {
  const typed = { ...form, uploads: [], tab: form.tab === 'files' ? 'lists' : form.tab };
  ifPossible(() => sessionStorage.setItem(KEY, JSON.stringify(typed)));
}

export function recallOnce(form: Form): void {
  if (!isRecalled)
    ifPossible(() =>
      Object.assign(form, JSON.parse(sessionStorage.getItem(KEY) ?? '{}') as Partial<Form>),
    );
  isRecalled = true;
}
