// Lines of `name: first second third`, with `[group]` headings, `name (capacity):` and
// `name (minimum, capacity):`.
import { InputError, LIMITS, type Preferences } from '@popmatch/graph-core';
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { located } from '@popmatch/graph-core/internal/messages';
import { byteSet, COLON, QUOTE } from '../bytes/ascii.js';
import { decode, encode, linesOf, placeAt, syntaxError, type Text } from '../bytes/text.js';
import { ChosenPlaces } from '../chosen-places.js';
import { Draft } from '../draft.js';
import { Findings } from '../findings.js';
import { FILE_LIMITS } from '../limits.js';
import {
  type GroupLabel,
  labelsOfAllocation,
  labelsOfFiles,
  statedLabel,
} from '../names/group-names.js';
import type { BaseSettings } from '../options.js';
import { WholeLists } from '../whole-lists.js';

/** A run of lines under one heading, or between empty lines. */
interface Block {
  readonly text: Text;
  readonly name?: string;
  /** The start and the end of each line. */
  readonly lines: IntList;
}

/** A line or a name that starts and ends with these needs no string to be understood. */
const ORDINARY = byteSet('0123456789_').fill(1, 65, 91).fill(1, 97, 123);

const BULLET = /^[-*\u2022] [^:]*$/;

function blocksOf(text: Text): Block[] {
  const { bytes } = text;
  const blocks: Block[] = [];
  let isAfterGap = true;
  linesOf(text, (start, end) => {
    const content =
      ORDINARY[bytes[start]] || bytes[start] === QUOTE
        ? 'a list'
        : decode(bytes, start, end).trim();
    if (content === '') isAfterGap = true;
    else if (content[0] === '[' && content.endsWith(']'))
      blocks.push({ text, name: content.slice(1, -1).trim(), lines: new IntList() });
    // A bulleted line, as in YAML, goes on with the list before it.
    else if (BULLET.test(content) && !isAfterGap && blocks[blocks.length - 1].lines.length > 0) {
      const { lines } = blocks[blocks.length - 1];
      lines.set(lines.length - 1, end);
    } else if (!/^#|^-{3}$/.test(content)) {
      if (isAfterGap && blocks.at(-1)?.name === undefined)
        blocks.push({ text, lines: new IntList() });
      blocks[blocks.length - 1].lines.push(start);
      blocks[blocks.length - 1].lines.push(end);
      isAfterGap = false;
    }
  });
  return blocks;
}

