// The pieces that sections share. Every list is bounded, and says so when it is cut.
import type { Group, Instance } from '@popmatch/graph-core';
import { figure } from '@popmatch/graph-core/text';
import { type Markup, markup, type Part } from '../text/markup.js';
import { clipped } from '../text/clipped.js';

export interface Section {
  readonly id: string;
  readonly heading: string;
  readonly body: Part;
}

export interface Bound {
  readonly items: number;
  readonly characters: number;
}

/** A table with more rows than this prints in two columns. */
export const LONG_TABLE = 60;

/** `bdi` keeps a right-to-left name from reordering its neighbours. The search reads these alone. */
export function nameOf(instance: Instance, agent: number): Markup {
  return markup`<bdi>${clipped(instance.nameOf(agent))}</bdi>`;
}

export function groupName({ name }: Group): Markup {
  return markup`<bdi class="group">${clipped(name, 60)}</bdi>`;
}

/** Renders items from 0 until they run out or the bound is reached. */
export function bounded(count: number, bound: Bound, render: (item: number) => Markup): Markup[] {
  const items: Markup[] = [];
  for (let used = 0; items.length < Math.min(count, bound.items) && used < bound.characters;) {
    const item = render(items.length);
    items.push(item);
    used += item.text.length;
  }
  return items;
}

export function cutNote(shown: number, count: number, nouns: string, advice = ''): Part {
  if (shown === count) return null;
  return markup`<p class="cut">Only the first ${figure(shown)} of ${figure(count)} ${nouns} are
    listed, to keep this page small. ${advice}</p>`;
}

/** Short items that run on, like words. */
export function inlineList(count: number, render: (item: number) => Part): Part {
  const items = bounded(
    count,
    { items: 500, characters: 50_000 },
    (item) => markup`<li>${render(item)}</li>`,
  );
  return [markup`<ul class="names">${items}</ul>`, cutNote(items.length, count, 'names')];
}

/** A long table scrolls on a screen, and prints whole. */
export function table(label: string, headings: readonly Part[], rows: readonly Part[]): Markup {
  return markup`<div class="scroll" tabindex="0" role="region" aria-label="${label}"><table>
    <thead><tr>${headings}</tr></thead><tbody>${rows}</tbody></table></div>`;
}

export function textHeading(text: Part): Markup {
  return markup`<th scope="col">${text}</th>`;
}

export function numberHeading(text: Part): Markup {
  return markup`<th scope="col" class="n">${text}</th>`;
}
