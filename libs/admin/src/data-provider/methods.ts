// What the methods of a data provider take and give.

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
export type One = { id: Identifier };
export type Several = { ids: Identifier[] };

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
