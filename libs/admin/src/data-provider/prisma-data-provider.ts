// react-admin's DataProvider, spelled out so that this package needs none of react-admin's.
import type { Methods, One, Page, Params, Row, Several, Values } from './methods.js';

export interface PrismaDataProvider {
  getList<R extends One = Row>(...args: Parameters<Methods<R>['getList']>): Promise<Page<R>>;
  getOne<R extends One = Row>(...args: Parameters<Methods<R>['getOne']>): Promise<{ data: R }>;
  getMany<R extends One = Row>(...args: Parameters<Methods<R>['getMany']>): Promise<{ data: R[] }>;
  getManyReference<R extends One = Row>(
    ...args: Parameters<Methods<R>['getManyReference']>
  ): Promise<Page<R>>;
  create<Given extends object = Values, R extends One = Row>(
    resource: string,
    params: Params & { data: Partial<Given> },
  ): Promise<{ data: R }>;
  update<R extends One = Row>(
    resource: string,
    params: Params & One & { data: object; previousData?: object },
  ): Promise<{ data: R }>;
  updateMany<R extends One = Row>(
    resource: string,
    params: Params & Several & { data: object },
  ): Promise<{ data: R['id'][] }>;
  delete<R extends One = Row>(
    resource: string,
    params: Params & One & { previousData?: object },
  ): Promise<{ data: R }>;
  deleteMany<R extends One = Row>(
    ...args: Parameters<Methods<R>['deleteMany']>
  ): Promise<{ data: R['id'][] }>;
  supportAbortSignal: boolean;
  /** Ends the subscriptions that `live` has started. */
  close(): void;
}
