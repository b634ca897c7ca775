// TypeScript 7's native compiler, which is several times faster. Nest's CLI and ESLint need the
// API of TypeScript 6, so both are installed, and which of them `tsc` names is up to npm.
import '../node_modules/typescript-native/lib/tsc.js';
