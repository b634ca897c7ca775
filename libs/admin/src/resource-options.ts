export const ROLES = ['list', 'count', 'one', 'create', 'update', 'delete'] as const;
export type Role = (typeof ROLES)[number];

/** An operation is a root field, an operation id, or `"GET /pets"`. `false` takes away one that a convention found. */
export interface ResourceOptions extends Partial<Record<Role, string | false>> {
  list?: string | false;
  count?: string | false;
  one?: string | false;
  create?: string | false;
  update?: string | false;
  delete?: string | false;
  /** The field that tells records apart. */
  id?: string;
  /** The service's names for the list's arguments. */
  arguments?: ListArguments;
  /** Where these are in the list's result, as dotted paths. */
  result?: { rows?: string; total?: string; nextCursor?: string };
  firstPage?: 0 | 1;
  /** The fields that hold the id of another resource, with its name. */
  references?: Record<string, string>;
  /** Values for arguments that the panel cannot fill in. Users can see and change them. */
  fixed?: Record<string, unknown>;
}

type ListArguments = {
  offset?: string;
  page?: string;
  cursor?: string;
  limit?: string;
  sort?: string;
  order?: string;
  search?: string;
};

export type ListArgument = keyof ListArguments;
