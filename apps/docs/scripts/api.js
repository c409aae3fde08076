// The API reference: one page per library, from its doc comments.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { Application, Converter, TSConfigReader } from 'typedoc';
import { inDocs, inRepository } from './paths.js';

const FOLDERS = readdirSync(inRepository('packages'));

const manifestOf = (folder) =>
  JSON.parse(readFileSync(inRepository(`packages/${folder}/package.json`), 'utf8'));

const OPTIONS = {
  plugin: ['typedoc-plugin-markdown'],
  entryPoints: FOLDERS.map((folder) =>
    inRepository(`packages/${folder}/src/index.ts`).replaceAll('\\', '/'),
  ),
  tsconfig: inRepository('tsconfig.libraries.json'),
  out: inDocs('api'),
  readme: 'none',
  router: 'module',
  entryFileName: 'index',
  logLevel: 'Error',
  skipErrorChecking: true,
  disableSources: true,
  excludeExternals: true,
  excludePrivate: true,
  groupOrder: ['Functions', 'Classes', 'Variables', 'Interfaces', 'Type Aliases', '*'],
  sort: ['source-order'],
  hidePageHeader: true,
  hideBreadcrumbs: true,
  useCodeBlocks: true,
  expandParameters: true,
  useHTMLEncodedBrackets: true,
  sanitizeComments: true,
  parametersFormat: 'table',
  interfacePropertiesFormat: 'table',
  classPropertiesFormat: 'table',
  typeDeclarationFormat: 'table',
  typeAliasPropertiesFormat: 'table',
  tableColumnSettings: {
    hideModifiers: true,
    hideInherited: true,
    hideOverrides: true,
    hideSources: true,
  },
};

/** VitePress spells the anchor of FILE_LIMITS with a hyphen. */
const withSiteAnchors = (page) =>
  page.replaceAll(/#[\w-]+(?=\))/g, (anchor) => anchor.replaceAll('_', '-'));

function finishPage(folder) {
  const { name, description } = manifestOf(folder);
  const path = inDocs(`api/${folder}.md`);
  const heading = `---\noutline: [2, 3]\npageClass: api\n---\n\n# ${name}\n\n${description}.`;
  writeFileSync(path, withSiteAnchors(readFileSync(path, 'utf8')).replace(/^# .*/, heading));
}

function writeIndex() {
  const rows = ['popmatch', ...FOLDERS.filter((folder) => folder !== 'popmatch')].map((folder) => {
    const { name, description } = manifestOf(folder);
    return `| [${name}](./${folder}.md) | ${description} |`;
  });
  const lead =
    'Most programs need only `popmatch`: see the [start for developers](../start/developer.md). The examples leave out their imports.';
  const page = ['# API reference', '', lead, '', '| Package | Job |', '| --- | --- |', ...rows];
  writeFileSync(inDocs('api/index.md'), `${page.join('\n')}\n`);
}

export async function writeApi() {
  const typedoc = await Application.bootstrapWithPlugins(OPTIONS, [new TSConfigReader()]);
  typedoc.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const each of project.children.flatMap(({ children }) => [...children]))
      if (each.isDeprecated()) project.removeReflection(each);
    for (const module of project.children) module.name = module.name.replace(/\/src$/, '');
  });
  const project = await typedoc.convert();
  for (const group of project?.children.flatMap(({ groups }) => groups) ?? [])
    group.children.sort((a, b) => a.name.localeCompare(b.name, 'en'));
  if (project) await typedoc.generateOutputs(project);
  if (!project || typedoc.logger.hasErrors()) throw new Error('The API reference does not build.');
  FOLDERS.forEach(finishPage);
  writeIndex();
}
