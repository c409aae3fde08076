import { type Preferences, preferencesFromMatrices } from '@popmatch/graph-core';
import { permutation, seededRandom } from '@popmatch/graph-core/internal/arrays';

/** Fills a caller's matrices, as matchingR users hold them, and returns the call that reads them. */
export function randomMatrices(
  kind: 'index' | 'utility',
  students: number,
  schools: number,
): () => Preferences {
  const random = seededRandom(1);
  const matrix = (
    rows: number,
    columns: number,
  ): { choices: Int32Array } | { utilities: Float64Array } => {
    const cells =
      kind === 'index' ? new Int32Array(rows * columns) : new Float64Array(rows * columns);
    for (let row = 0; row < rows; row++) cells.set(permutation(columns, random), row * columns);
    // Distinct whole numbers with a random fraction each: utilities without a tie.
    if (cells instanceof Int32Array) return { choices: cells };
    for (let cell = 0; cell < cells.length; cell++) cells[cell] += random(2 ** 30) / 2 ** 30;
    return { utilities: cells };
  };
  const groups = [
    { size: students, ...matrix(students, schools) },
    { size: schools, capacities: Math.floor(students / schools), ...matrix(schools, students) },
  ];
  return () => preferencesFromMatrices({ groups, base: 0 });
}
