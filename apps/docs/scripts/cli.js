// What the built CLI says and writes.
import { execFileSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { inDocs, inRepository } from './paths.js';

const popmatch = (...args) =>
  execFileSync(process.execPath, [inRepository('apps/cli/dist/main.js'), ...args], {
    cwd: inRepository('.'),
    encoding: 'utf8',
    stdio: 'pipe',
  }).trimEnd();

const fenced = (sections) => `\`\`\`text\n${sections.join('\n\n')}\n\`\`\``;

/** Each command's `--help-all`. The sections on reading an instance stand once, at the end. */
export function writeHelp() {
  const sectionsOf = (command) => popmatch(command, '--help-all').split('\n\n');
  const unwrapped = (section) => section.replaceAll(/\s+/g, ' ');
  const shared = sectionsOf('solve').filter((section) => /^(Input|Tables)\b/.test(section));
  const isShared = (section) => shared.map(unwrapped).includes(unwrapped(section));
  const list = popmatch('--help')
    .split('\n\n')
    .find((section) => section.startsWith('Commands:'));
  const commands = list.match(/(?<=^ {2})[a-z-]+/gm).filter((name) => name !== 'help');
  const parts = commands.map((command) => {
    const sections = sectionsOf(command);
    const pointer = sections.some(isShared)
      ? '\n\nIt also takes the [input options](#input-options).'
      : '';
    return `## ${command}\n\n${fenced(sections.filter((section) => !isShared(section)))}${pointer}`;
  });
  parts.push(`## Input options\n\n${fenced(shared)}`);
  writeFileSync(inDocs('generated/help.md'), `${parts.join('\n\n')}\n`);
}

/** The example files for download, and the report and the picture of one of them. */
export function writeExamples() {
  cpSync(inRepository('examples'), inDocs('public/examples'), { recursive: true });
  popmatch('app', '--out', inDocs('public/popmatch.html'));
  for (const file of ['report.html', 'mentors.svg'])
    popmatch('solve', 'examples/mentors.csv', '--out', inDocs(`public/examples/${file}`));
}
