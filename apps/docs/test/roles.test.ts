// The table of roles in formats.md comes from the record of roles. With UPDATE_DOCS=1 it is rewritten.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROLES } from '@popmatch/formats/internal';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import { says } from '../../../packages/formats/src/roles/spec.js';
import { read, ROOT } from './repository.js';

const PAGE = 'apps/docs/formats.md';

function rowOf([role, spec]) {
  const { meaning, example, option } = spec;
  // The other roles are told by their cells and by the people's table.
  if (spec.words) expect(says(example, spec), example).toBeGreaterThan(0);
  const flag = option
    ? `\`--${option.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}\``
    : '';
  return `| \`${role}\` | ${meaning} | ${example} | ${flag} |\n`;
}

test('the table of roles is that of the record', async () => {
  const table = `| Role | The column holds | Such as | Own flag |\n|-|-|-|-|\n${Object.entries(ROLES).map(rowOf).join('')}`;
  const wanted = await format(
    read(PAGE).replace(/^\| Role .*\n(\|.*\n)+/m, () => table),
    { parser: 'markdown', embeddedLanguageFormatting: 'off' },
  );
  if (process.env.UPDATE_DOCS) writeFileSync(join(ROOT, PAGE), wanted);
  expect(read(PAGE)).toBe(wanted);
});
