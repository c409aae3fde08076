// The licence texts of the packages whose code a bundle holds, found from what the bundler put in it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;

const packageFolderOf = (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];

function noticeOf(folder) {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file.`);
  const texts = files.sort().map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version}`, ...texts].join('\n\n').replaceAll('\r', '');
}

/** An esbuild plugin, and the text that it has gathered once the build has ended. */
export function licences() {
  let folders = [];
  return {
    plugin: {
      name: 'licences',
      setup(build) {
        build.initialOptions.metafile = true;
        build.onEnd(({ metafile }) => {
          const inputs = Object.values(metafile?.outputs ?? {})
            .flatMap((output) => Object.entries(output.inputs))
            .filter(([, { bytesInOutput }]) => bytesInOutput > 0);
          folders = [...new Set(inputs.flatMap(([input]) => packageFolderOf(input) ?? []))];
        });
      },
    },
    text() {
      const own = readFileSync(new URL('../../LICENSE', import.meta.url), 'utf8').trim();
      return [`popmatch\n\n${own}`, ...folders.map(noticeOf).sort()].join(
        `\n\n${'-'.repeat(40)}\n\n`,
      );
    },
  };
}
