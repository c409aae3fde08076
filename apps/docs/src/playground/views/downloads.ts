// Files made from what is shown, edits included.
import { button, type Ending, save } from '@popmatch/ui';
import { h, type VNode } from 'vue';
import type { Workbench, Shown } from '../workbench.js';

export function downloads(
  { engine, state }: Workbench,
  { job, loaded, solved, edited, checked }: Shown,
): VNode {
  const fromWorker = (label: string, name: string, make: () => Promise<Ending<Blob>>): VNode =>
    button(label, async () => {
      const ending = await make();
      if ('value' in ending) save(name, ending.value);
      if ('fault' in ending) state.fault = ending.fault;
    });
  const matching = edited ?? solved?.answer.matching;
  const result = (checked ?? solved)?.result;
  const { picture } = checked ?? solved ?? loaded;
  return h('div', { class: 'pg-buttons pg-downloads', role: 'group', 'aria-label': 'Download' }, [
    h('h3', 'Download'),
    matching &&
      fromWorker('CSV', 'matching.csv', () => engine.run('table', job.source, matching, 'csv')),
    matching &&
      fromWorker('Excel', 'matching.xlsx', () => engine.run('table', job.source, matching, 'xlsx')),
    // A report says what was proved of the solver's answer, so an edited matching has none.
    solved?.answer.matching &&
      (edited
        ? button('Report', () => undefined, {
            disabled: true,
            title: 'Undo your edits to get the report',
          })
        : fromWorker('Report', 'report.html', () => engine.run('report', job, solved.answer))),
    button('Picture', () => save('matching.svg', new Blob([picture], { type: 'image/svg+xml' }))),
    job.source.tab === 'formula' &&
      fromWorker('Instance', 'instance.json', () => engine.run('instance', job.source)),
    result &&
      button('JSON', () =>
        save('result.json', new Blob([JSON.stringify(result)], { type: 'application/json' })),
      ),
  ]);
}
