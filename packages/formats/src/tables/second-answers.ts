// Signs that the rows are not one answer for each person: a form was tried out, somebody answered
// under two names, two people share a name, or the answer that was kept as the last is the older one.
import type { Place } from '@popmatch/graph-core';
import { nameList, quote } from '@popmatch/graph-core/text';
import { fold } from '../names/fold.js';
import type { Reading } from './account.js';
import { areTimestamps } from './cells.js';
import { sampleCells, valuesOf } from './evidence.js';
import type { Layout } from './layout.js';
import { identityColumns } from './namesakes.js';
import { nameIn } from './places.js';
import { rowsFrom } from './table.js';

/** A timestamp as a number, with the day first and with the month first. NaN where that cannot be. */
function momentsOf(cell: string): number[] {
  const [a, b, c, hour, minute, second] = (cell.match(/\d+/g) ?? []).map(Number);
  const hours = /[ap]m\b/i.test(cell) ? (hour % 12) + 12 * Number(/pm\b/i.test(cell)) : hour;
  const dates =
    a > 31
      ? [[a, b, c]]
      : [
          [c, b, a],
          [c, a, b],
        ];
  return dates.map(([year, month, day]) =>
    month > 12 ? NaN : Date.UTC(year, month - 1, day, hours, minute, second),
  );
}

/** Whether one timestamp is before another, however their dates are meant. */
function isBefore(cell: string, other: string): boolean {
  const others = momentsOf(other);
  const gaps = momentsOf(cell).map((moment, at) => moment - others[at]);
  return gaps.some((gap) => gap < 0) && !gaps.some((gap) => gap >= 0);
}

function warnOfOlderAnswers(layout: Layout, { findings }: Reading): void {
  const { columns, table, firstRow } = layout;
  const time = columns.free().find((column) => areTimestamps(sampleCells(layout, [column])));
  if (time === undefined) return;
  const times = new Map<string, string>();
  const older = new Set<string>();
  for (const rows = rowsFrom(table, firstRow); rows.next();) {
    const name = nameIn(rows, layout);
    const key = [name, rows.cell(layout.group)].map(fold).join('\n');
    if (isBefore(rows.cell(time), times.get(key) ?? '')) older.add(quote(name));
    else times.set(key, rows.cell(time));
  }
  if (older.size > 0)
    findings.warn(
      `The last row of ${nameList([...older], 5)} is not the latest answer, going by ${columns.describe([time])}.`,
      'To keep the latest, sort the rows from the oldest to the newest.',
    );
}

function warnOfOtherClasses(layout: Layout, { findings }: Reading): void {
  const { columns, table, firstRow } = layout;
  const column = columns
    .free()
    .find((each) => /^(class|form|grade|year)$/.test(columns.words[each]));
  if (column === undefined || identityColumns(layout).length > 0) return;
  const classes = new Map<string, string>();
  const shared = new Set<string>();
  for (const rows = rowsFrom(table, firstRow); rows.next();) {
    const [name, own] = [nameIn(rows, layout), fold(rows.cell(column))];
    if ((classes.get(fold(name)) ?? own) !== own) shared.add(quote(name));
    classes.set(fold(name), own);
  }
  if (shared.size > 0)
    findings.warn(
      `The rows of ${nameList([...shared], 5)} differ in ${columns.describe([column])}, so they may be several people's.`,
      'To tell them apart, add a column "ID" or "Email".',
    );
}

function warnOfSharedIdentity(layout: Layout, { findings }: Reading): void {
  const [column] = identityColumns(layout);
  if (column === undefined) return;
  const { distinct, filled } = valuesOf(layout, [column]);
  // A column that many rows share is no person's own.
  if (distinct === filled || 2 * distinct <= filled) return;
  const names = new Map<string, string>();
  const shared: string[] = [];
  for (const rows = rowsFrom(layout.table, layout.firstRow); rows.next();) {
    const [identity, name] = [fold(rows.cell(column)), nameIn(rows, layout)];
    const earlier = names.get(identity) ?? name;
    if (/[\d@]/.test(identity)) names.set(identity, name);
    if (fold(earlier) !== fold(name)) shared.push(`${quote(earlier)} and ${quote(name)}`);
  }
  if (shared.length > 0)
    findings.warn(
      `Some who are read as two people have the same ${layout.columns.describe([column])}: ${nameList(shared, 3)}.`,
      'If one person answered twice, remove the earlier row.',
    );
}

/** Qualtrics exports the answers that were given while the survey was tried out. */
function warnOfPreviews({ table, firstRow, columns }: Layout, { findings }: Reading): void {
  const type = columns.words.indexOf('response type');
  if (type < 0) return;
  const places: Place[] = [];
  for (const rows = rowsFrom(table, firstRow); rows.next();)
    if (/^(Survey (Preview|Test)|Spam)$/.test(rows.cell(type))) places.push(rows.place(type));
  if (places.length > 0)
    findings.warn(
      `Read a survey's previews, tests or spam like any other answer: ${nameList(
        places.map(({ line }) => `line ${line}`),
        5,
      )}.`,
      'Remove those rows.',
      places,
    );
}

export function checkAnswers(layout: Layout, reading: Reading, repeats: number): void {
  if (layout.shape === 'pairs' || layout.name.length === 0) return;
  if (reading.options.keepLast && repeats > 0) warnOfOlderAnswers(layout, reading);
  if (repeats > 0) warnOfOtherClasses(layout, reading);
  warnOfSharedIdentity(layout, reading);
  warnOfPreviews(layout, reading);
}
