// Finding a name among thousands.
import { asShown } from '@popmatch/graph-core/internal/messages';
import type { Row } from '@popmatch/project';
import { valueOf } from '@popmatch/ui';
import { h, type VNode } from 'vue';

const folded = (text: string): string =>
  text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** Whoever is called by the query comes before those who only mention it. */
export function found(
  rows: readonly Row[],
  query: string,
  mentionsOf: (row: Row) => readonly string[],
): readonly Row[] {
  const wanted = folded(query.trim());
  if (wanted === '') return rows;
  // A number finds only that whole number, so that 17 is not lost among 170 to 179.
  const number = /^\d+$/.test(wanted) && new RegExp(`(?<!\\d)${wanted}(?!\\d)`);
  const has = (texts: readonly string[]): boolean => {
    const text = folded(texts.map(asShown).join('\n'));
    return number ? number.test(text) : text.includes(wanted);
  };
  const named = new Set(rows.filter(({ name }) => has([name])));
  return [...named, ...rows.filter((row) => !named.has(row) && has(mentionsOf(row)))];
}

export function searchBox(query: { value: string }): VNode {
  const onInput = (event: Event): string => (query.value = valueOf(event));
  return h('input', {
    type: 'search',
    'aria-label': 'Find a name',
    placeholder: 'Find a name',
    value: query.value,
    onInput,
  });
}

export const nameButton = ({ name }: Row, onClick: () => unknown): VNode =>
  h('button', { type: 'button', class: 'link', title: asShown(name), onClick }, asShown(name));
