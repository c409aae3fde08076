import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Result } from 'popmatch';
import { type Run, runOnce, sideBySide } from './measure.js';

const CLI = fileURLToPath(new URL('../../../apps/cli/dist/main.js', import.meta.url));
const KERNEL = fileURLToPath(new URL('kernel.js', import.meta.url));

export interface Settings {
  readonly runs: number;
  readonly peer?: string;
  readonly release?: string;
  readonly pace?: string;
  readonly wpi?: string;
  readonly glasgow?: string;
  readonly sample: number;
}

export type Suite = (bench: Bench) => void;

export function figures({ seconds, megabytes }: Pick<Run, 'seconds' | 'megabytes'>): string {
  const time = `${seconds.toFixed(seconds < 0.1 ? 3 : seconds < 10 ? 2 : 1)} s`;
  return Number.isNaN(megabytes)
    ? time
    : `${time}, ${Math.round(megabytes).toLocaleString('en-US')} MB`;
}

/** The longest time and the most memory among runs. */
export function worstOf(runs: Run[]): Pick<Run, 'seconds' | 'megabytes'> {
  return {
    seconds: Math.max(...runs.map(({ seconds }) => seconds)),
    megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
  };
}

/** What a suite works with: a scratch folder, the CLI, and a Markdown table on standard output. */
export class Bench {
  missed = 0;

  constructor(
    readonly folder: string,
    readonly settings: Settings,
  ) {}

  /** A task that runs popmatch with these space-separated arguments. */
  popmatch(args: string | string[], codes?: number[]): () => Run {
    const argv = typeof args === 'string' ? args.split(' ') : args;
    return () => runOnce(this.folder, [process.execPath, CLI, ...argv], codes);
  }

  /** A task that solves into a file, from which {@link lastResult} reads. */
  solving(args: string, codes?: number[]): () => Run {
    return this.popmatch(`solve ${args.trim()} --out result.json`, codes);
  }

  lastResult(): Result {
    return JSON.parse(readFileSync(join(this.folder, 'result.json'), 'utf8')) as Result;
  }

  /** A task that runs a kernel cold in a process of its own; its time leaves out the set-up. */
  kernel(name: string, size: number): () => Run {
    return () => {
      const run = runOnce(this.folder, [process.execPath, KERNEL, name, String(size)]);
      return { ...run, seconds: Number(run.stdout) };
    };
  }

  medians(...tasks: (() => Run)[]): Run[] {
    return sideBySide(this.settings.runs, tasks);
  }

  generate(file: string, args: string): string {
    this.popmatch(`generate ${args} --out ${file}`)();
    return file;
  }

  write(file: string, text: string): string {
    writeFileSync(join(this.folder, file), text);
    return file;
  }

  row(work: string, measured: string, target = '', isMet?: boolean): void {
    if (isMet === false) this.missed++;
    const verdict = isMet === undefined ? '' : isMet ? 'yes' : '**no**';
    console.log(`| ${work} | ${measured} | ${target} | ${verdict} |`);
  }

  /** A row whose target is a time and, optionally, a memory. */
  within(
    work: string,
    run: Pick<Run, 'seconds' | 'megabytes'>,
    seconds: number,
    megabytes?: number,
  ): void {
    const target = megabytes
      ? `${seconds} s, ${megabytes.toLocaleString('en-US')} MB`
      : `${seconds} s`;
    this.row(
      work,
      figures(run),
      target,
      run.seconds <= seconds && !(run.megabytes > (megabytes ?? Infinity)),
    );
  }

  /** A row that compares a larger run with a smaller one. */
  ratio(work: string, base: Run, run: Run, most: number, megabytes = Infinity): void {
    const ratio = run.seconds / base.seconds;
    const target = `${most}×${megabytes < Infinity ? `, ${megabytes.toLocaleString('en-US')} MB` : ''}`;
    this.row(
      work,
      `${ratio.toFixed(2)}× (${figures(run)})`,
      target,
      ratio <= most && !(run.megabytes > megabytes),
    );
  }
}
