import { createApp } from 'vue';
import { Session } from './state/session.js';
import { app } from './views/app.js';

const session = new Session();
createApp({ render: () => app(session) }).mount('#app');
void session.restore();
