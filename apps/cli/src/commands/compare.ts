import { readMatching } from '@popmatch/formats';
import { InputError } from '@popmatch/graph-core';
import { compare } from 'popmatch';
import { eventOptionsIn } from 'popmatch/internal';
import type { Command } from 'commander';
import { repeated } from '../flags.js';
import { addInputOptions, type InputFlags, loadInstance } from '../io/input.js';
import { loadSource } from '../io/source.js';
import { addOutputOptions, emit, namedFor, type OutputFlags } from '../output.js';
import { readingOfMatching } from '../saved.js';
import { comparisonText } from '../text/check.js';

const HELP = `
Example:
  popmatch compare mentors.csv --matching plan.csv --matching result.json`;

async function run(
  inputs: string[],
  flags: InputFlags & OutputFlags & { matching: string[] },
): Promise<void> {
  if (flags.matching.length !== 2) {
    throw new InputError(
      'INVALID_OPTION',
      'A vote is between two matchings.',
      'Give --matching twice.',
    );
  }
  const [first, second] = [
    await loadSource(flags.matching[0]),
    await loadSource(flags.matching[1]),
  ];
  const [reading, other] = [first, second].map(readingOfMatching);
  const ties = reading.ties ?? other.ties;
  if (!flags.ties && other.ties && JSON.stringify(ties) !== JSON.stringify(other.ties)) {
    const problem = 'The two results broke ties in different ways.';
    throw new InputError(
      'TIES',
      problem,
      'Choose one for the vote with --ties: keep lets the indifferent abstain.',
    );
  }
  // Only the flags can pin or exclude, since each matching must keep them.
  const recorded = { ...other, ...reading };
  const { voters, unlistedLast } = recorded;
  const instance = await loadInstance(inputs, flags, {
    ties,
    voters,
    unlistedLast,
    ...eventOptionsIn(recorded),
  });
  const comparison = compare(
    namedFor(flags, instance),
    await readMatching(first, instance),
    await readMatching(second, instance),
  );
  await emit(flags, {
    json: () => comparison,
    txt: () => comparisonText(comparison, [first.name, second.name], instance.groups.length > 1),
  });
}

export function addCompare(program: Command): void {
  const command = program
    .command('compare')
    .summary('hold the vote between two matchings')
    .description('Holds the vote between two matchings, and shows who votes for which.')
    .argument('<inputs...>', 'one file, one file per side, or - for standard input')
    .requiredOption(
      '--matching <file>',
      'JSON with pairs, or a table of two columns; give it twice',
      repeated,
    )
    .addHelpText('after', HELP)
    .action(run);
  addInputOptions(addOutputOptions(command));
}
