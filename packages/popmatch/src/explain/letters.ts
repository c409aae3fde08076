import { type Instance, NameIndex } from '@popmatch/graph-core';
import { forPeople } from '@popmatch/graph-core/internal/messages';
import { nameList } from '@popmatch/graph-core/text';
import type { Explanation } from './explanation.js';

/** A table for a mail merge, with a header and a row for each explanation. */
export function letterRows(instance: Instance, explanations: readonly Explanation[]): string[][] {
  const { groups, contacts } = instance;
  const [index, labelOf] = [new NameIndex(instance), forPeople(instance).nameOf];
  const rows = explanations.map(({ agent: name, group, partners, outcome, lines }) => {
    const side = groups.findIndex((each) => each.name === group);
    const agent = index.require(name, side);
    const labels = partners.map((each) => labelOf(index.require(each, groups.length - 1 - side)));
    const contact = contacts?.of(agent) ?? [];
    return [labelOf(agent), ...contact, nameList(labels, Infinity), outcome, lines.join('\n')];
  });
  return [['Name', ...(contacts?.headers ?? []), 'Placed with', 'Outcome', 'Reason'], ...rows];
}
