// react-admin's DataProvider, spelled out so that this package needs none of react-admin's.

export type Identifier = string | number;
export type Values = Record<string, unknown>;

export type Meta = {
  /** The properties to read, besides `id`. */
  sparseFields?: string[];
  /** With `false` a list is not counted, and has `pageInfo` in place of `total`. */
  total?: boolean;
};

export interface Params {
  meta?: Meta;
  signal?: AbortSignal;
}

export interface ListParams extends Params {
  pagination?: { page: number; perPage: number };
  sort?: { field: string; order: 'ASC' | 'DESC' };
  filter?: Values;
}

export interface Page<Row> {
  data: Row[];
  total?: number;
  /** In place of `total`, where the API has no count. */
  pageInfo?: { hasNextPage: boolean; hasPreviousPage: boolean };
}

type Method<Given, Result> = (resource: string, params: Given & Params) => Promise<Result>;
type One = { id: Identifier };
type Several = { ids: Identifier[] };

export interface Methods<Row> {
  getList: Method<ListParams, Page<Row>>;
  getOne: Method<One, { data: Row }>;
  getMany: Method<Several, { data: Row[] }>;
  getManyReference: Method<ListParams & One & { target: string }, Page<Row>>;
  create: Method<{ data: Values }, { data: Row }>;
  update: Method<One & { data: Values; previousData?: Values }, { data: Row }>;
  updateMany: Method<Several & { data: Values }, { data: Identifier[] }>;
  delete: Method<One & { previousData?: Values }, { data: Row }>;
  deleteMany: Method<Several, { data: Identifier[] }>;
}

export type Row = Values & One;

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
