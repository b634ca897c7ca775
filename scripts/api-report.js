// Writes a report of each public entry point's exports into api/, or into the folder that is given.
// With --check it writes nothing, and fails if a report is out of date.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { ENTRY_POINTS } from './entry-points.js';

const { values, positionals } = parseArgs({
  options: { check: { type: 'boolean' } },
  allowPositionals: true,
});
const reportFolder = resolve(positionals[0] ?? 'api');
const reportTempFolder = mkdtempSync(join(tmpdir(), 'api-report-'));
process.once('exit', () => rmSync(reportTempFolder, { recursive: true, force: true }));
if (!values.check) mkdirSync(reportFolder, { recursive: true });

// In a report, a message would bring its file and line, and so change when code only moves.
const SILENT = { default: { logLevel: 'none', addToApiReportFile: false } };

function configFor({ name, declarations }) {
  return ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve(),
      mainEntryPointFilePath: declarations,
      newlineKind: 'lf',
      compiler: {
        skipLibCheck: true,
        overrideTsconfig: {
          compilerOptions: {
            target: 'ES2023',
            module: 'nodenext',
            strict: true,
            skipLibCheck: true,
            types: ['node'],
          },
          files: [declarations],
        },
      },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: name.replace('/', '-'),
        reportFolder,
        reportTempFolder,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: SILENT,
        tsdocMessageReporting: SILENT,
      },
    },
  });
}

for (const entry of ENTRY_POINTS) {
  const { apiReportChanged, errorCount } = Extractor.invoke(configFor(entry), {
    localBuild: !values.check,
    printApiReportDiff: values.check,
    messageCallback(message) {
      // Its own advice is to copy a temporary file.
      message.handled = /^console-(preamble|compiler-version|api-report-not-copied)/.test(
        message.messageId,
      );
    },
  });
  const isStale = values.check && apiReportChanged;
  if (isStale)
    console.error(
      `The report of ${entry.name} is out of date. If the change is meant, run "npm run api:report".`,
    );
  if (isStale || errorCount > 0) process.exitCode = 1;
}
