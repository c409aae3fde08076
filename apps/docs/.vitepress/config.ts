import { defineConfig } from 'vitepress';
import { extendMarkdown } from './markdown.js';
import { sidebar } from './sidebar.js';
import { vite } from './vite.js';

export default defineConfig({
  vite,
  title: 'popmatch',
  description: 'Popular matchings, with a checkable proof for each answer',
  head: [['link', { rel: 'icon', href: '/icon.svg' }]],
  srcExclude: ['generated/**', 'public/**', 'README.md'],
  markdown: { config: extendMarkdown },
  themeConfig: {
    logo: { src: '/icon.svg', alt: '' },
    search: { provider: 'local' },
    nav: [
      { text: 'App', link: '/popmatch.html', target: '_self' },
      { text: 'Start', link: '/start/coordinator', activeMatch: '^/start/' },
      { text: 'Concepts', link: '/concepts' },
      { text: 'CLI', link: '/cli' },
      { text: 'API', link: '/api/', activeMatch: '^/api/' },
      { text: 'Playground', link: '/playground' },
    ],
    sidebar,
  },
});
