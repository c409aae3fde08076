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
    search: {
      provider: 'local',
      options: {
        miniSearch: {
          searchOptions: {
            // Someone who searches for a word wants its meaning before the functions that use it.
            // VitePress copies this function's text into the site, so it can use no outer name.
            boostDocument: (id: string): number =>
              id.includes('/glossary') ? 30 : id.includes('/api/') ? 0.3 : 1,
          },
        },
      },
    },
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
