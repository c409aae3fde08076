// The text of GraphMatching (rawatamit/GraphMatching): two partitions, then their lists.
import { InputError, type Preferences } from '@popmatch/graph-core';
import { IntList } from '@popmatch/graph-core/internal/arrays';
import { located } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { AT_SIGN, CLOSE_PAREN, COLON, COMMA, END, OPEN_PAREN, SEMICOLON } from '../bytes/ascii.js';
import { placeAt, syntaxError, type Text } from '../bytes/text.js';
import { Draft } from '../draft.js';
import type { Findings } from '../findings.js';
import { SymbolList } from '../names/symbol-list.js';
import { WordScanner } from './word-scanner.js';

const SECTIONS = ['PartitionA', 'PartitionB', 'PreferenceListsA', 'PreferenceListsB'];

function readPartition(words: WordScanner, draft: Draft, group: number): void {
  const declared = new SymbolList(draft.names);
  while (!words.skip(SEMICOLON)) {
    // The names that are read at once stand on one line, and a place is no finer than that.
    const first = declared.length;
    words.names(declared);
    draft.declareAll(group, declared.view().subarray(first), words.at);
    if (words.skip(OPEN_PAREN)) {
      const record = draft.recordCount - 1;
      let seats = words.capacity();
      if (words.skip(COMMA)) {
        draft.setMinimum(record, seats);
        seats = words.capacity();
      }
      words.take(CLOSE_PAREN, 'the ) after a capacity');
      draft.setCapacity(record, seats);
    }
    if (words.peek() !== SEMICOLON) words.take(COMMA, 'a comma or a semicolon');
  }
}

function readList(words: WordScanner, draft: Draft): void {
  const { names } = draft;
  for (let next = words.peek(); next !== SEMICOLON; next = words.peek()) {
    if (next === OPEN_PAREN) {
      words.at++;
      draft.add(words.name(names), false);
      while (words.skip(COMMA)) draft.add(words.name(names), true);
      words.take(CLOSE_PAREN, 'a comma or the ) that ends a tie');
    } else words.names(draft.choices);
    if (words.skip(COMMA)) continue;
    if (words.peek() !== SEMICOLON) throw words.unexpected('a comma or a semicolon');
  }
  words.at++;
}

function readLists(words: WordScanner, draft: Draft, group: number): void {
  /** By record: where its list stands. */
  const listed = new IntList();
  for (let symbol = -1; words.peek() !== AT_SIGN;) {
    // Lists mostly come in the order of the partition.
    symbol = words.likelyName(draft.names, symbol + 1);
    const record = draft.recordOf(group, symbol);
    if (record < 0)
      throw draft.agents().missing(draft.names.text(symbol), group, placeAt(words.text, words.at));
    if (listed.get(record) > 0) {
      const place = placeAt(words.text, words.at);
      const lines = `on line ${draft.placeOf(record).line} and on line ${place.line}`;
      throw new InputError(
        'DUPLICATE_AGENT',
        `${quote(draft.names.text(symbol))} has two lists, ${lines}.`,
        'Keep one of them.',
        place,
      );
    }
    listed.set(record, words.at);
    draft.moveTo(record, words.at);
    words.take(COLON, 'a colon');
    draft.openList(record);
    readList(words, draft);
    draft.closeList(record);
  }
}

function readSections(words: WordScanner, draft: Draft): void {
  const missing = new Set(SECTIONS);
  while (missing.size > 0) {
    const [first] = missing;
    words.take(AT_SIGN, `@${first}`);
    const position = words.at;
    const name = words.word(first);
    const section = SECTIONS.indexOf(name);
    if (!missing.delete(name) || (section >= 2 && SECTIONS.indexOf(first) < 2)) {
      throw syntaxError(
        words.text,
        position,
        `Found the section ${quote(name)}.`,
        `Write @${first} here.`,
      );
    }
    if (section < 2) readPartition(words, draft, section);
    else readLists(words, draft, section - 2);
    words.take(AT_SIGN, '@End');
    if (words.word('End') !== 'End') {
      throw syntaxError(
        words.text,
        position,
        `The section ${name} is not closed.`,
        'Write @End after it.',
      );
    }
  }
  if (words.peek() !== END) throw words.unexpected('nothing more');
}

export function readGraphMatching(text: Text, findings: Findings): Preferences {
  const words = new WordScanner(text, false);
  const draft = new Draft(findings);
  draft.enter(text);
  draft.labels.push({ name: 'A' }, { name: 'B' });
  try {
    readSections(words, draft);
  } catch (error) {
    throw located(error, placeAt(text, words.at));
  }
  return draft.finish();
}
