import { createApp } from 'vue';
import { Shell } from './state/shell.js';
import { app } from './views/app.js';

const shell = new Shell();
createApp({ render: () => app(shell) }).mount('#app');
void shell.start();
