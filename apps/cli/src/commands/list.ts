import type { Instance } from '@popmatch/graph-core';
import { tieNote } from '@popmatch/graph-core/internal/messages';
import { counted, figure, printable } from '@popmatch/graph-core/text';
import { DEFAULT_KIND, KIND_SPECS } from 'popmatch/internal';
import { type Command, Option } from 'commander';
import {
  count as countMatchings,
  KINDS,
  list,
  type ListOptions,
  METHODS,
  type Result,
} from 'popmatch';
import { EXIT_OF_STATUS } from '../exit.js';
import { wholeNumber } from '../flags.js';
import { addInputOptions, type InputFlags, loadInstance } from '../io/input.js';
import { writeOutput } from '../io/output.js';
import { standard } from '../io/streams.js';
import { jsonChunks, jsonLine } from '../json.js';
import { clearProgress, runInterruptibly } from '../long-run.js';
import { addOutputOptions, extensionOf, type OutputFlags } from '../output.js';
import {
  addConstraintOptions,
  addKindOption,
  addMethodOptions,
  constrain,
  listOptionsOf,
  type QuestionFlags,
} from '../question-flags.js';

interface ListFlags extends InputFlags, OutputFlags, QuestionFlags {
  readonly limit?: number;
  readonly count?: boolean;
}

const HELP = `
Examples:
  popmatch list mentors.csv --kind dominant
  popmatch list rooms.json --limit 10 --json
  popmatch list rooms.json --count`;

const nounOf = ({ kind = DEFAULT_KIND }: ListFlags): string => `${kind.replace('-', ' ')} matching`;

async function* countChunks(
  instance: Instance,
  options: ListOptions,
  flags: ListFlags,
  asJson: boolean,
): AsyncGenerator<string> {
  const result = await countMatchings(instance, options);
  process.exitCode = EXIT_OF_STATUS[result.status];
  if (result.status === 'unknown') {
    if (asJson) yield* jsonChunks({ ...result, atLeast: String(result.atLeast) });
    else
      yield `Unknown: at least ${counted(result.atLeast, nounOf(flags))}. ${printable(result.message)}\n`;
  } else if (asJson) yield* jsonChunks({ count: String(result.count) });
  else
    yield `${[counted(result.count, nounOf(flags)), ...tieNote(instance.tieBreak)].join('\n')}\n`;
}

function pairsLine({ pairs = [] }: Result, number: number): string {
  return `${figure(number)}. ${printable(pairs.map((pair) => pair.join(' = ')).join(', ')) || 'no pairs'}\n`;
}

/** As JSON the list is one document with a result per line, so that it streams and still parses whole. */
async function* listChunks(
  instance: Instance,
  options: ListOptions,
  flags: ListFlags,
  asJson: boolean,
): AsyncGenerator<string> {
  const opening = '{\n  "version": 1,\n  "matchings": [';
  let total = 0;
  let stop: Result | undefined;
  for await (const result of flags.limit === 0 ? [] : list(instance, options)) {
    if (result.status === 'unknown') stop = result;
    else if (!asJson) yield pairsLine(result, ++total);
    else yield `${total++ === 0 ? opening : ','}\n    ${jsonLine(result)}`;
    if (total === flags.limit) break;
  }
  const complete = !stop && total !== flags.limit;
  const status = stop ? 'unknown' : complete && total === 0 ? 'none' : 'found';
  process.exitCode = EXIT_OF_STATUS[status];
  if (asJson) {
    const ending = [
      ...jsonChunks({ status, complete, reason: stop?.reason, message: stop?.message }),
    ].join('');
    yield `${total === 0 ? opening : '\n  '}],${ending.slice(1)}`;
    return;
  }
  const why = stop
    ? `so far. ${printable(stop.message ?? '')}`
    : complete
      ? 'in all.'
      : 'shown; there may be more.';
  yield `${[`${counted(total, nounOf(flags))} ${why}`, ...tieNote(instance.tieBreak)].join('\n')}\n`;
}

async function* withoutProgress(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  for await (const chunk of chunks) {
    if (standard('stdout').isTerminal) clearProgress();
    yield chunk;
  }
}

async function run(inputs: string[], flags: ListFlags): Promise<void> {
  const instance = constrain(await loadInstance(inputs, flags), flags);
  const options = await listOptionsOf(instance, flags);
  const asJson = flags.out === undefined ? flags.json === true : extensionOf(flags.out) === 'json';
  const chunksOf = flags.count ? countChunks : listChunks;
  await runInterruptibly((budget) =>
    writeOutput(
      flags.out,
      withoutProgress(chunksOf(instance, { ...options, ...budget }, flags, asJson)),
    ),
  );
}

export function addList(program: Command): void {
  const command = program
    .command('list')
    .summary('list or count the matchings of a kind')
    .description('Lists every matching of a kind as it is found, or counts them.')
    .argument('<inputs...>', 'one file, one file per side, or - for standard input')
    .addHelpText('after', HELP)
    .action(run);
  addKindOption(
    command,
    KINDS.filter((kind) => KIND_SPECS[kind].listers.length > 0),
  )
    .addOption(
      new Option('--limit <n>', 'stop after this many').argParser(wholeNumber).conflicts('count'),
    )
    .option('--count', 'print only their exact number');
  addMethodOptions(
    addConstraintOptions(command),
    METHODS.filter((method) => method !== 'approximate'),
  );
  addInputOptions(addOutputOptions(command));
}
