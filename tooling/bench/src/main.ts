import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { Argument, program } from 'commander';
import { Bench, type Settings, type Suite } from './harness/bench.js';
import { allocation, allocationScale } from './suites/allocation.js';
import { app } from './suites/app.js';
import { eventFlows, events } from './suites/events.js';
import { formats } from './suites/formats.js';
import { frontier, proofs } from './suites/frontier.js';
import { kernels } from './suites/kernels.js';
import { lottery } from './suites/lottery.js';
import { mainJob } from './suites/main-job.js';
import { quotas } from './suites/quotas.js';
import { search } from './suites/search.js';
import { ties, wpi } from './suites/ties.js';
import { treewidth } from './suites/treewidth.js';
import { worstCases } from './suites/worst-cases.js';

const SUITES: Record<string, Suite> = {
  'main-job': mainJob,
  formats,
  kernels,
  ties,
  quotas,
  wpi,
  app,
  'worst-cases': worstCases,
  allocation,
  'allocation-scale': allocationScale,
  events,
  'event-flows': eventFlows,
  lottery,
  treewidth,
  search,
  frontier,
  proofs,
};

const absolute = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);

program
  .name('pnpm bench')
  .description('Prints a Markdown table per suite. The exit code is 1 if a target is missed.')
  .addArgument(new Argument('[suites...]', 'the default is all').choices(Object.keys(SUITES)))
  .option('--peer <path>', "GraphMatching's binary, to run beside popmatch", absolute)
  .option(
    '--release <path>',
    "an earlier release's apps/cli/dist/main.js, to run in turn",
    absolute,
  )
  .option('--pace <folder>', 'PACE 2017 .gr files', absolute)
  .option('--wpi <folder>', "the three files of one year of WPI's data", absolute)
  .option('--glasgow <folder>', "the files of PrefLib's data set 00038", absolute)
  .option('--runs <n>', 'runs behind each median', Number, 5)
  .option('--sample <n>', 'instances per size in frontier and proofs', Number, 10)
  .action((names: string[], settings: Settings) => {
    const bench = new Bench(mkdtempSync(join(tmpdir(), 'popmatch-bench-')), settings);
    const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
    console.log(`${cpus().length} × ${cpus()[0].model}, ${memory}, Node ${process.versions.node}`);
    try {
      for (const name of names.length > 0 ? names : Object.keys(SUITES)) {
        console.log(
          `\n## ${name}\n\n| work | measured | target | met |\n| --- | --- | --- | --- |`,
        );
        SUITES[name](bench);
      }
    } finally {
      rmSync(bench.folder, { recursive: true });
    }
    process.exitCode = bench.missed > 0 ? 1 : 0;
  })
  .parse();
