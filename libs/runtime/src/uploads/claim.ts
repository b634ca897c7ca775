// From a token to a stored file. The client's URL may still write to the file that it sent, so a
// copy is made, and it is the copy that is checked and kept.
import type { UploadRules } from '../../../schema/src/definition.js';
import { accepts } from '../../../schema/src/media-types.js';
import type { RequestError } from '../query/request-error.js';
import type { UploadUse } from '../query/upload-use.js';
import { validationError } from '../query/validation.js';
import type { FileStorage } from './file-storage.js';
import { servedAs } from './file-types.js';
import { newKey, pendingKey, usedKey } from './keys.js';
import type { Announced, Signer } from './signer.js';
import type { SingleUse, Taken } from './single-use.js';

const TAKEN: Record<Taken, string> = {
  busy: 'has a token whose file is still being sent, or that another write is using',
  used: 'has a token that has been used already. Upload the file again',
};

export function refusal(
  { path, column }: Pick<UploadUse, 'path' | 'column'>,
  message: string,
): RequestError {
  return validationError([{ path, field: column.graphqlName, rule: 'upload', message }]);
}

/** Refuses without touching the storage. */
export function readToken(signer: Signer, use: UploadUse): Announced {
  const { model, column } = use;
  const file = signer.verify('store', use.given);
  if (file === 'forged')
    throw refusal(use, 'must be the token of an upload, as createUpload gives it');
  if (file === 'expired') throw refusal(use, 'has a token that has expired. Upload the file again');
  if (file.model !== model.name || file.field !== column.name)
    throw refusal(use, 'has the token of an upload for another field');
  // The annotation may have changed since the token was given.
  const problem = ruleProblem(column.upload!, file);
  if (problem) throw refusal(use, problem);
  return file;
}

export function ruleProblem(
  rules: UploadRules,
  { size, type }: Pick<Announced, 'size' | 'type'>,
): string | undefined {
  if (size > rules.maxSize)
    return `takes a file of at most ${rules.maxSize} bytes, and this one has ${size}`;
  return accepts(rules, type)
    ? undefined
    : `takes ${rules.accept!.join(' or ')}, and this file is ${type}`;
}

/** Marks the token as used, and gives the key of the checked copy. */
export function claim(
  { storage, singleUse }: { storage: FileStorage; singleUse: SingleUse },
  use: UploadUse,
  file: Announced,
): Promise<string> {
  return singleUse.alone(
    file.id,
    (why) => refusal(use, TAKEN[why]),
    () => checkedCopy(storage, use, file),
  );
}

async function checkedCopy(storage: FileStorage, use: UploadUse, file: Announced): Promise<string> {
  const source = pendingKey(file.id);
  if (!(await storage.use((disk) => disk.exists(source))))
    throw refusal(use, 'has a token whose file was not sent');

  const made = [usedKey(file.id)];
  const checked = async (key: string): Promise<string> => {
    const outcome = await storage.inspect(key, file);
    if ('extension' in outcome) return outcome.extension;
    made.push(source);
    throw refusal(use, `has a file that ${outcome.problem}`);
  };
  try {
    // The AWS SDK warns of an empty body.
    await storage.use((disk) => disk.put(usedKey(file.id), 'used'));
    const extension = await checked(source);
    const key = newKey(use.model, use.column, file.name, extension);
    made.push(key);
    // S3 would otherwise keep the type that the client's request had.
    await storage.use((disk) =>
      disk.copy(source, key, { ...servedAs(key), MetadataDirective: 'REPLACE' }),
    );
    if ((await checked(key)) !== extension)
      throw refusal(use, 'has a file that was changed while it was checked');
    return key;
  } catch (error) {
    await storage.discard(made);
    throw error;
  }
}
