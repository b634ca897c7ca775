// Types that are sent and not kept: requests, errors, and what a write answers.
import { LIMITS } from '../../../../input/src/limits.js';
import { loose, singular } from '../../draft/names.js';
import {
  hasKey,
  isKeyField,
  isObject,
  reachedFrom,
  typesIn,
  type Outline,
  type Use,
} from './outline.js';
import { isCalled, isFault, isStatus, wordsOf } from './vocabulary.js';

export type MessageKind = 'request' | 'error' | 'result';

const USES: Use[] = ['read', 'write', 'request', 'parameter', 'error'];
const CREATING = 'create new add';
const REQUESTING = `${CREATING} update patch edit upsert input request body params filter where`;
/** What a name may have beside that of its entity. */
const AFFIXES = new Set(`${REQUESTING} dto entity model response read out public`.split(' '));
const ERROR_NAME =
  /(error|exception|problem|fault|violation)s?(details?|response|message|body|model|object)?(dto)?$/;

const stemOf = ({ name }: Outline): string =>
  singular(
    wordsOf(name)
      .filter((word) => !AFFIXES.has(word))
      .join(''),
  );

export class Messages {
  private readonly reached: Map<Use, Set<Outline>>;
  /** The types that a request may be about. */
  private readonly subjects: { stem: string; fields: Set<string> }[];

  /** `candidates` are the object types that are not known to be anything but entities. */
  constructor(types: Outline[], candidates: Outline[]) {
    this.reached = new Map(
      USES.map((use) => [
        use,
        reachedFrom(
          types.filter(({ uses }) => uses.has(use)),
          ({ fields }) => typesIn(fields),
        ),
      ]),
    );
    this.subjects = candidates
      .filter((type) => this.isIn(type, 'read', 'write') || !isCalled(type, REQUESTING))
      .filter((type) => !this.isOnlyIn(type, 'request', 'parameter', 'error') || hasKey(type))
      // More are refused later, and each request is held against them all.
      .slice(0, LIMITS.models)
      .map((type) => ({
        stem: stemOf(type),
        fields: new Set(type.fields.map(({ name }) => loose(name))),
      }));
  }

  kindOf(type: Outline): MessageKind | undefined {
    if (this.isError(type)) return 'error';
    if (this.isRequest(type)) return 'request';
    return this.isResult(type) ? 'result' : undefined;
  }

  private isIn(type: Outline, ...uses: Use[]): boolean {
    return uses.some((use) => this.reached.get(use)!.has(type));
  }

  private isOnlyIn(type: Outline, ...uses: Use[]): boolean {
    const others = USES.filter((use) => !uses.includes(use));
    return this.isIn(type, ...uses) && !this.isIn(type, ...others);
  }

  /** Where no read is described, that nothing reads a type says nothing of it. */
  private get hasReads(): boolean {
    return this.reached.get('read')!.size > 0;
  }

  private isError(type: Outline): boolean {
    if (this.isOnlyIn(type, 'error')) return true;
    const { name, fields, uses } = type;
    if (hasKey(type) || uses.has('read') || !ERROR_NAME.test(loose(name))) return false;
    return (
      fields.some(isFault) &&
      (this.isIn(type, ...USES) || fields.filter(isStatus).length * 2 > fields.length)
    );
  }

  private isRequest(type: Outline): boolean {
    if (this.isIn(type, 'read', 'write')) return false;
    if (this.isOnlyIn(type, 'parameter')) return true;
    const isSent = this.isIn(type, 'request');
    const isCalledSo = isCalled(type, REQUESTING);
    if (!isSent && !isCalledSo) return false;

    const stem = stemOf(type);
    const names = type.fields
      .filter((field) => !isKeyField(type, field))
      .map(({ name }) => loose(name));
    const repeats = ({ fields }: { fields: Set<string> }): boolean =>
      names.filter((name) => fields.has(name)).length * 2 >= names.length;
    const namesakes = this.subjects.filter((subject) => subject.stem === stem);
    if (hasKey(type) || !isSent) return isCalledSo && namesakes.some(repeats);
    // A Nest app that declares no responses has CreateCatDto as its only word on cats.
    if (isCalled(type, CREATING)) return namesakes.length > 0 || this.subjects.some(repeats);
    return isCalledSo || this.hasReads;
  }

  private isResult(type: Outline): boolean {
    const { fields } = type;
    const isCalledSo = isCalled(type, 'payload response result output');
    const hasNoData = fields.every(
      (field) => isStatus(field) || isObject(field) || isKeyField(type, field),
    );
    if (this.isOnlyIn(type, 'write', 'error'))
      return hasKey(type) ? isCalledSo && hasNoData : isCalledSo || this.hasReads;
    if (hasKey(type) || this.isIn(type, 'request')) return false;
    if (fields.some(({ name }) => name === 'clientMutationId')) return true;
    // A SurveyResponse joins a user and a survey, and is an entity.
    const carried = fields.filter((field) => !isStatus(field));
    return (
      isCalledSo &&
      hasNoData &&
      fields.length > 0 &&
      (carried.length <= 1 || isCalled(type, 'payload'))
    );
  }
}