/** Declares the agent of a line, and returns where its list starts. */
function declareLine(draft: Draft, group: number, text: Text, start: number, end: number): number {
  const { bytes } = text;
  let colon = start;
  let quotes = 0;
  while (colon < end && bytes[colon] !== COLON) quotes += Number(bytes[colon++] === QUOTE);
  const isQuoted = quotes === 2 && bytes[start] === QUOTE && bytes[colon - 1] === QUOTE;
  const isPlain = ORDINARY[bytes[start]] === 1 && ORDINARY[bytes[colon - 1]] === 1;
  if ((isQuoted || isPlain) && colon < end && colon - start <= FILE_LIMITS.nameBytes) {
    const margin = Number(isQuoted);
    draft.declare(group, draft.names.intern(bytes, start + margin, colon - margin), start);
    return colon + 1;
  }
  colon = start;
  let head: string;
  // A colon inside a quoted name is not the one that ends it.
  do {
    colon = bytes.subarray(0, end).indexOf(COLON, colon + 1);
    head = colon < 0 ? '' : decode(bytes, start, colon).trim();
  } while (/^"[^"]*$/.test(head) && head.length <= FILE_LIMITS.nameBytes);
  if (head === '')
    throw syntaxError(
      text,
      start,
      'The line has no name and colon.',
      'Write "name: first second third".',
    );
  const quotas = /\((?:(\d+), *)?(\d+)\)$/.exec(head);
  const name = head
    .slice(0, quotas?.index)
    .trim()
    .replace(/^(["'])(.*)\1$/, '$2');
  const record = draft.declare(group, draft.names.internText(name), start);
  const [minimum, capacity] = [Number(quotas?.[1] ?? 0), Number(quotas?.[2] ?? 0)];
  if (Math.max(minimum, capacity) > LIMITS.capacity) {
    const mend = `Write a whole number from 0 to ${LIMITS.capacity}.`;
    throw new InputError(
      'INVALID_CAPACITY',
      'The capacity is too large.',
      mend,
      placeAt(text, start),
    );
  }
  if (quotas) draft.setCapacity(record, capacity);
  draft.setMinimum(record, minimum);
  return colon + 1;
}

interface Reading {
  readonly preferences: Preferences;
  readonly findings: Findings;
  /** The share of the choices that name nobody. */
  readonly unknown: number;
  /** Whether one of the first group's first lists names somebody of that group. */
  readonly namesOwnGroup: () => boolean;
}

/** With one block and two labels, the second group is the places chosen, and those in `places`. */
function readGroups(
  blocks: Block[],
  labels: GroupLabel[],
  options: BaseSettings,
  places: readonly string[] = [],
): Reading {
  const findings = new Findings();
  const draft = new Draft(findings, options);
  draft.labels.push(
    ...labels.map((label, group) =>
      blocks[group]?.name === undefined ? label : statedLabel(blocks[group].name),
    ),
  );
  const lists = blocks.map(({ text, lines }, group) => {
    const whole = new WholeLists(draft, text.bytes);
    draft.enter(text);
    for (let at = 0; at < lines.length; at += 2) {
      const [record, start, end] = [draft.recordCount, lines.items[at], lines.items[at + 1]];
      try {
        whole.add(record, declareLine(draft, group, text, start, end), end);
      } catch (error) {
        findings.caught(located(error, placeAt(text, start)));
      }
    }
    return whole;
  });
  const isOneSided = blocks.length < labels.length;
  for (const name of new Set(places)) draft.declare(1, draft.names.internText(name), 0);
  if (isOneSided && (places.length === 0 || options.capacity !== undefined)) {
    const chosen = new ChosenPlaces(draft);
    chosen.addLists(lists[0]);
    chosen.declare();
  }
  for (const whole of lists) whole.read();
  const preferences = draft.finish();
  const { strangers } = draft.misfits;
  return {
    preferences,
    findings,
    unknown: strangers / (strangers + preferences.choices.length || 1),
    namesOwnGroup: () => lists[0].namesAnyOf(0, PROBED_LISTS),
  };
}

const PROBED_LISTS = 200;

/** Whether a long file's first choice starts no line. Reading all of it as roommates would then be slow, and likely in vain. */
function mayRankPlaces({ text: { bytes }, lines }: Block): boolean {
  if (lines.length <= 2 * PROBED_LISTS) return false;
  const line = decode(bytes, lines.items[0], lines.items[1]);
  const [word = ''] = /(?<=:[\s("]*)[^\s,;|>()"]+/.exec(line) ?? [];
  const first = encode(word);
  for (let at = 0; at < lines.length; at += 2) {
    const start = lines.items[at] + Number(bytes[lines.items[at]] === QUOTE);
    if (first.every((byte, offset) => bytes[start + offset] === byte)) return false;
  }
  return true;
}

/** One group without a heading is roommates, two groups parted by an empty line, or people who rank places. */
function readLoneGroup(
  blocks: Block[],
  whole: Block,
  options: BaseSettings,
  places: readonly string[],
): Reading {
  const asPlaces = (): Reading =>
    readGroups([whole], labelsOfAllocation([[whole.text]]), options, places);
  if (options.choicesAre === 'places') return asPlaces();
  const market =
    blocks.length === 2 && !options.choicesAre
      ? readGroups(blocks, [{ name: 'A' }, { name: 'B' }], options)
      : undefined;
  if (market?.unknown === 0) return market;
  const early = !market && !options.choicesAre && mayRankPlaces(whole) ? asPlaces() : undefined;
  if (early && !early.namesOwnGroup()) return early;
  const roommates = readGroups([whole], labelsOfFiles([[whole.text]]), options);
  if (
    market &&
    roommates.unknown > 0 &&
    market.unknown <= roommates.unknown &&
    market.unknown < 0.5
  )
    return market;
  return roommates.unknown === 1 && !options.choicesAre ? asPlaces() : roommates;
}

/** `places` are the names in a table of places, if one was given. */
export function readLines(
  texts: readonly Text[],
  options: BaseSettings,
  findings: Findings,
  places: readonly string[],
): Preferences {
  const byFile = texts.map(blocksOf);
  const groups = byFile.flatMap((blocks, file) => {
    if (blocks.some(({ name }) => name !== undefined)) return blocks;
    const lines = new IntList();
    for (const block of blocks) for (const position of block.lines.view()) lines.push(position);
    return [{ text: texts[file], lines }];
  });
  if (groups.length > 2 || (groups[0].name !== undefined && groups[0].name === groups[1]?.name)) {
    const mend = 'Give one group for roommates, or two with a heading each for a two-sided market.';
    throw new InputError('INVALID_INSTANCE', 'There are too many groups or headings.', mend, {
      file: texts[0].file,
    });
  }
  const reading =
    groups.length === 1
      ? readLoneGroup(byFile[0], groups[0], options, places)
      : readGroups(
          groups,
          texts.length === 2
            ? labelsOfFiles(texts.map((text) => [text]))
            : [{ name: 'A' }, { name: 'B' }],
          options,
        );
  findings.adopt(reading.findings);
  return reading.preferences;
}
