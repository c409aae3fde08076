// The ways to read files that hold only a part of a project, such as a late row or new seats. The reader
// is lent the rest, so that it can check each name.
import { type Holding, type Reading, type ReadSettings, writePreferences } from '@popmatch/formats';
import { writeRows } from '@popmatch/formats/internal';
import type { Incoming } from '../merge.js';
import { type Side, SIDES, type Tables } from '../model.js';
import { byName, chosenBy } from '../rows.js';
import type { Upload } from '../tasks.js';
import { preferencesOf } from './preferences.js';

/** The name of the table that is lent. The user never sees it. */
export const LENT = 'the project';

/** One way to read the files, and how to get the project's tables from what it gives. */
export interface Attempt {
  readonly files: readonly Upload[];
  readonly settings: ReadSettings;
  readonly toIncoming: (read: Tables, reading: Reading | undefined) => Incoming;
}

const lent = (role: Upload['role'], chunks: Iterable<Uint8Array>): Promise<Upload> =>
  new Blob([...chunks] as BlobPart[])
    .arrayBuffer()
    .then((bytes) => ({ name: LENT, role, bytes: new Uint8Array(bytes) }));

export const hasTableOf = (holds: Holding, reading?: Reading): boolean =>
  reading?.tables.some((table) => table.holds === holds && table.file !== LENT) ?? false;

export function whole(read: Tables, reading: Reading | undefined): Incoming {
  const areChosen = reading?.choicesAre === 'places' && !hasTableOf('places', reading);
  const places = areChosen
    ? read.places.map((row) => ({ ...row, isUnconfirmed: true }))
    : read.places;
  const covers = SIDES.filter((side) => read[side].length > 0 && !(areChosen && side === 'places'));
  return { tables: { ...read, places }, covers };
}

/** The files hold the lists of `side`, and the project has the names that those choose. */
export async function listsOf(
  side: Side,
  own: Tables,
  files: readonly Upload[],
  settings: ReadSettings,
): Promise<Attempt> {
  const chosen = chosenBy(own, side);
  const rows = own[chosen].map(({ name, seats = 1, isWithdrawn }) => [
    name,
    isWithdrawn ? 0 : seats,
  ]);
  const renamed = own[chosen].flatMap(({ name, formerly = [] }) =>
    formerly.map((from) => ({ from, to: name })),
  );
  const table = await lent(
    'capacities',
    await writeRows([['places', [['Name', 'Seats'], ...rows]]], 'csv'),
  );
  return {
    files: [...files, table],
    settings: {
      choicesAre: 'places',
      ...settings,
      corrections: [...renamed, ...(settings.corrections ?? [])],
    },
    toIncoming(read) {
      const known = byName([...own[chosen], ...(chosen === side ? read.people : [])]);
      const added = read.places
        .filter(({ name }) => !known.has(name))
        .map((row) => (own.market === 'one-sided' ? row : { ...row, choices: [] }));
      const rest: Tables = {
        ...read,
        market: own.market,
        people: [],
        places: [],
        groups: own.groups,
        rules: side === 'people' && chosen === 'places' ? read.rules : [],
      };
      const groups = own.groups.map((group, at) => (SIDES[at] === side ? read.groups[0] : group));
      return {
        tables: {
          ...rest,
          groups,
          [chosen]: added,
          [side]: [...read.people, ...(chosen === side ? added : [])],
        },
        covers: [side],
      };
    },
  };
}

/** The reader needs somebody who chooses, and the traits that a place may ask for. It is lent empty lists with those. */
export async function placesAlone(
  own: Tables,
  files: readonly Upload[],
  settings: ReadSettings,
): Promise<Attempt> {
  const traits = own.columns.flatMap(({ header, isTrait }, at) => (isTrait ? { header, at } : []));
  const kinds = new Map(
    own.people
      .map(({ facts }) => traits.map(({ at }) => facts?.[at] ?? ''))
      .map((cells) => [String(cells), cells]),
  );
  const header = ['Name', 'Choice 1', 'Choice 2', ...traits.map((each) => each.header)];
  const rows = [[], ...kinds.values()].map((cells, at) => [`${LENT} ${at}`, '', '', ...cells]);
  const nobody = await lent('lists', await writeRows([['lists', [header, ...rows]]], 'csv'));
  const columnRoles = [
    ...traits.map((_, at) => ({ file: LENT, column: 4 + at, role: 'trait' as const })),
    ...(settings.columnRoles ?? []),
  ];
  return {
    files: [nobody, ...files],
    settings: { choicesAre: 'places', ...settings, columnRoles, onDoubt: 'warn' },
    toIncoming: (read) => ({
      tables: {
        ...read,
        market: own.market === 'two-sided' ? own.market : read.market,
        people: [],
        groups: [own.groups[0], read.groups[1]],
      },
      covers: SIDES.filter((side) => side !== 'people' && read[side].length > 0),
    }),
  };
}

/** Loads and costs are about the project's own people and places. */
export async function besideOwn(
  own: Tables,
  files: readonly Upload[],
  settings: ReadSettings,
): Promise<Attempt> {
  const hasPools = files.some(({ role }) => role === 'pools');
  const bare = { ...preferencesOf({ ...own, rules: [] }), withdrawn: undefined };
  const lists = await lent('lists', (await writePreferences(bare, 'json')).chunks);
  return {
    files: [lists, ...files],
    settings,
    toIncoming: (tables) => ({ tables, covers: hasPools ? ['supervisors'] : [] }),
  };
}
