export const READ_ACTIONS = [
  'findOne',
  'findFirst',
  'findMany',
  'count',
  'aggregate',
  'groupBy',
] as const;

export const WRITE_ACTIONS = [
  'create',
  'createMany',
  'update',
  'updateMany',
  'upsert',
  'delete',
  'deleteMany',
] as const;

export const ACTIONS = [...READ_ACTIONS, ...WRITE_ACTIONS] as const;

export type WriteAction = (typeof WRITE_ACTIONS)[number];
export type Action = (typeof ACTIONS)[number];

/** typegraphql-prisma's further operations, and the undoing of a soft delete. To guards, each is the action beside it. */
export const VARIANTS = {
  findUniqueOrThrow: 'findOne',
  findFirstOrThrow: 'findFirst',
  createManyAndReturn: 'createMany',
  restore: 'delete',
} as const satisfies Record<string, Action>;

export type Variant = keyof typeof VARIANTS;
export type Operation = Action | Variant;

export function actionOf(operation: Operation): Action {
  return operation in VARIANTS ? VARIANTS[operation as Variant] : (operation as Action);
}

export function isWrite(action: Action): action is WriteAction {
  return (WRITE_ACTIONS as readonly Action[]).includes(action);
}

/** Each nested write, with the action on the related model that it amounts to, if any. */
export const NESTED_WRITES = {
  create: 'create',
  connectOrCreate: 'create',
  upsert: 'upsert',
  createMany: 'createMany',
  set: undefined,
  disconnect: undefined,
  delete: 'delete',
  connect: undefined,
  update: 'update',
  updateMany: 'updateMany',
  deleteMany: 'deleteMany',
} as const satisfies Record<string, WriteAction | undefined>;

export type NestedWrite = keyof typeof NESTED_WRITES;

export const EVENTS = ['created', 'updated', 'deleted'] as const;
export type EventName = (typeof EVENTS)[number];
