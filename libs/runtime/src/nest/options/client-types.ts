// The models of the app's own Prisma client, against which the options that name one are typed.

/** What Prisma attaches to each delegate for the types of extensions. */
export interface ModelTypes {
  payload: { name: string; scalars: object; objects: object };
  operations: { findMany: { args: { where?: object } } };
}

type TypesOf<Delegate> = Delegate extends {
  [key: symbol]: { types: infer Types extends ModelTypes };
}
  ? Types
  : never;

type KnownModels<Client> = {
  [Key in keyof Client & string as TypesOf<Client[Key]>['payload']['name']]: TypesOf<Client[Key]>;
};

interface UnknownModel {
  payload: { name: string; scalars: Record<string, unknown>; objects: Record<string, unknown> };
  operations: { findMany: { args: { where?: Record<string, unknown> } } };
}

/** The client's models by their Prisma names. Where its type does not tell, any name will do. */
export type Models<Client> = 0 extends 1 & Client
  ? Record<string, UnknownModel>
  : [keyof KnownModels<Client>] extends [never]
    ? Record<string, UnknownModel>
    : KnownModels<Client>;

export type Of<Client, Name extends keyof Models<Client>> = Extract<
  Models<Client>[Name],
  ModelTypes
>;
export type Where<Model extends ModelTypes> = NonNullable<
  Model['operations']['findMany']['args']['where']
>;
export type Row<Model extends ModelTypes> = Model['payload']['scalars'];
export type FieldName<Model extends ModelTypes> =
  keyof Row<Model> | keyof Model['payload']['objects'];

export type AnyFieldName<Client> = {
  [Name in keyof Models<Client>]: FieldName<Of<Client, Name>>;
}[keyof Models<Client>];
