// A page on which a test calls the emitted hooks, and sees what they give at each render.
import { StrictMode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import * as api from './web/index';

const root = createRoot(globalThis.document.body.firstElementChild);

function Probe({ use }) {
  const now = (globalThis.now = use(api));
  return Object.entries(now.controls ?? {}).map(([name, { options, ...props }]) =>
    options ? (
      <select key={name} {...props}>
        {options.map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
    ) : (
      <input key={name} {...props} />
    ),
  );
}

globalThis.show = (use, provider) =>
  flushSync(() =>
    root.render(
      <StrictMode>
        <api.ApiProvider url="/" {...provider}>
          <Probe use={use} />
        </api.ApiProvider>
      </StrictMode>,
    ),
  );
