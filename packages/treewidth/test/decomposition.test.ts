import { InputError, seededRandom } from '@popmatch/graph-core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  dichotomic,
  readGr,
  readTd,
  validateDecomposition,
  widthOf,
  writeGr,
  writeTd,
} from '../src/index.js';
import { graphOf, randomDecomposition, randomGraph } from './helpers.js';

const GR = 'c a path\np tw 4 3\n1 2\n2 3\n3 4\n';
const TD = 's td 3 2 4\nb 1 1 2\nb 2 2 3\nb 3 3 4\n1 2\n2 3\n';

const cases = fc.noBias(fc.nat()).map((seed) => {
  const random = seededRandom(seed);
  const graph = randomGraph(1 + random(20), random(30), random);
  return { graph, tree: randomDecomposition(graph, random), random };
});

const bagsOf = ({ offsets, members, parent }) =>
  Array.from(parent, (_, bag) => [...members.subarray(offsets[bag], offsets[bag + 1])]);

function isValidByDefinition({ offsets, neighbors }, tree) {
  const bags = bagsOf(tree);
  return Array.from({ length: tree.nodeCount }).every((_, node) => {
    const holders = bags.filter((bag) => bag.includes(node));
    const links = bags.filter(
      (bag, at) => bag.includes(node) && bags[tree.parent[at]]?.includes(node),
    );
    return (
      bags.every((bag) => new Set(bag).size === bag.length) &&
      links.length === holders.length - 1 &&
      neighbors
        .subarray(offsets[node], offsets[node + 1])
        .every((other) => holders.some((bag) => bag.includes(other)))
    );
  });
}

describe('the validator', () => {
  test.each([
    ['size', { nodeCount: 5 }, /for 5 vertices/],
    ['tree', { parent: [-1, 2, 1] }, /one tree/],
    ['tree', { parent: [-1, -1, 1] }, /one tree/],
    ['tree', { parent: [-1, 0, 7] }, /one tree/],
    ['bag', { offsets: [0, 4, 2, 6] }, /offsets/],
    ['bag', { members: [0, 1, 1, 2, 2, 9] }, /Bag 3 holds an unknown/],
    ['bag', { members: [0, 1, 1, 2, 2, 2] }, /vertex 3 twice/],
    ['node-coverage', { members: [0, 1, 1, 2, 2, 1] }, /No bag holds vertex 4/],
    ['connectivity', { parent: [-1, 0, 0] }, /Bags 2 and 3 hold vertex 3/],
    ['edge-coverage', { members: [0, 1, 1, 2, 1, 3] }, /vertex 4 and vertex 3/],
  ])('names %s', (condition, change, message) => {
    const typed = Object.entries(change).map(([key, value]) => [
      key,
      Array.isArray(value) ? Int32Array.from(value) : value,
    ]);
    const violation = validateDecomposition(readGr(GR), {
      ...readTd(TD),
      ...Object.fromEntries(typed),
    });
    expect(violation).toEqual({ condition, message: expect.stringMatching(message) });
  });

  test('agrees with the definition after a member is changed', () => {
    const property = fc.property(cases, ({ graph, tree, random }) => {
      expect(validateDecomposition(graph, tree)).toBeNull();
      tree.members[random(tree.members.length)] = random(tree.nodeCount);
      expect(validateDecomposition(graph, tree) === null).toBe(isValidByDefinition(graph, tree));
    });
    fc.assert(property, { numRuns: 500 });
  });
});

test('the dichotomic form is valid, as narrow, binary and in postorder', () => {
  const property = fc.property(cases, ({ graph, tree }) => {
    const form = dichotomic(tree);
    expect([validateDecomposition(graph, form), widthOf(form)]).toEqual([null, widthOf(tree)]);
    expect(form.parent.length).toBeLessThan(2 * tree.parent.length);
    form.parent.forEach((_, bag) => {
      const children = [...form.parent.keys()].filter((child) => form.parent[child] === bag);
      expect(
        [...form.predecessors.subarray(2 * bag, 2 * bag + 2)].filter((one) => one >= 0),
      ).toEqual(children);
      expect(children.at(-1) ?? bag - 1).toBe(bag - 1);
    });
  });
  fc.assert(property, { numRuns: 100 });
});

describe('PACE files', () => {
  test('survive a round trip', () => {
    const property = fc.property(cases, ({ graph, tree }) => {
      const [again, treeAgain] = [readGr(writeGr(graph)), readTd(writeTd(tree))];
      expect(writeGr(again)).toBe(writeGr(graph));
      expect(bagsOf(treeAgain).map((bag) => new Set(bag))).toEqual(
        bagsOf(tree).map((bag) => new Set(bag)),
      );
      expect(validateDecomposition(again, treeAgain)).toBeNull();
    });
    fc.assert(property, { numRuns: 100 });
  });

  test('may have a byte order mark, any line ends, loops and repeated edges', () => {
    expect(readGr('\ufeffp tw 2 3\r\n1\t2\r\rc note\n 2 1 \n2 2')).toEqual(graphOf(2, [[0, 1]]));
  });

  test.each([
    [readGr, '', 1, /no header/],
    [readGr, TD, 1, /p tw VERTICES EDGES/],
    [readGr, 'p tw 1000000000 0', 1, /limit/],
    [readGr, 'c\np tw 2 1000000000\n1 2', 2, /the file has 1\b/],
    [readGr, 'p tw 2 1\n0 1', 2, /no vertex 0/],
    [readGr, 'p tw 2 1\n1 3', 2, /no vertex 3/],
    [readGr, 'p tw 2 1\n1 2 7', 2, /not an edge/],
    [readGr, 'p tw 2 1\n1 2e0', 2, /not a whole number/],
    [readGr, 'p tw 2 1\n1 \u001b[2J', 2, /\\u001b/],
    [readTd, 's td 1000000000 1 1', 1, /more than/],
    [readTd, 's td 9000000 1 1\nb 1 1', 1, /the file has 1\b/],
    [readTd, 's td 2 1 1\nb 1 1\nb 1 1', 3, /Bag 1 is given twice/],
    [readTd, 's td 1 2 1\nb 1 1 1', 2, /vertex 1 twice/],
    [readTd, 's td 1 2 1\nb 1 1', 1, /largest bag of 2/],
    [readTd, 's td 2 1 1\nb 1 1\nb 2 1', 1, /one tree/],
    [readTd, 's td 3 1 1\nb 1 1\nb 2 1\nb 3 1\n2 3\n3 2', 1, /one tree/],
  ])('%o refuses %j', (read, text, line, message) => {
    const place = { file: 'input', line };
    expect(() => read(text, 'input')).toThrow(
      expect.objectContaining({ place, message: expect.stringMatching(message) }),
    );
  });

  test.each([
    [readGr, writeGr, GR],
    [readTd, writeTd, TD],
  ])('%o reads a damaged file or names the line', (read, write, text) => {
    const pieces = fc.constantFrom(
      ...'0 1 2 3 9 - . b c p s \n \r 99999999999999999'.split(' '),
      ' ',
      '',
    );
    const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(3), pieces), { maxLength: 3 });
    const property = fc.property(edits, (changes) => {
      const damaged = changes.reduce(
        (old, [at, cut, piece]) => old.slice(0, at) + piece + old.slice(at + cut),
        text,
      );
      let value;
      try {
        value = read(damaged);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.place.line).toBeGreaterThan(0);
        return;
      }
      expect(read(write(value)).offsets).toEqual(value.offsets);
    });
    fc.assert(property, { numRuns: 1000 });
  });
});
