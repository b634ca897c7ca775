import type { CanActivate, Type } from '@nestjs/common';
import type { Action } from '../../../../schema/src/actions.js';
import type { Models, Of } from './client-types.js';

/** Nest guards: for all models by `read`, `write`, `anyDelete` and the like or an action, and for one by those or a relation. */
export type Guards<Client> = string extends keyof Models<Client>
  ? Record<string, GuardList | Record<string, GuardList>>
  : GuardsBy<never> & { '*'?: GuardList | GuardsBy<never> } & {
      [Name in keyof Models<Client>]?:
        GuardList | GuardsBy<keyof Of<Client, Name>['payload']['objects']>;
    };

type GuardList = CanActivate | Type<CanActivate> | readonly (CanActivate | Type<CanActivate>)[];
type GuardsBy<Key extends PropertyKey> = Partial<GuardKeys & Record<Key, GuardList>>;

// The actions are written out, since the keys of a Record can have no comments.
interface GuardKeys extends Record<Action, GuardList> {
  read: GuardList;
  write: GuardList;
  anyCreate: GuardList;
  anyUpdate: GuardList;
  anyDelete: GuardList;
  findOne: GuardList;
  findFirst: GuardList;
  findMany: GuardList;
  count: GuardList;
  aggregate: GuardList;
  groupBy: GuardList;
  create: GuardList;
  createMany: GuardList;
  update: GuardList;
  updateMany: GuardList;
  upsert: GuardList;
  delete: GuardList;
  deleteMany: GuardList;
}
