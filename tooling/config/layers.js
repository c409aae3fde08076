import { isBuiltin } from 'node:module';

/** What each package stands on. It may import those, what they stand on, and nothing else of ours. */
const LAYERS = {
  'packages/graph-core': [],
  'packages/stable': ['packages/graph-core'],
  'packages/popular': ['packages/stable'],
  'packages/treewidth': ['packages/popular'],
  'packages/reductions': ['packages/graph-core'],
  'packages/allocation': ['packages/graph-core'],
  'packages/search': ['packages/popular', 'packages/allocation'],
  'packages/formats': ['packages/graph-core'],
  'packages/report': ['packages/popular'],
  'packages/popmatch': ['packages/treewidth', 'packages/search'],
  'apps/project': ['packages/popmatch', 'packages/formats', 'packages/report'],
  'apps/cli': ['apps/project', 'packages/reductions'],
  'apps/ui': ['packages/graph-core'],
  'apps/web': ['apps/ui', 'apps/project'],
  'apps/docs': ['apps/web', 'packages/reductions'],
};

const folderOf = (file) => /(?:^|\/)((?:packages|apps)\/[^/]+)\/src\//.exec(file)?.[1];
const below = (folder) => LAYERS[folder].flatMap((next) => [next, ...below(next)]);

function importedFolder(specifier) {
  if (/^popmatch(\/|$)/.test(specifier)) return 'packages/popmatch';
  const name = /^@popmatch\/([^/]+)/.exec(specifier)?.[1];
  return name && `${['ui', 'project'].includes(name) ? 'apps' : 'packages'}/${name}`;
}

function complaint(file, specifier) {
  const folder = folderOf(file);
  if (!folder) return undefined;
  if (!LAYERS[folder]) return `${folder} has no layer; add it to tooling/config/layers.js.`;
  if (folder !== 'apps/cli' && isBuiltin(specifier)) {
    return `${folder} runs in browsers, so it may not import ${specifier}.`;
  }
  if (specifier.startsWith('.')) {
    const target = new URL(specifier, `file:///${file}`).pathname;
    const escapes = folder.startsWith('packages/') && folderOf(target) !== folder;
    return escapes ? 'Import another package by its name.' : undefined;
  }
  const target = importedFolder(specifier);
  return target && !below(folder).includes(target)
    ? `${folder} may not import ${specifier}: arrows point down only.`
    : undefined;
}

/** An ESLint rule that holds static imports, dynamic imports and re-exports to the layers. */
export const layersRule = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const file = context.filename.replaceAll('\\', '/');
    const inspect = (node) => {
      if (typeof node.source?.value !== 'string') return;
      const isTypeOnly = node.importKind === 'type' || node.exportKind === 'type';
      if (file.includes('/src/verifier/') && !node.source.value.startsWith('./')) {
        // The check of an argument's shape takes no part in judging a proof.
        const isGuard = node.specifiers?.every((each) => each.imported?.name === 'requireInstance');
        if (!isTypeOnly && !(isGuard && node.specifiers.length > 0))
          context.report({ node, message: 'The verifier may import types only.' });
        return;
      }
      const message = complaint(file, node.source.value);
      if (message) context.report({ node, message });
    };
    return {
      ImportDeclaration: inspect,
      ImportExpression: inspect,
      ExportAllDeclaration: inspect,
      ExportNamedDeclaration: inspect,
    };
  },
};
