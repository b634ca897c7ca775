import { shellIn } from './shell.js';

// The debugger hears of ES modules and CommonJS alike, which no loader hook does on Node 20.
const watching = (statement) => `(async () => {
  const session = new (require('node:inspector').Session)();
  const urls = [];
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
  session.post('Debugger.enable');
  ${statement};
  console.log(JSON.stringify(urls));
})()`;

/** The files that Node loads to run a statement, by their paths within node_modules. */
export async function loadedScripts(folder, statement, flags = []) {
  const args = [...flags, '--eval', watching(statement)];
  const { stdout } = await shellIn(folder).mustRun(process.execPath, ...args);
  return JSON.parse(stdout)
    .filter((url) => url.includes('/node_modules/'))
    .map((url) => url.split('/node_modules/').at(-1));
}
