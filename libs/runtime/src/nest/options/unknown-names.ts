// TypeScript reports a property too many only in a literal that is assigned directly, and so not in
// what a factory, a rule or a hook returns. This compares the type that was inferred for them.

type KeysOf<T> = T extends object ? keyof T : never;
type ValueOf<T, Key> = T extends object ? (Key extends keyof T ? T[Key] : never) : never;
type ItemOf<T> = T extends readonly (infer Item)[] ? Item : T;
type ResultOf<T> = T extends (...args: never[]) => infer Result ? Awaited<Result> : never;

/** Values whose properties are no names of ours. */
type Opaque =
  | Date
  | Uint8Array
  | { toFixed: unknown }
  | { canActivate: unknown }
  | { modelName: unknown }
  | (abstract new (...args: never[]) => unknown);

/** A declared type, such as Prisma's filter, has optional properties, and needs no look inside. */
type WrittenKeys<T> = { [Key in keyof T]-?: object extends Pick<T, Key> ? never : Key }[keyof T] &
  string;

type UnknownIn<Given, Allowed, Path extends string, Depth extends 0[]> = unknown extends
  Given | Allowed
  ? never
  : Depth['length'] extends 12
    ? never
    : Given extends Opaque
      ? never
      : Given extends (...args: never[]) => unknown
        ? UnknownIn<ResultOf<Given>, ResultOf<Allowed>, Path, [...Depth, 0]>
        : Given extends readonly (infer Item)[]
          ? UnknownIn<Item, ItemOf<Allowed>, Path, [...Depth, 0]>
          : Given extends object
            ? {
                [Key in WrittenKeys<Given>]: Key extends KeysOf<Allowed>
                  ? UnknownIn<Given[Key], ValueOf<Allowed, Key>, `${Path}.${Key}`, [...Depth, 0]>
                  : `${Path}.${Key}`;
              }[WrittenKeys<Given>]
            : // In an intersection, TypeScript lets any text pass for a filter whose operators are all optional.
              Given extends Allowed | undefined | void
              ? never
              : Path;

type Checked = 'guards' | 'policies' | 'fieldPolicies' | 'filters' | 'hooks' | 'computedInputs';

/** Whether an option has our own type. Inside an object, TypeScript can tell even of a generic one. */
type IsDeclared<Given, Allowed> = { option: Allowed } extends { option: Given } ? true : false;

type UnknownNames<Given, Options> = {
  [Name in WrittenKeys<Given>]: Name extends Checked
    ? IsDeclared<Given[Name], Required<Options>[Name & keyof Options]> extends true
      ? never
      : UnknownIn<Given[Name], ValueOf<Options, Name>, Name, []>
    : Exclude<Name, keyof Options>;
}[WrittenKeys<Given>];

/** Asks for nothing if every name is known, and otherwise for a property that shows the others. */
export type WithKnownNames<Given, Options> = [UnknownNames<Given, Options>] extends [never]
  ? unknown
  : { 'these do not match the Prisma schema': UnknownNames<Given, Options> };
