import { readdirSync } from 'node:fs';
import type { DefaultTheme } from 'vitepress';

const section = (text: string, pages: Record<string, string>): DefaultTheme.SidebarItem => ({
  text,
  items: Object.entries(pages).map(([link, title]) => ({ text: title, link })),
});

const layers = readdirSync(new URL('../../../packages', import.meta.url))
  .filter((folder) => folder !== 'popmatch')
  .map((folder) => [`/api/${folder}`, `@popmatch/${folder}`]);

export const sidebar: DefaultTheme.SidebarItem[] = [
  section('Start', {
    '/start/coordinator': 'For coordinators',
    '/start/install': 'Install',
    '/start/researcher': 'For researchers',
    '/start/developer': 'For developers',
    '/choosing': 'Which kind?',
    '/concepts': 'Stable, popular, dominant',
  }),
  section('Real lists', {
    '/allocation': 'One side ranks',
    '/ties': 'Ties and short lists',
    '/rules': 'Rules and changes',
    '/events': 'Events',
  }),
  section('Reference', {
    '/formats': 'File formats',
    '/cli': 'Command line',
    '/questions': 'Kinds and methods',
    '/results': 'Results and proofs',
    '/limits': 'Limits',
    '/performance': 'Performance',
    '/glossary': 'Glossary',
  }),
  section('How it works', {
    '/paper': 'From paper to code',
    '/methods/checking': 'Linear algorithms',
    '/methods/polynomial': 'Polynomial methods',
    '/methods/allocation': 'Allocation',
    '/methods/events': 'Events',
    '/methods/ties': 'Ties',
    '/methods/quotas': 'Minimums and supervisors',
    '/methods/capacities': 'Capacities',
    '/methods/treewidth': 'Small treewidth',
    '/methods/search': 'Exact search',
    '/methods/refutations': 'Proofs of none',
    '/methods/reductions': 'Reductions',
    '/architecture': 'Architecture',
  }),
  {
    ...section('API', {
      '/api/': 'Overview',
      '/api/popmatch': 'popmatch',
      ...Object.fromEntries(layers),
    }),
    collapsed: true,
  },
];
