// Labelled native controls, which bring the keyboard and the phone's pickers with them.
import { h, type VNode, type VNodeChild } from 'vue';

export type Option<Value> = readonly [value: Value, label: string];

export function optionsOf<Key extends string>(labels: Record<Key, string>): Option<Key>[] {
  return Object.entries(labels) as [Key, string][];
}

export const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;

export function select<Value>(
  name: string,
  options: readonly Option<Value>[],
  chosen: Value,
  choose: (value: Value) => void,
): VNode {
  const value = options.findIndex(([value]) => value === chosen);
  const onChange = (event: Event): void => choose(options[Number(valueOf(event))][0]);
  return h(
    'select',
    { 'aria-label': name, value, onChange },
    options.map(([, label], at) => h('option', { value: at }, label)),
  );
}

function field(label: string, control: VNode): VNode {
  return h('label', { class: 'ui-field', key: label }, [h('span', label), control]);
}

export function selectField<Value>(
  label: string,
  options: readonly Option<Value>[],
  chosen: Value,
  choose: (value: Value) => void,
): VNode {
  return field(label, select(label, options, chosen, choose));
}

/** An input that counts once it is left or Enter is pressed, and only if it is valid. */
export function inputField(
  label: string,
  initial: string | number | undefined,
  commit: (text: string) => void,
  attributes: Record<string, unknown> = {},
): VNode {
  const onChange = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    if (input.reportValidity()) commit(input.value);
    else input.value = String(initial ?? '');
  };
  // Binding `value` would wipe half-typed text whenever the page is drawn again.
  const show = ({ el }: VNode): void => {
    if (el && el !== document.activeElement) el.value = initial ?? '';
  };
  return field(
    label,
    h('input', { ...attributes, onChange, onVnodeMounted: show, onVnodeUpdated: show }),
  );
}

export function button(
  label: string,
  onClick: () => unknown,
  attributes: Record<string, unknown> = {},
): VNode {
  return h(
    'button',
    { type: 'button', key: label, ...attributes, class: ['ui-button', attributes.class], onClick },
    label,
  );
}

/** The button vanishes when pressed, so the focus moves to the element `next`. */
export function removeButton(what: string, remove: () => void, next: string): VNode {
  const onClick = (): void => {
    focusOn(next);
    remove();
  };
  return button('×', onClick, { class: 'ui-remove', 'aria-label': `Remove ${what}` });
}

export function focusOn(selector: string): void {
  document.querySelector<HTMLElement>(selector)?.focus();
}

export const row = (...children: VNodeChild[]): VNode => h('div', { class: 'ui-row' }, children);

export const hint = (...children: VNodeChild[]): VNode => h('p', { class: 'ui-hint' }, children);

export function disclosure(title: string, note: string, children: VNodeChild[]): VNode {
  return h('details', { key: title }, [
    h('summary', [title, note && h('span', { class: 'ui-note' }, note)]),
    h('div', { class: 'ui-stack' }, children),
  ]);
}

export function panel(title: string, children: VNodeChild[]): VNode {
  return h('section', { class: 'ui-panel ui-stack', 'aria-label': title }, [
    h('h2', title),
    ...children,
  ]);
}
