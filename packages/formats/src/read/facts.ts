// What a row says about its agent beside its list, such as who supervises it or how to reach it.
import type { Preferences } from '@popmatch/graph-core';
import type { Run } from '../findings.js';
import type { Layout } from '../reading/layout.js';
import { ROLE_NAMES, ROLES } from '../roles/index.js';
import type { FactReader } from '../roles/spec.js';
import { periodColumnsReader } from './period-lists.js';

/** One reader for all the roles of a table that have one, or undefined if there is none. */
export function factReader(
  preferences: Preferences,
  layout: Layout,
  run: Run,
): FactReader | undefined {
  const { headers, all: columnsOf, spell } = layout;
  const facts = { ...run, preferences, headers, columnsOf, spell };
  // A friend may be named by a contact, so those are finished first.
  const readers = ROLE_NAMES.toSorted(
    (a, b) => Number(b === 'contact') - Number(a === 'contact'),
  ).flatMap((role) =>
    layout.first(role) < 0 ? [] : (ROLES[role].read?.(facts, layout.all(role)) ?? []),
  );
  const byPeriod = periodColumnsReader(facts, layout);
  if (byPeriod) readers.push(byPeriod);
  if (readers.length === 0) return undefined;
  return {
    row(agent, rows) {
      for (const reader of readers) reader.row(agent, rows);
    },
    finish: (start) => readers.reduce((so, reader) => reader.finish(so), start),
  };
}
