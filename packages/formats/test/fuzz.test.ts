import {
  buildInstance,
  InputError,
  preferencesFromObject,
  seededRandom,
} from '@popmatch/graph-core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  OUTPUT_FORMATS,
  readJson,
  readMatching,
  writeAssignment,
  writePreferences,
} from '../src/index.js';
import { joined, read, source } from './support.js';

const preferences = preferencesFromObject({
  groups: {
    students: { Ann: ['X', 'Y'], Bo: [['X', 'Y']], 1: [] },
    labs: { X: ['Bo', 'Ann'], Y: ['Ann', 'Bo'] },
  },
  capacities: { labs: { X: 2 } },
  costs: [['Ann', 'X', 1.5]],
  constraints: { forcedAgents: { students: ['Ann'] } },
});
const instance = buildInstance(preferences, { method: 'order' });
const PIECES = [
  ...'",;:()[]{}\\@#\n\r\t -.019eAXé\0',
  '',
  '',
  'NA',
  '1e999',
  '99999999999',
  'null',
  '\ufeff',
];
/** Mutants of each input. Set POPMATCH_RUNS to some thousands for a deeper search. */
const RUNS = Number(process.env.POPMATCH_RUNS ?? 60);

function* mutants(original, runs: number) {
  const random = seededRandom(original.length);
  for (let run = 0; run < runs; run++) {
    let bytes = original;
    for (let edits = 1 + random(3); edits > 0; edits--) {
      const [at, from] = [random(bytes.length + 1), random(original.length)];
      const piece = [
        Buffer.from(PIECES[random(PIECES.length)]),
        Buffer.of(random(256)),
        original.subarray(from, from + random(30)),
      ][Math.max(random(5) - 2, 0)];
      bytes = Buffer.concat([
        bytes.subarray(0, at),
        piece,
        bytes.subarray(at + (random(8) ? random(3) : random(200))),
      ]);
    }
    yield bytes;
  }
}

/** Some mutants must be read and some refused, and nothing else may happen. */
async function fuzz(original, use, runs = RUNS) {
  const outcomes = new Set();
  for (const bytes of mutants(original, runs)) {
    try {
      await use(bytes);
      outcomes.add('read');
    } catch (error) {
      if (!(error instanceof InputError))
        throw new Error(`On ${JSON.stringify(bytes.toString())}`, { cause: error });
      outcomes.add('refused');
    }
  }
  expect([...outcomes].sort()).toEqual(['read', 'refused']);
}

function requireSound({ preferences: stated }) {
  const { agentCount, groups, offsets, choices } = stated;
  groups.forEach(({ start, end }, group) => {
    const other = groups.at(-1 - group);
    const isCandidate = (choice) => choice >= other.start && choice < other.end;
    expect(choices.subarray(offsets[start], offsets[end]).every(isCandidate)).toBe(true);
  });
  expect(offsets[agentCount]).toBe(choices.length);
  buildInstance(stated, { method: 'order' });
}

// The strict and the complete orders of PrefLib cannot hold this instance, and have the same reader.
const FORMATS = OUTPUT_FORMATS.filter((format) => !['soc', 'soi', 'toc'].includes(format));

test.each(FORMATS)('%s gives an instance or an input error', async (format) => {
  const original = joined((await writePreferences(preferences, format)).chunks);
  await fuzz(original, async (bytes) => requireSound(await read(bytes, { from: format })));
  if (format !== 'ranks' && format !== 'scores') {
    await fuzz(original, async (bytes) => requireSound(await read(bytes, { keepLast: true })));
  }
});

test('so do a second grid, capacities, costs and matchings', async () => {
  const first = 'name,X,Y\nAnn,1,2\nBo,1,';
  const second = 'name,X,Y\nAnn,1,2\nBo,2,';
  const readGrids = async (b, options = {}) =>
    requireSound(await read({ a: first, b }, { from: 'ranks', ...options }));
  await fuzz(Buffer.from(second), readGrids);
  await fuzz(Buffer.from('lab,capacity\nX,2\nY,1'), (bytes) =>
    readGrids(second, { capacities: source(bytes) }),
  );
  await fuzz(Buffer.from('a,b,cost\nAnn,X,2\nBo,X,1'), (bytes) =>
    readGrids(second, { costs: source(bytes) }),
  );
  const own = joined(await writeAssignment(instance, Int32Array.of(0), 'csv'));
  for (const original of [
    own,
    Buffer.from('Ann,X\nBo,Y'),
    Buffer.from('{"pairs":[["Ann","X"]]}'),
  ]) {
    await fuzz(original, (bytes) => readMatching(source(bytes), instance));
  }
});

test('readJson agrees with JSON.parse', async () => {
  fc.assert(
    fc.property(
      fc.json({ maxDepth: 4 }),
      (text) => void expect(readJson(source(text))).toEqual(JSON.parse(text)),
    ),
  );
  // These are quick, and few of them stay valid.
  await fuzz(
    Buffer.from('{"a":[-1.5e3,0,10.25,true,null,"x\\n"],"b":{}}'),
    (bytes) => {
      const value = readJson(source(bytes.toString()));
      expect(value).toEqual(JSON.parse(bytes.toString().replace(/^\ufeff+/, '')));
    },
    10 * RUNS,
  );
});
