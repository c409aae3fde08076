// PrefLib's orders (soc, soi, toc and toi). Comment lines name the alternatives, and `2: 3,{1,4}` says
// that two voters put alternative 3 first, and then 1 and 4 as a tie. Voters have no names, so they
// are numbered from 1. The alternatives are places.
import { InputError, type Preferences } from '@popmatch/graph-core';
import { located } from '@popmatch/graph-core/internal/messages';
import { requireWithinLimits } from '@popmatch/graph-core/internal/model';
import { quote } from '@popmatch/graph-core/text';
import { decode, linesOf, placeAt, placeOfFile, syntaxError, type Text } from '../bytes/text.js';
import { Draft } from '../draft.js';
import type { Findings } from '../findings.js';
import { tellDoubt } from '../fit.js';
import { type BaseSettings, type InputFormat, isPrefLib, PREFLIB_FORMATS } from '../options.js';

interface Order {
  readonly position: number;
  readonly voters: number;
  /** Numbers of alternatives, and the braces around ties. */
  readonly tokens: readonly string[];
}

interface Election {
  /** By number. */
  readonly alternatives: Map<number, { name: string; position: number }>;
  /** The counts that the header promises, by their keys. */
  readonly promised: Map<string, number>;
  readonly orders: Order[];
}

/** Whether braces open and close in turn. */
const isBalanced = (list: string): boolean => !/[{}]/.test(list.replace(/\{[^{}]*\}/g, ''));

/** Puts each line into today's form. PrefLib's older files have a count, `1,name` lines, totals, then `2,3,1`. */
function modernizer(): (line: string) => string {
  let [row, alternatives] = [-1, NaN];
  return (line) => {
    if (line === '') return line;
    if (++row === 0 && /^\d+$/.test(line)) alternatives = Number(line);
    if (Number.isNaN(alternatives)) return line;
    if (row === 0) return `# NUMBER ALTERNATIVES: ${line}`;
    if (row <= alternatives) return line.replace(/^(\d+) *,/, '# ALTERNATIVE NAME $1:');
    return row === alternatives + 1
      ? line.replace(/^(\d+),\d+,\d+$/, '# NUMBER VOTERS: $1')
      : line.replace(',', ':');
  };
}

/** The categories of a `cat` file run from the best, and the last may mean "no". Other types hold no orders. */
function checkDataType(
  text: Text,
  type: string,
  { onDoubt }: BaseSettings,
  findings: Findings,
): void {
  if (type === 'cat') {
    const problem =
      "The file has PrefLib's categories, which are read as ties, so that even the last is acceptable.";
    tellDoubt(
      findings,
      { problem, advice: ['Remove the categories that mean "no".'] },
      onDoubt === 'stop',
      placeOfFile(text),
    );
  } else if (!isPrefLib(type as InputFormat))
    throw new InputError(
      'UNSUPPORTED',
      `The file has PrefLib's data type ${quote(type)}, which holds no orders.`,
      `Give one of ${PREFLIB_FORMATS.join(', ')}.`,
      placeOfFile(text),
    );
}

function parse(text: Text, options: BaseSettings, findings: Findings): Election {
  const election: Election = { alternatives: new Map(), promised: new Map(), orders: [] };
  const modern = modernizer();
  linesOf(text, (position, end) => {
    const line = modern(decode(text.bytes, position, end).trim());
    const type = /^# *DATA TYPE: *(\w+)$/.exec(line)?.[1];
    if (type) checkDataType(text, type.toLowerCase(), options, findings);
    const [, number, name] = /^# *ALTERNATIVE NAME (\d+):(.*)$/s.exec(line) ?? [];
    const [, key, count] = /^# *NUMBER (ALTERNATIVES|VOTERS): *(\d+)$/.exec(line) ?? [];
    if (number)
      election.alternatives.set(Number(number), { name: name.trim() || number, position });
    if (key) election.promised.set(key, Number(count));
    if (line === '' || line.startsWith('#')) return;
    const [, voters, list] = /^(\d+) *:([\d\s,{}]*)$/.exec(line) ?? [];
    if (!voters || !isBalanced(list))
      throw syntaxError(
        text,
        position,
        'The line is not an order.',
        'Write a count and a list, as in "2: 3,{1,4}".',
      );
    election.orders.push({
      position,
      voters: Number(voters),
      tokens: list.match(/\d+|[{}]/g) ?? [],
    });
  });
  return election;
}

/** A few bytes can promise any number of voters, so the counts are checked before they are used. */
function requireCounts(text: Text, { alternatives, promised, orders }: Election): void {
  const voters = orders.reduce((sum, order) => sum + order.voters, 0);
  const entries = orders.reduce((sum, order) => sum + order.voters * order.tokens.length, 0);
  requireWithinLimits(voters + (promised.get('ALTERNATIVES') ?? 0), entries, placeOfFile(text));
  for (const [key, found] of [
    ['VOTERS', voters],
    ['ALTERNATIVES', alternatives.size || promised.get('ALTERNATIVES')],
  ] as const) {
    if (found && found === (promised.get(key) ?? found)) continue;
    const what = key.toLowerCase();
    const problem = found
      ? `The header promises ${promised.get(key)} ${what}, but there are ${found}.`
      : `There are no ${what}.`;
    throw new InputError('SYNTAX', problem, 'Check that the file is whole.', placeOfFile(text));
  }
}

export function readPrefLib(text: Text, options: BaseSettings, findings: Findings): Preferences {
  const election = parse(text, options, findings);
  requireCounts(text, election);
  const { alternatives, promised, orders } = election;
  const unnamed = alternatives.size === 0 ? (promised.get('ALTERNATIVES') ?? 0) : 0;
  for (let number = 1; number <= unnamed; number++)
    alternatives.set(number, { name: String(number), position: 0 });
  const draft = new Draft(findings);
  draft.enter(text);
  draft.labels.push({ name: 'voters' }, { name: 'alternatives' });
  const symbols = new Map<number, number>();
  for (const [number, { name, position }] of alternatives) {
    try {
      symbols.set(number, draft.symbolOf(draft.declare(1, draft.names.internText(name), position)));
    } catch (error) {
      throw located(error, placeAt(text, position));
    }
  }
  let count = 0;
  for (const { position, voters, tokens } of orders) {
    for (let copy = 0; copy < voters; copy++) {
      const record = draft.declare(0, draft.names.internText(String(++count)), position);
      draft.openList(record);
      /** How many alternatives the open tie has so far, or -1 outside one. */
      let inTie = -1;
      for (const token of tokens) {
        const symbol = symbols.get(Number(token));
        if (token === '{' || token === '}') inTie = token === '{' ? 0 : -1;
        else if (symbol !== undefined) draft.add(symbol, inTie >= 0 && inTie++ > 0);
        else if (copy === 0)
          findings.fail(
            'UNKNOWN_AGENT',
            `There is no alternative ${token.slice(0, 20)}.`,
            'Mend the number, or name it in the header.',
            placeAt(text, position),
          );
      }
      draft.closeList(record);
    }
  }
  return { ...draft.finish(), places: 'accept-all' };
}
