// How the result came about.
import type { Instance } from '@popmatch/graph-core';
import { labelIn, tieNote } from '@popmatch/graph-core/internal/messages';
import { hasConstraints } from '@popmatch/graph-core/internal/model';
import { counted, figure } from '@popmatch/graph-core/text';
import { clipped } from '../text/clipped.js';
import { type Markup, markup, type Part } from '../text/markup.js';
import { groupName, inlineList, nameOf, type Section } from './parts.js';
import type { Subject } from './subject.js';

function describeTies({ tieBreak }: Instance): string {
  if (!tieBreak) return 'No list had a tie between two possible partners, so none was broken.';
  return `${tieNote(tieBreak).join(' ')} The ranks on this page are those that were stated, so tied choices share one.`;
}

function describeConstraints({ constraints }: Instance): string {
  const counts = [
    [constraints.forcedPairs, 'forced pair'],
    [constraints.forbiddenPairs, 'forbidden pair'],
    [constraints.forcedAgents, 'forced agent'],
    [constraints.forbiddenAgents, 'forbidden agent'],
  ] as const;
  const stated = counts
    .filter(([set]) => set.length > 0)
    .map(([set, noun]) => counted(set.length, noun));
  return `${stated.join(', ')}. A stable matching that is shown for comparison need not meet them.`;
}

/** A matching that is pinned whole has a pin for everyone, and the assignment shows those already. */
const MOST_RULES_LISTED = 40;

/** The organisers' own decisions by name, which a committee has to answer for. */
function describeRules(instance: Instance): [term: string, text: Part][] {
  const { pins = [], exclusions = [], withdrawn = [] } = instance.rules ?? {};
  const pair = ([a, b]: readonly number[]): Part => [
    nameOf(instance, a),
    ' and ',
    nameOf(instance, b),
  ];
  const kinds: [string, number, (at: number) => Part][] = [
    ['Pinned', pins.length, (at) => pair(pins[at].agents)],
    ['Kept apart', exclusions.length / 2, (at) => pair(exclusions.slice(2 * at, 2 * at + 2))],
    ['Withdrawn', withdrawn.length, (at) => clipped(labelIn(instance, withdrawn[at].name))],
  ];
  return kinds
    .filter(([, count]) => count > 0)
    .map(([name, count, item]) => [
      name,
      count > MOST_RULES_LISTED ? `${figure(count)} in all.` : inlineList(count, item),
    ]);
}

export function methodSection({ instance, voted, options }: Subject): Section {
  const term = (name: string, text: Part): Markup => markup`<dt>${name}</dt><dd>${text}</dd>`;
  const size = [
    instance.groups.map((group) => [groupName(group), `: ${figure(group.end - group.start)}. `]),
    `${instance.oneSided ? 'Choices that could be met' : 'Pairs in which each lists the other'}: ${figure(instance.twin.length / 2)}.`,
  ];
  const body = markup`<dl class="terms">${[
    term('Ties', describeTies(instance)),
    term('Input', [size, instance.warnings.map((warning) => ` ${clipped(warning, 500)}`)]),
    describeRules(voted.instance).map(([name, text]) => term(name, text)),
    hasConstraints(instance.constraints) && term('Constraints', describeConstraints(instance)),
    term(
      'Method',
      markup`popmatch, kind <code>${options.kind}</code>, method <code>${options.method}</code>.`,
    ),
  ]}</dl>`;
  return {
    id: 'method',
    heading: voted.instance.rules ? 'Ties, rules and method' : 'Ties and method',
    body,
  };
}
