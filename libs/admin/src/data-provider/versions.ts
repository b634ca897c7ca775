import type { Subject } from './api.js';
import { DataProviderError } from './errors.js';
import type { Values } from './methods.js';

/** The columns that a record needs for its next write to name its version. */
export function versionColumns({ resource, view }: Subject): string[] {
  return resource.versions && view.version ? [view.version] : (resource.versions ?? []);
}

/** The version of the first of these records that has one, as that one property of a record. */
export function loadedVersion(subject: Subject, ...records: (Values | undefined)[]): Values {
  const [name, ...others] = versionColumns(subject);
  if (name === undefined) return {};
  if (others.length > 0) {
    throw new DataProviderError(
      `The schema does not say whether the version of ${subject.resource.name} is ${[name, ...others].join(' or ')}. ` +
        `Name it: views: { ${subject.name}: { version: "${name}" } }.`,
    );
  }
  const version = records.map((record) => record?.[name]).find((value) => value != null);
  return version === undefined ? {} : { [name]: version };
}

export function versionArgument(loaded: Values): { ifVersion?: number } {
  const [version] = Object.values(loaded);
  return version === undefined ? {} : { ifVersion: Number(version) };
}
