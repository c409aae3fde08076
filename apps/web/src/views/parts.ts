// The pieces that every step is made of. Text is always set as text, so a name stays a name.
import { figure } from '@popmatch/graph-core/text';
import { button, focusOn } from '@popmatch/ui';
import { h, nextTick, type VNode, type VNodeChild } from 'vue';
import type { Session, Step } from '../state/session.js';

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

export function goTo(session: Session, step: Step): void {
  session.go(step);
  void nextTick(() => {
    scrollTo(0, 0);
    focusOn('h1');
  });
}

/** It is never `disabled`, which would drop the focus of whoever has just pressed it. */
export function nextButton(session: Session, step: Step, label: string): VNode {
  const isOpen = session.canOpen(step) && !session.state.busy;
  return button(label, () => isOpen && goTo(session, step), {
    class: 'is-primary',
    'aria-disabled': !isOpen,
  });
}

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

export function numberInput(
  label: string,
  value: number | undefined,
  commit: (value: number) => void,
): VNode {
  const onChange = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    if (input.value !== '' && input.reportValidity()) commit(input.valueAsNumber);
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
