// The fields of a row's dialog. They are read only when the form is sent.
import { asShown } from '@popmatch/graph-core/internal/messages';
import { listText, present, type Row, type Tiers } from '@popmatch/project';
import { h, type VNode, type VNodeChild } from 'vue';

export const COUNT = { type: 'number', min: 0, max: 1e9 };

/** What was typed, by the names of the fields. */
export class Typed {
  private readonly data: FormData;

  constructor(form: HTMLFormElement) {
    this.data = new FormData(form);
  }

  readonly has = (name: string): boolean => this.data.has(name);
  readonly text = (name: string): string => (this.data.get(name) as string | null) ?? '';
  readonly number = (name: string): number | undefined =>
    this.text(name) === '' ? undefined : Number(this.text(name));
}

export function field(
  label: string,
  tag: 'input' | 'textarea' | 'select',
  attributes: Record<string, unknown>,
  initial: string | number = '',
  options?: VNode[],
): VNode {
  const onVnodeMounted = ({ el }: VNode): void =>
    void ((el as HTMLInputElement).value = String(initial));
  return h('label', { class: 'ui-field', key: label }, [
    h('span', label),
    h(tag, { ...attributes, onVnodeMounted }, options),
  ]);
}

export function tick(label: string, name: string, isTicked: boolean): VNode {
  const onVnodeMounted = ({ el }: VNode): void =>
    void ((el as HTMLInputElement).checked = isTicked);
  return h('label', { class: 'check', key: label }, [
    h('input', { type: 'checkbox', name, onVnodeMounted }),
    label,
  ]);
}

/** A list as text, with a menu that adds a line to it. */
export function listField(
  label: string,
  name: string,
  tiers: Tiers,
  options: readonly Row[],
): VNodeChild[] {
  const add = (event: Event): void => {
    const menu = event.target as HTMLSelectElement;
    const text = menu.form?.elements.namedItem(name) as HTMLTextAreaElement;
    [text.value, menu.value] = [`${text.value.trimEnd()}\n${menu.value}`.trimStart(), ''];
  };
  const items = present(options).map((row) => h('option', asShown(row.name)));
  return [
    field(label, 'textarea', { name, rows: 5, spellcheck: false }, listText(tiers)),
    h('select', { 'aria-label': `Add to ${label}`, onChange: add }, [
      h('option', { value: '' }, 'Add a name from the list…'),
      ...items,
    ]),
  ];
}
