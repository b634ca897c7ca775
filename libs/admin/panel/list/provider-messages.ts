// The data provider knows no language. These fixed messages of its own are translated where they are shown.
import { phrase } from '../i18n/translate.js';

export const PROVIDER_MESSAGES = [
  phrase('The server cannot be reached.'),
  phrase('This is larger than the server accepts in one request.'),
  phrase(
    'This record has been changed since you loaded it, so nothing was written. Reload it, and try again.',
  ),
  phrase('Required'),
  phrase('Another record has this value'),
  phrase('You may not change this field'),
  phrase('Cannot be set'),
  phrase('Links can be added here, and not removed'),
  phrase(
    'This would take the link from a record that needs it. Change or delete that record first',
  ),
];
