// Lines of `name: first second third`, with `[group]` headings and `name (capacity):`.
import { InputError, LIMITS, type Preferences } from '@popmatch/graph-core';
import { located } from '@popmatch/graph-core/internal';
import { LINE_FEED, RETURN } from '../bytes/ascii.js';
import { decode, placeAt, syntaxError, type Text } from '../bytes/text.js';
import { Draft, type Tolerance } from '../draft.js';
import { groupNamesOf } from '../names/group-names.js';
import { ListSplitter } from '../names/split-list.js';

interface Line {
  readonly position: number;
  readonly content: string;
}

/** A run of lines under one heading, or between empty lines. */
interface Block {
  readonly text: Text;
  readonly name?: string;
  readonly lines: Line[];
}

function blocksOf(text: Text): Block[] {
  const { bytes } = text;
  const blocks: Block[] = [];
  let isAfterGap = true;
  for (let position = 0, end = 0; position < bytes.length; position = ++end) {
    while (end < bytes.length && bytes[end] !== LINE_FEED && bytes[end] !== RETURN) end++;
    const content = decode(bytes, position, end).trim();
    if (bytes[end] === RETURN && bytes[end + 1] === LINE_FEED) end++;
    if (content === '') isAfterGap = true;
    else if (/^\[.*\]$/.test(content))
      blocks.push({ text, name: content.slice(1, -1).trim(), lines: [] });
    else if (!content.startsWith('#')) {
      if (isAfterGap && blocks.at(-1)?.name === undefined) blocks.push({ text, lines: [] });
      blocks[blocks.length - 1].lines.push({ position, content });
      isAfterGap = false;
    }
  }
  return blocks;
}

function declareLine(
  draft: Draft,
  group: number,
  text: Text,
  { position, content }: Line,
): [number, string] {
  const colon = content.indexOf(':', content.startsWith('"') ? content.indexOf('"', 1) : 0);
  if (colon <= 0)
    throw syntaxError(
      text,
      position,
      'The line has no name and colon.',
      'Write "name: first second third".',
    );
  const head = content.slice(0, colon).trim();
  const capacity = /\((\d+)\)$/.exec(head);
  const name = head
    .slice(0, capacity?.index)
    .trim()
    .replace(/^"(.*)"$/, '$1');
  const record = draft.declare(group, draft.names.internText(name), position);
  if (Number(capacity?.[1]) > LIMITS.capacity) {
    const mend = `Write a whole number from 0 to ${LIMITS.capacity}.`;
    throw new InputError(
      'INVALID_CAPACITY',
      'The capacity is too large.',
      mend,
      placeAt(text, position),
    );
  }
  if (capacity) draft.setCapacity(record, Number(capacity[1]));
  return [record, content.slice(colon + 1)];
}

function readGroups(blocks: Block[], names: string[], tolerance: Tolerance): Preferences {
  const draft = new Draft(tolerance);
  const lists = blocks.flatMap(({ text, name, lines }, group) => {
    draft.enter(text);
    draft.groupNames.push(name ?? names[group]);
    try {
      return lines.map((line) => declareLine(draft, group, text, line));
    } catch (error) {
      throw located(error, { file: text.file });
    }
  });
  const splitter = new ListSplitter(draft);
  for (const [record, list] of lists) if (draft.groupOf(record) >= 0) splitter.read(record, list);
  return draft.finish();
}

export function readLines(texts: readonly Text[], tolerance: Tolerance): Preferences {
  const byFile = texts.map(blocksOf);
  const groups = byFile.flatMap((blocks, file) =>
    blocks.some(({ name }) => name !== undefined)
      ? blocks
      : [{ text: texts[file], lines: blocks.flatMap(({ lines }) => lines) }],
  );
  if (groups.length > 2 || (groups[0].name !== undefined && groups[0].name === groups[1]?.name)) {
    const mend = 'Give one group for roommates, or two with a heading each for a two-sided market.';
    throw new InputError('INVALID_INSTANCE', 'There are too many groups or headings.', mend, {
      file: texts[0].file,
    });
  }
  const names = texts.length === groups.length ? groupNamesOf(texts) : ['A', 'B'];
  if (groups.length === 1 && byFile[0].length === 2) {
    // One empty line parts two groups if each block lists only the other.
    try {
      return readGroups(byFile[0], ['A', 'B'], tolerance);
    } catch (error) {
      if (!(error instanceof InputError) || error.code !== 'UNKNOWN_AGENT') throw error;
    }
  }
  return readGroups(groups, names, tolerance);
}
