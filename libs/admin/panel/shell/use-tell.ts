import { useNotify } from 'react-admin';
import { known } from '../i18n/translate.js';

/** Shows a message, or an error's. It goes as an argument, since react-admin would take it for a key to translate. */
export function useTell(): (outcome: string | Error) => void {
  const notify = useNotify();
  return (outcome) => {
    const isError = typeof outcome !== 'string';
    notify('panel.message', {
      type: isError ? 'error' : 'success',
      messageArgs: { _: '%{text}', text: isError ? known(outcome.message) : outcome },
      multiLine: true,
      autoHideDuration: isError ? 12_000 : 4000,
    });
  };
}
