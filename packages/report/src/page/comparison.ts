// The matching against the stable baseline: the vote, and who gains and loses.
import { holdElection, rankOf } from '@popmatch/graph-core';
import { keepsTies } from '@popmatch/graph-core/internal/model';
import { counted, figure } from '@popmatch/graph-core/text';
import { type Change, CHANGES, seatsOf } from '../facts/changes.js';
import { type Markup, markup, type Part } from '../text/markup.js';
import {
  groupName,
  inlineList,
  LONG_TABLE,
  nameOf,
  numberHeading,
  type Section,
  table,
  textHeading,
} from './parts.js';
import type { Subject } from './subject.js';

const ALL_CHANGES = Object.keys(CHANGES) as Change[];

const GLOSSES: Partial<Record<Change, string>> = {
  tied: 'another partner, ranked the same',
  mixed: 'some seats better, some worse',
};

export function changeLabel(change: Change): Markup {
  return markup`<span class="change ${change}">${CHANGES[change]}</span>`;
}

/** The changes that someone has, from best to worst. */
export function changesIn({ sides }: Subject): Change[] {
  return ALL_CHANGES.filter((change) => sides.some(({ agentsBy }) => agentsBy.has(change)));
}

function vote({ voted: { instance, carry }, options, baseline, blocking, sides }: Subject): Part {
  if (baseline?.kind === 'least-rank')
    return markup`<p>The least-rank allocation is the usual alternative: it places the most, at the
      least sum of everyone's ranks.</p>`;
  if (!baseline || !blocking || instance.quotas)
    return markup`<p>A stable matching is the usual alternative: in it, no two would both rather have
      each other than what they got.</p>`;
  const [own, rival] = [options.matching, baseline.given].map(carry);
  const { forRival, againstRival } = holdElection(instance, own, rival);
  const [ours, theirs] = [againstRival, forRival].map((votes) => votes.reduce((a, b) => a + b, 0));
  const outcome = ours === theirs ? 'ties with' : ours > theirs ? 'beats' : 'loses to';
  return markup`<p>A stable matching is the usual alternative: in it, no two would both rather have
    each other than what they got. In a vote, this assignment <strong>${outcome} the stable matching,
    with ${counted(ours, 'vote')} for it and ${figure(theirs)} against</strong>.${[
      sides.some(({ hasSeats }) => hasSeats) &&
        ' Each seat has a vote, counted in the way that most favours the stable matching.',
      instance.tieBreak &&
        !keepsTies(instance) &&
        ' The vote follows the broken ties; the table follows the ranks as stated.',
    ]}</p>`;
}

const baselineName = ({ baseline }: Subject): string =>
  baseline?.kind === 'least-rank' ? 'least-rank allocation' : 'stable matching';

function counts(subject: Subject): Markup {
  const sides = subject.sides.filter(({ ranks }) => ranks);
  const rows = changesIn(subject).map(
    (change) =>
      markup`<tr><th scope="row">${changeLabel(change)}${GLOSSES[change] && markup` <small>${GLOSSES[change]}</small>`}</th>${sides.map(
        ({ agentsBy }) => markup`<td class="n">${figure(agentsBy.get(change)?.length ?? 0)}</td>`,
      )}</tr>`,
  );
  const headings = [
    textHeading(`Against the ${baselineName(subject)}`),
    ...sides.map(({ group }) => numberHeading(groupName(group))),
  ];
  return markup`<div class="narrow">${table('Gains and losses', headings, rows)}</div>`;
}

function names({ instance, sides, seating, baseline }: Subject): Part {
  const step = (agent: number): Part => {
    const [before, now] = [baseline?.seating ?? seating, seating].map((each) =>
      seatsOf(each, agent),
    );
    if (before.length !== 1 || now.length !== 1) return null;
    return markup` <small>rank ${rankOf(instance, before[0])} → ${rankOf(instance, now[0])}</small>`;
  };
  const isShort = instance.agentCount <= LONG_TABLE;
  return sides.map(({ group, agentsBy }) =>
    ALL_CHANGES.filter((change) => change !== 'same' && change !== 'tied').map((change) => {
      const agents = agentsBy.get(change);
      if (!agents) return null;
      const list = inlineList(agents.length, (item) => [
        nameOf(instance, agents[item]),
        agents.length <= LONG_TABLE && step(agents[item]),
      ]);
      const summary = [groupName(group), ': ', changeLabel(change), ` (${figure(agents.length)})`];
      return markup`<details${isShort && markup` open`}><summary>${summary}</summary>${list}</details>`;
    }),
  );
}

function bodyOf(subject: Subject): Part {
  if (!subject.baseline) {
    const lists = subject.instance.tieBreak
      ? 'these lists, with their ties as broken'
      : 'these lists';
    return markup`<p><strong>No stable matching exists for ${lists}.</strong> However the pairs are
      made, some two would both rather have each other than what they got. So there is no stable
      baseline to compare with, and blocking pairs cannot be avoided.</p>`;
  }
  if (!subject.isCompared) {
    return markup`<p>This assignment is the ${baselineName(subject)} itself, so nobody gains or loses against it.</p>`;
  }
  return [vote(subject), counts(subject), names(subject)];
}

export function comparisonSection(subject: Subject): Section | null {
  // Only roommates can lack a stable matching. Elsewhere, no baseline was given.
  if (!subject.baseline && subject.instance.sides) return null;
  return { id: 'changes', heading: 'Who gains and who loses', body: bodyOf(subject) };
}
