// Gives the tables of a file the project's own names and columns, so that the two can be compared.
import { foldName } from '@popmatch/formats/internal';
import { asShown } from '@popmatch/graph-core/internal/messages';
import { withMentions } from '../edits.js';
import { type Column, type Row, type Side, SIDES, type Tables } from '../model.js';
import { byName } from '../rows.js';

const keyOf = (name: string): string => foldName(asShown(name));

/** A name is its own row if there is one. Otherwise it is a row that had it, or that is spelt alike and is not in the file. */
function namer(own: readonly Row[], fresh: readonly Row[]): (name: string) => string {
  const [exact, given] = [byName(own), byName(fresh)];
  const former = own.flatMap(({ name, formerly = [] }) =>
    formerly.map((old) => [keyOf(old), name] as const),
  );
  const alike = own.flatMap(({ name }) => (given.has(name) ? [] : [[keyOf(name), name] as const]));
  const known = new Map([...former, ...alike]);
  const names = new Map(
    fresh.map(({ name }) => [name, exact.has(name) ? name : (known.get(keyOf(name)) ?? name)]),
  );
  return (name) => names.get(name) ?? name;
}

function withOwnNames(own: Tables, fresh: Tables, side: Side): Tables {
  const newName = namer(own[side], fresh[side]);
  // Of two rows for one name, the one that has that very name counts.
  const [given, seen] = [byName(fresh[side]), new Set<string>()];
  const rows = fresh[side].flatMap((row) => {
    const name = newName(row.name);
    return name !== row.name && (given.has(name) || seen.size === seen.add(name).size)
      ? []
      : { ...row, name };
  });
  const kept = byName(own[side]);
  // The seats of a place that was merged are those that the user gave it.
  const settled = rows.map((row) =>
    kept.get(row.name)?.formerly && row.isUnconfirmed
      ? { name: row.name, choices: row.choices }
      : row,
  );
  return withMentions({ ...fresh, [side]: settled }, side, newName);
}

export function aligned(own: Tables, fresh: Tables): Tables {
  const indexIn = (columns: readonly Column[], { header }: Column): number =>
    columns.findIndex((each) => foldName(each.header) === foldName(header));
  const columns = [
    ...own.columns,
    ...fresh.columns.filter((column) => indexIn(own.columns, column) < 0),
  ];
  const sources = columns.map((column) => indexIn(fresh.columns, column));
  const periodOf = (name: string): string =>
    own.periods?.find((each) => foldName(each) === foldName(name)) ?? name;
  const withColumns = (row: Row): Row => ({
    ...row,
    ...(row.facts && { facts: sources.map((at) => row.facts?.[at] ?? '') }),
    ...(row.periods && {
      periods: row.periods.map((each) => ({ ...each, name: periodOf(each.name) })),
    }),
  });
  const tables = {
    ...fresh,
    columns,
    periods: fresh.periods?.map(periodOf),
    people: fresh.people.map(withColumns),
    places: fresh.places.map(withColumns),
  };
  return SIDES.reduce((so: Tables, side) => withOwnNames(own, so, side), tables);
}
