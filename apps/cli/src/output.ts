// Where a command's result goes: standard output, or the file that --out names.
import { extname } from 'node:path';
import { InputError, type Instance } from '@popmatch/graph-core';
import type { Command } from 'commander';
import { forPeople } from '@popmatch/graph-core/internal/messages';
import { printable } from '@popmatch/graph-core/text';
import { checkOutputPath, type Content, writeOutput } from './io/output.js';
import { standard } from './io/streams.js';
import { jsonChunks } from './json.js';

export interface OutputFlags {
  readonly json?: boolean;
  readonly out?: string;
}

/** The forms that a result can take, by extension. Each is made only if it is asked for. */
export interface Forms {
  readonly json: () => unknown;
  /** `isBrief`: the whole result is in a file, so the terminal needs only the gist. */
  readonly txt: (isBrief: boolean) => Content | Promise<Content>;
  /** Null when there is nothing to put in such a file. */
  readonly other?: (extension: string) => Promise<Content | null>;
}

export const extensionOf = (path: string): string => extname(path).slice(1).toLowerCase();

/** JSON has the names as the input spells them, and text has them as a spreadsheet shows them. */
export function namedFor({ json, out = '' }: OutputFlags, instance: Instance): Instance {
  return json || extensionOf(out) === 'json' ? instance : forPeople(instance);
}

const spell = (extensions: string[]): string =>
  ['json', 'txt', ...extensions].map((name) => `.${name}`).join(', ');

/** Adds --json and --out, and refuses a bad --out before any work is done. */
export function addOutputOptions(command: Command, extensions: string[] = []): Command {
  return command
    .optionsGroup('Output:')
    .option('--json', 'print JSON')
    .option('--out <file>', `write to a file: ${spell(extensions)}`)
    .hook('preAction', () => {
      const { out } = command.opts<OutputFlags>();
      if (out === undefined) return;
      if (!['json', 'txt', ...extensions].includes(extensionOf(out))) {
        const problem = `${command.name()} cannot write this kind of file.`;
        throw new InputError(
          'INVALID_OPTION',
          problem,
          `End the name with one of ${spell(extensions)}.`,
          { file: out },
        );
      }
      checkOutputPath(out, command.args);
    });
}

function contentOf(extension: string, forms: Forms): Content | Promise<Content | null> | undefined {
  if (extension === 'json') return jsonChunks(forms.json());
  return extension === 'txt' ? forms.txt(false) : forms.other?.(extension);
}

export async function emit({ json, out }: OutputFlags, forms: Forms): Promise<void> {
  const content = out === undefined ? null : await contentOf(extensionOf(out), forms);
  if (content) await writeOutput(out, content);
  await writeOutput(
    undefined,
    json ? jsonChunks(forms.json()) : await forms.txt(out !== undefined),
  );
  if (out === undefined) return;
  standard('stderr').write(
    content
      ? `Wrote ${printable(out)}.\n`
      : `There is no matching, so ${printable(out)} was not written.\n`,
  );
}
