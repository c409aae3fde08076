import { readText } from '@popmatch/formats/internal';
import type { Graph } from '@popmatch/graph-core';
import type { Decomposed } from '@popmatch/treewidth';
import type { Command } from 'commander';
import { nonNegativeNumber } from '../flags.js';
import { addInputOptions, type InputFlags, loadInstance, loadSource } from '../io/input.js';
import { standard } from '../io/streams.js';
import { runInterruptibly } from '../long-run.js';
import { addOutputOptions, emit, type OutputFlags } from '../output.js';

const HELP = `
Vertex i is the i-th agent of the input. --seed also seeds the search for a narrower decomposition.

Examples:
  popmatch decompose graph.gr --time-limit 1
  popmatch decompose rooms.json --out rooms.td
  popmatch solve rooms.json --minimize cost --decomposition rooms.td`;

type Named = Graph & { readonly nameOf?: (agent: number) => string };

async function loadGraph([first, ...others]: string[], flags: InputFlags): Promise<Named> {
  const source = await loadSource(first);
  const isPace =
    /\.gr$/i.test(first) ||
    (!/\.xlsx$/i.test(first) && /^p tw \d+ \d+\s*$/m.test(readText(source, 65_536)));
  // Ties do not change the graph.
  if (!isPace || others.length > 0)
    return loadInstance([source, ...others], { ...flags, ties: 'order', seed: undefined });
  return (await import('@popmatch/treewidth')).readGr(readText(source), source.name);
}

function plainOf({ decomposition }: Decomposed): { bags: number[][]; edges: [number, number][] } {
  const { offsets, members, parent } = decomposition;
  return {
    bags: Array.from(parent, (_, bag) => [...members.subarray(offsets[bag], offsets[bag + 1])]),
    edges: [...parent].flatMap((above, bag): [number, number][] =>
      above < 0 ? [] : [[bag, above]],
    ),
  };
}

async function run(
  inputs: string[],
  flags: InputFlags & OutputFlags & { timeLimit?: number },
): Promise<void> {
  const { decompose, writeTd } = await import('@popmatch/treewidth');
  const graph = await loadGraph(inputs, flags);
  const { nameOf = (node: number): string => String(node + 1) } = graph;
  const found = await runInterruptibly((budget) =>
    decompose(graph, { seed: flags.seed, timeLimit: flags.timeLimit, ...budget }),
  );
  const { width, lowerBound, isTreewidth } = found;
  const standing = isTreewidth
    ? `Width ${width}, which is the treewidth.\n`
    : `Width ${width}. The treewidth is at least ${lowerBound} and at most ${width}.\n`;
  await emit(flags, {
    json: () => {
      const { bags, edges } = plainOf(found);
      return {
        version: 1,
        width,
        lowerBound,
        isTreewidth,
        bags: bags.map((bag) => bag.map((node) => nameOf(node))),
        edges,
      };
    },
    txt: (isBrief) => (isBrief ? standing : writeTd(found.decomposition)),
    other: async (extension) =>
      extension === 'td'
        ? writeTd(found.decomposition)
        : (await import('@popmatch/report')).drawDecomposition(plainOf(found), nameOf),
  });
  if (!flags.json && flags.out === undefined) standard('stderr').write(standing);
}

export function addDecompose(program: Command): void {
  const command = program
    .command('decompose')
    .summary('find a tree decomposition, as PACE .td')
    .description(
      "Finds a tree decomposition of an instance's graph or of a PACE .gr file, with a lower bound.",
    )
    .argument('<inputs...>', 'an instance, a .gr file, or - for standard input')
    .option('--time-limit <seconds>', 'improve the decomposition for this long', nonNegativeNumber)
    .addHelpText('after', HELP)
    .action(run);
  addInputOptions(addOutputOptions(command, ['td', 'svg']));
}
