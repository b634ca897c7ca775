import { createRoot } from 'react-dom/client';
import type { PageSettings } from '../src/description/panel.js';
import { Entrance } from './session/entrance.js';
import { Session } from './session/session.js';

const root = document.getElementById('panel')!;
const session = new Session(JSON.parse(root.dataset.settings!) as PageSettings);
createRoot(root).render(<Entrance session={session} />);
