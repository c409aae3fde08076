// The pieces that every step is made of. Text is always set as text, so a name stays a name.
import { figure } from '@popmatch/graph-core/text';
import type { Desk, DeskState } from '@popmatch/project';
import { button, focusOn } from '@popmatch/ui';
import { h, nextTick, type VNode, type VNodeChild } from 'vue';
import type { Shell, Step } from '../state/shell.js';

export function card(
  title: string,
  children: VNodeChild[],
  attributes: Record<string, unknown> = {},
): VNode {
  return h(
    'section',
    { key: title, ...attributes, class: ['card', attributes.class], 'aria-label': title },
    [h('h2', title), ...children],
  );
}

export function figures(
  items: readonly (readonly [label: string, value: string | number] | false)[],
): VNode {
  return h(
    'dl',
    { class: 'figures' },
    items.map(
      (item) =>
        item &&
        h('div', [
          h('dt', item[0]),
          h('dd', typeof item[1] === 'number' ? figure(item[1]) : item[1]),
        ]),
    ),
  );
}

export const actions = (...children: VNodeChild[]): VNode =>
  h('div', { class: 'actions' }, children);

export const bullets = (items: readonly string[]): VNodeChild =>
  items.length > 0 &&
  h(
    'ul',
    { class: 'bullets' },
    items.map((item) => h('li', item)),
  );

/** What a view of an open project works with. */
export interface Scene {
  readonly shell: Shell;
  readonly desk: Desk;
  readonly state: DeskState;
}

export async function goTo(shell: Shell, step: Step, id?: string): Promise<void> {
  const going = shell.go(step, id);
  await nextTick();
  scrollTo(0, 0);
  focusOn('h1');
  await going;
}

export const nextButton = (shell: Shell, step: Step, label: string): VNode =>
  button(label, () => goTo(shell, step), { class: 'is-primary' });

export const notice = (tone: 'good' | 'warning' | 'error', ...children: VNodeChild[]): VNode =>
  h('div', { class: ['notice', `is-${tone}`] }, children);

export const headRow = (headings: readonly VNodeChild[]): VNode =>
  h(
    'thead',
    h(
      'tr',
      { 'aria-rowindex': 1 },
      headings.map((text) => h('th', { scope: 'col' }, [text])),
    ),
  );

export function checkbox(label: string, checked: boolean, toggle: () => unknown): VNode {
  return h('label', { class: 'check', key: label }, [
    h('input', { type: 'checkbox', checked, onChange: toggle }),
    label,
  ]);
}

/** A modal dialog, which Escape closes with nothing done. */
export function dialog(title: string, close: () => void, children: VNodeChild[]): VNode {
  const onVnodeMounted = ({ el }: VNode): void => (el as HTMLDialogElement).showModal();
  return h('dialog', { 'aria-label': title, onClose: close, onVnodeMounted }, [
    h('div', { class: 'toolbar' }, [
      h('h2', title),
      button('Close', closeDialog, { class: 'is-quiet' }),
    ]),
    ...children,
  ]);
}

/** Closing it this way gives the focus back to where it was. */
export const closeDialog = (): void =>
  document.querySelector<HTMLDialogElement>('dialog[open]')?.close();

export function heading(title: string, lead: VNodeChild, ...aside: VNodeChild[]): VNode {
  return h('div', { class: 'heading' }, [
    h('div', [h('h1', { tabindex: -1 }, title), h('p', { class: 'lead' }, [lead])]),
    actions(...aside),
  ]);
}

/** A real file input that looks like a button, so that the keyboard and phones get their own picker. */
export function filePicker(
  label: string,
  take: (files: File[]) => unknown,
  attributes: Record<string, unknown> = {},
): VNode {
  const onChange = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    take([...(input.files ?? [])]);
    input.value = '';
  };
  return h('label', { class: ['ui-button file-picker', attributes.class] }, [
    label,
    h('input', { type: 'file', multiple: attributes.multiple, onChange }),
  ]);
}

/** A table that scrolls sideways on a phone, and so must be reachable by keyboard. */
export function scrolling(label: string, table: VNode): VNode {
  return h('div', { class: 'scrolling', tabindex: 0, role: 'group', 'aria-label': label }, table);
}

/** `commit` tells whether the number was taken. One that was not gives way to the old one. */
export function numberInput(
  label: string,
  value: number | undefined,
  commit: (value: number) => Promise<boolean>,
): VNode {
  const onChange = async (event: Event): Promise<void> => {
    const input = event.target as HTMLInputElement;
    const isTaken =
      input.value !== '' && input.reportValidity() && (await commit(input.valueAsNumber));
    if (!isTaken) input.value = String(value ?? '');
  };
  // Binding `value` would wipe half-typed text whenever the page is drawn again.
  const show = ({ el }: VNode): void => {
    if (el && el !== document.activeElement) el.value = value ?? '';
  };
  return h('input', {
    type: 'number',
    min: 0,
    max: 1e9,
    'aria-label': label,
    onChange,
    onVnodeMounted: show,
    onVnodeUpdated: show,
  });
}
