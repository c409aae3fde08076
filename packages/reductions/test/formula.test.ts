import { InputError } from '@popmatch/graph-core';
import { parseFormula, reduce } from '@popmatch/reductions';
import { randomFormula } from '@popmatch/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';

function errorOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  return null;
}

test.each([
  'p cnf 5 2\n1 2 3 0\n3 4 5 0\n',
  '\ufeffc a comment\r\np  cnf  5 2\r\n1 2\r\nc inside\r\n3 0 3 4 5 0',
  'p cnf 5 2\r1 2 3 0\r3 4 5',
  'p cnf 5 2\n 1 2 3 0\n3 4 5 0\n%\n0\n\n',
  '1 2 3\n\n3\t4\t5',
  '# triples\n1,2,3\n3, 4, 5\n',
  '1 2 3 0 3 4 5 0',
])('reads %j', (text) => {
  expect(parseFormula(text)).toEqual({
    variableCount: 5,
    clauses: [
      [1, 2, 3],
      [3, 4, 5],
    ],
  });
});

test.each([
  ['p cnf 3 1\n1 -2 3 0', 'INVALID_FORMULA', 2, /-2 is negated/],
  ['1 2 3\n4 5 4', 'INVALID_FORMULA', 2, /4 comes twice/],
  ['1 2 3\n1 2\n3', 'INVALID_FORMULA', 2, /this one has 2/],
  ['p cnf 6 2\n1 2 3\n4 5 6', 'INVALID_FORMULA', 2, /this one has 6.*end them with 0/],
  ['0 1 2', 'INVALID_FORMULA', 1, /from 1 up/],
  ['1 2 3 -0', 'SYNTAX', 1, /"-0" is not a variable/],
  ['p cnf 3 1\n\n1 2 4 0', 'INVALID_FORMULA', 3, /no variable 4.* 1 to 3/],
  ['c\np cnf 3 2\n1 2 3 0', 'INVALID_FORMULA', 2, /is 2, but the file has 1/],
  ['p cnf 3 1\n1 2 3 0\n3 2 1 0', 'INVALID_FORMULA', 1, /is 1, but the file has 2/],
  ['c nothing', 'INVALID_FORMULA', undefined, /no clause/],
  ['p wcnf 3 1', 'SYNTAX', 1, /not a DIMACS header/],
  ['1 2 3\np cnf 3 1', 'SYNTAX', 2, /follows a clause/],
  ['1 2 3\n%\n4 5 6', 'SYNTAX', 2, /"%" is not/],
  ['1 2 3.0', 'SYNTAX', 1, /"3.0" is not/],
  ['1 2 \u001b[2J', 'SYNTAX', 1, /"\\u001b\[2J" is not/],
  ['p cnf 1000000000 1\n1 2 3 0', 'TOO_LARGE', 1, /4,000,000,042 agents/],
  ['p cnf 3 2000', 'TOO_LARGE', 1, /list entries/],
  ['1 2 3\n1 2 999999999999', 'TOO_LARGE', 2, /agents/],
])('refuses %j', (text, code, line, message) => {
  const error = errorOf(() => parseFormula(text, 'f.cnf'));
  expect([error.code, error.place.file, error.place.line]).toEqual([code, 'f.cnf', line]);
  expect(error.message).toMatch(message);
});

test('a short file whose instance is too large is refused where it passes the limit', () => {
  const error = errorOf(() => parseFormula('1 2 3\n'.repeat(20_000)));
  expect([error.code, error.place.line]).toEqual(['TOO_LARGE', 1285]);
});

test('a formula made by a program is held to the same rules', () => {
  const messageOf = (variableCount, ...clauses) =>
    errorOf(() => reduce({ variableCount, clauses }, 'dominant')).message;
  expect(messageOf(3, [1, 2, 3], [1, -2, 3])).toMatch(/^clauses\[1\]: .*negated/);
  expect(messageOf(3, [1, 2, 2])).toMatch(/twice/);
  expect(messageOf(3, [0, 1, 2])).toMatch(/no variable 0/);
  expect(messageOf(3, [1, 2, 2.5])).toMatch(/no variable 2.5/);
  expect(messageOf(NaN, [1, 2, 3])).toMatch(/^variableCount/);
  expect(messageOf(1e9, [1, 2, 3])).toMatch(/limit/);
  expect(messageOf(3)).toMatch(/no clause/);
});

const formulas = fc
  .tuple(fc.integer({ min: 3, max: 12 }), fc.integer({ min: 1, max: 6 }), fc.nat())
  .map((sizes) => randomFormula(...sizes));
const dimacsOf = ({ variableCount, clauses }) =>
  `p cnf ${variableCount} ${clauses.length}\n${clauses.map((clause) => `${clause.join(' ')} 0\n`).join('')}`;

test('DIMACS comes back as it was written', () => {
  fc.assert(
    fc.property(
      formulas,
      (formula) => void expect(parseFormula(dimacsOf(formula))).toEqual(formula),
    ),
  );
});

test('damaged text is refused as input, or gives a sound formula', () => {
  const piece = fc.oneof(
    fc.constantFrom(...'0123 \n\r-%pc#,', '99999999999', 'p cnf 9 1\n'),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), piece), { minLength: 1, maxLength: 3 });
  const outcomes = new Set();
  const property = fc.property(formulas, fc.boolean(), edits, (formula, hasHeader, changes) => {
    let text = dimacsOf(formula).replace(hasHeader ? '' : /^.*\n/, '');
    for (const [place, length, insert] of changes) {
      const at = place % (text.length + 1);
      text = text.slice(0, at) + insert + text.slice(at + length);
    }
    const error = errorOf(() => parseFormula(text, 'f.cnf'));
    outcomes.add(error?.code ?? 'read');
    if (error) return void expect(error.message).toMatch(/^f\.cnf\P{Cc}*$/u);
    const { variableCount, clauses } = parseFormula(text);
    for (const clause of clauses) {
      expect([clause.length, new Set(clause).size]).toEqual([3, 3]);
      expect(clause.every((variable) => variable >= 1 && variable <= variableCount)).toBe(true);
    }
  });
  fc.assert(property, { numRuns: 2000 });
  expect([...outcomes]).toEqual(expect.arrayContaining(['read', 'SYNTAX', 'INVALID_FORMULA']));
});
