// The columns that say whom a person is with, or is not.
import type { Place, Preferences } from '@popmatch/graph-core';
import { pairsByKey, range } from '@popmatch/graph-core/internal/event';
import { nameList } from '@popmatch/graph-core/text';
import { grouped, kept, mostOf } from '../../collections.js';
import type { Findings } from '../../findings.js';
import { Agents, NOBODY, UNKNOWN } from '../../names/agents.js';
import { fold, meansNothing } from '../../names/fold.js';
import { separatorOf, splitTyped } from '../../names/typed-lists.js';
import type { FactReader, Facts, RoleSpec } from '../spec.js';
import { AGAINST, cellOf, FRIENDS, namesPeers, NO, ofPeople, withRule } from './shared.js';

/** A column of labels is taken for teams unasked only if none is larger than this. */
const LARGEST_TEAM = 8;

type Cell = () => Place;

/** Whether a cell says that the person is with nobody. */
const isAlone = (cell: string): boolean =>
  meansNothing(cell) ||
  /^(\?+|no|no ?one|nobody|no team|alone|solo|false|nein|non|kein\w*|niemand\w*|aucune?)$/i.test(
    cell,
  );

/** Gives `finish` the pairs of a row's person and one whom it names, by name, ID or email. */
function readPeers(
  { preferences }: Facts,
  columns: readonly number[],
  finish: (so: Preferences, wishes: [number, number][], cells: Map<string, Cell>) => Preferences,
): FactReader {
  const cells = new Map<string, Cell>();
  const written: { agent: number; text: string; cell: Cell; findings?: Findings }[] = [];
  return {
    row(agent, rows) {
      for (const column of columns.filter(
        (at) => !isAlone(rows.cell(at)) && !NO.test(rows.cell(at)),
      )) {
        written.push({
          agent,
          text: rows.cell(column),
          cell: cellOf(rows, column),
          findings: rows.findings,
        });
        cells.set(preferences.nameOf(agent), cellOf(rows, column));
      }
    },
    finish(so) {
      const [agents, byContact] = [Agents.of(preferences), new Map<string, number>()];
      for (const person of range(0, so.groups[0].end))
        so.contacts
          ?.of(person)
          .forEach(
            (value, at) =>
              so.contacts?.traits?.includes(at) ||
              byContact.set(fold(value), byContact.has(fold(value)) ? UNKNOWN : person),
          );
      const find = (name: string): number =>
        agents.findText(name, 0) === UNKNOWN
          ? (byContact.get(fold(name)) ?? UNKNOWN)
          : agents.findText(name, 0);
      const wishes = written.flatMap(({ agent, text, cell, findings }) =>
        (find(text) >= 0 ? [text] : splitTyped(text, separatorOf([text]))).flatMap(
          (name): [number, number][] => {
            if (find(name) >= 0) return find(name) === agent ? [] : [[agent, find(name)]];
            if (find(name) !== NOBODY)
              findings?.fault(`0 has no ${name}`, cell, (count) =>
                agents.whyMissing(name, 0, count),
              );
            return [];
          },
        ),
      );
      return finish(so, wishes, cells);
    },
  };
}

/** Sets that share a member are one team. */
function withTeams(
  so: Preferences,
  teams: readonly (readonly string[])[],
  cells: Map<string, Cell>,
): Preferences {
  const teamOf = new Map<string, Set<string>>();
  for (const team of [...(so.event?.together ?? []), ...teams]) {
    const joint = new Set(team.flatMap((name) => [...(teamOf.get(name) ?? [name])]));
    for (const name of joint) teamOf.set(name, joint);
  }
  return withRule(
    so,
    'together',
    Array.from(new Set(teamOf.values()), (team) => [...team]),
    cells,
  );
}

export const friend: RoleSpec = {
  label: 'Friend',
  example: 'Friend',
  meaning: 'a person by name, ID or email; two who name each other are kept together',
  plural: 'friends',
  isOfEvent: true,
  isRepeatable: true,
  marks: `${FRIENDS}, partner, with`,
  unless: AGAINST,
  fits: (column, around) => ofPeople(around) && namesPeers(column, around),
  read: (facts, columns) =>
    readPeers(facts, columns, (so, wishes, cells) => {
      const all = new Set(wishes.map(String));
      const isMutual = ([a, b]: number[]): boolean => all.has(String([b, a]));
      const others = wishes.filter((wish) => !isMutual(wish)).map((wish) => wish.map(so.nameOf));
      if (others.length > 0)
        facts.findings.warn(
          `Only friends who name each other are kept together. These wishes are not returned: ${nameList(
            others.map(([a, b]) => `${a} for ${b}`),
            30,
          )}.`,
          '',
          others.slice(0, 50).flatMap(([name]) => cells.get(name)?.() ?? []),
        );
      return withTeams(
        so,
        wishes.filter(isMutual).map((wish) => wish.map(so.nameOf)),
        cells,
      );
    }),
};

export const avoid: RoleSpec = {
  label: 'Keep apart from',
  example: 'Avoid',
  meaning: 'a person by name, ID or email, with whom the row shares no session',
  plural: 'whom to avoid',
  isOfEvent: true,
  isRepeatable: true,
  marks: AGAINST,
  fits: (column, around) => ofPeople(around) && namesPeers(column, around),
  read: (facts, columns) =>
    readPeers(facts, columns, (so, wishes, cells) => {
      const pairs = [...pairsByKey(wishes.flat()).values()].map((pair) => pair.map(so.nameOf));
      return withRule(so, 'apart', [...(so.event?.apart ?? []), ...pairs], cells);
    }),
};

export const team: RoleSpec = {
  label: 'Team',
  example: 'Team',
  meaning: 'those with the same entry are kept together',
  plural: 'teams',
  isOfEvent: true,
  words: 'team',
  beside: 'name, id, number, no, code',
  fits({ filled }, around) {
    const sizes = grouped(
      filled.filter((cell) => !isAlone(cell)),
      fold,
    ).map(({ length }) => length);
    return (
      ofPeople(around) &&
      !mostOf(filled, around.isPartner) &&
      Math.max(...sizes) <= LARGEST_TEAM &&
      sizes.some((size) => size > 1)
    );
  },
  read({ preferences }, [column]) {
    const [teams, cells] = [new Map<string, Set<string>>(), new Map<string, Cell>()];
    return {
      row(agent, rows) {
        if (isAlone(rows.cell(column))) return;
        kept(teams, fold(rows.cell(column)), () => new Set<string>()).add(
          preferences.nameOf(agent),
        );
        cells.set(preferences.nameOf(agent), cellOf(rows, column));
      },
      finish: (so) =>
        withTeams(
          so,
          [...teams.values()].filter(({ size }) => size > 1).map((members) => [...members]),
          cells,
        ),
    };
  },
};
