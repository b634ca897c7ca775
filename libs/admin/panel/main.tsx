import { createRoot } from 'react-dom/client';
import type { PageSettings } from '../src/description/panel.js';
import { loadLanguage } from './i18n/language.js';
import { Entrance } from './session/entrance.js';
import { Session } from './session/session.js';

const root = document.getElementById('panel')!;
const settings = JSON.parse(root.dataset.settings!) as PageSettings;
await loadLanguage(settings.languages);
createRoot(root).render(<Entrance session={new Session(settings)} />);
