import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import ts from 'typescript';

const resolve = (file, specifier) => join(dirname(file), specifier.replace(/\.js$/, '.ts'));
const importsByFile = new Map();

/** The files of the same package that a file imports, for types alone too. */
function importsOf(file) {
  if (!importsByFile.has(file)) {
    const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
    const specifiers = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
    const own = specifiers.filter((specifier) => specifier.startsWith('.'));
    importsByFile.set(
      file,
      own.map((specifier) => resolve(file, specifier)),
    );
  }
  return importsByFile.get(file);
}

/** A shortest chain of imports from one file to another, or undefined. */
function chainBetween(start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === end) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/** An ESLint rule against import cycles. Unlike `import/no-cycle`, it counts imports of types. */
export const cyclesRule = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const inspect = (node) => {
      const specifier = node.source?.value;
      if (typeof specifier !== 'string' || !specifier.startsWith('.')) return;
      const chain = chainBetween(resolve(context.filename, specifier), context.filename);
      const names = chain?.map((file) => basename(file)).join(' → ');
      if (chain) context.report({ node, message: `This import closes a cycle: ${names}.` });
    };
    return {
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': inspect,
    };
  },
};
