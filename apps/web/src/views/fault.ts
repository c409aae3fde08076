import type { Fault } from '@popmatch/project';
import { hint, placeWords } from '@popmatch/ui';
import { h, type VNode } from 'vue';
import { plainly, withControls } from '../wording.js';

export function faultBox(fault: Fault): VNode {
  const where = placeWords({ ...fault.place, path: undefined });
  const show = ({ el }: VNode): void => (el as HTMLElement).scrollIntoView({ block: 'nearest' });
  return h(
    'div',
    { class: 'notice is-error', role: 'alert', key: fault.problem, onVnodeMounted: show },
    [
      h('p', [h('strong', plainly(fault.problem)), ' ', withControls(fault.advice)]),
      where && hint(where),
    ],
  );
}
