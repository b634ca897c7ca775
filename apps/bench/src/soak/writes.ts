// The writes that a client sends, each with what it must do.
import type { Task, Tasks } from './ledger.js';
import { pick } from './random.js';
import { MAX_POINTS } from './rules.js';
import { baitOf } from './schema.js';

export interface Situation {
  userId: number;
  teamId: number;
  otherTeamId: number;
  /** Unique to this write. It is also the id of a task that it creates. */
  stamp: string;
  /** The client's own tasks. */
  ids: string[];
}

export interface Write {
  query: string;
  variables: object;
  /** On the client's tasks. */
  effect?: (tasks: Tasks) => Tasks;
  /** Whether it leaves its stamp on a row. */
  stamps?: boolean;
  addsTeamPoints?: boolean;
  /** For a write against the rules: the code of its error, or a count of no rows. */
  refusal?: 'FORBIDDEN' | 'NOT_FOUND' | 'CONFLICT' | 'BAD_USER_INPUT' | 'NO_ROWS';
}

const ROW = '{ teamId team { id } notes { teamId } }';
const BY_ID = '$where: TaskWhereUniqueInput!';
const CREATE = `mutation ($data: TaskCreateInput!) { createTask(data: $data) ${ROW} }`;
const UPDATE = `mutation (${BY_ID}, $data: TaskUpdateInput!) { updateTask(where: $where, data: $data) ${ROW} }`;
const UPSERT = `mutation (${BY_ID}, $create: TaskCreateInput!, $update: TaskUpdateInput!) {
  upsertTask(where: $where, create: $create, update: $update) ${ROW} }`;
const DELETE = `mutation (${BY_ID}) { deleteTask(where: $where) ${ROW} }`;
const UPDATE_MANY = `mutation ($where: TaskWhereInput, $data: TaskUpdateManyMutationInput!) {
  updateManyTask(where: $where, data: $data) { count } }`;
const DELETE_MANY = 'mutation ($where: TaskWhereInput) { deleteManyTask(where: $where) { count } }';
const UPDATE_TEAM = `mutation ($id: Int!) {
  updateTeam(where: { id: $id }, data: { points: { increment: 1 } }) { members { teamId } } }`;

/** It keeps the tables, and so the size of an answer, the same throughout. */
const MAX_TASKS = 6;

function newTask({ stamp, userId, teamId }: Situation, more: object = {}): object {
  return {
    id: stamp,
    stamp,
    ownerId: userId,
    team: { connect: { id: teamId } },
    notes: { create: [{ teamId }, { teamId }] },
    ...more,
  };
}

function adding({ stamp, teamId }: Situation): Write['effect'] {
  return (tasks) => ({ ...tasks, [stamp]: { stamp, teamId, points: 0, done: false, notes: 2 } });
}

/** Those for which `change` gives nothing are deleted. */
function changing(change: (task: Task, id: string) => Task | undefined): Write['effect'] {
  return (tasks) =>
    Object.fromEntries(
      Object.entries(tasks).flatMap(([id, task]) => {
        const changed = change(task, id);
        return changed ? [[id, changed]] : [];
      }),
    );
}

function creating(at: Situation, more?: object): Write {
  return { query: CREATE, variables: { data: newTask(at, more) } };
}

function updating({ stamp }: Situation, id: string, data: object): Write {
  return { query: UPDATE, variables: { where: { id }, data: { stamp: { set: stamp }, ...data } } };
}

function upserting(at: Situation, id: string): Write {
  const update = { stamp: { set: at.stamp }, points: { increment: 1 } };
  return { query: UPSERT, variables: { where: { id }, create: newTask(at, { id }), update } };
}

function addingPoints({ stamp }: Situation, where: object, increment: number): Write {
  const data = { stamp: { set: stamp }, points: { increment } };
  return { query: UPDATE_MANY, variables: { where, data } };
}

function scored({ stamp }: Situation, only?: string): Pick<Write, 'effect' | 'stamps'> {
  const effect = changing((task, id) =>
    id === (only ?? id) ? { ...task, stamp, points: task.points + 1 } : task,
  );
  return { effect, stamps: true };
}

const ownedBy = ({ userId }: Situation): object => ({ ownerId: { equals: userId } });

/** `id` is one of the client's tasks. */
type Maker = (at: Situation, id: string) => Write;

const CREATES: Maker[] = [
  (at) => ({ ...creating(at), effect: adding(at), stamps: true }),
  (at) => ({ ...upserting(at, at.stamp), effect: adding(at), stamps: true }),
];

const DELETES: Maker[] = [
  (_, id) => ({
    query: DELETE,
    variables: { where: { id } },
    effect: changing((task, key) => (key === id ? undefined : task)),
  }),
  (at) => ({
    query: DELETE_MANY,
    variables: { where: { ...ownedBy(at), done: { equals: true } } },
    effect: changing((task) => (task.done ? undefined : task)),
  }),
];

const UPDATES: Maker[] = [
  (at, id) => ({
    ...updating(at, id, { done: { set: true } }),
    effect: changing((task, key) => (key === id ? { ...task, stamp: at.stamp, done: true } : task)),
    stamps: true,
  }),
  (at, id) => ({ ...updating(at, id, { points: { increment: 1 } }), ...scored(at, id) }),
  (at, id) => ({ ...upserting(at, id), ...scored(at, id) }),
  (at) => ({ ...addingPoints(at, ownedBy(at), 1), ...scored(at) }),
  ({ teamId }) => ({ query: UPDATE_TEAM, variables: { id: teamId }, addsTeamPoints: true }),
];

const AGAINST_THE_RULES: Maker[] = [
  // Another tenant's rows.
  (at) => ({ ...creating({ ...at, teamId: at.otherTeamId }), refusal: 'NOT_FOUND' }),
  (at) => ({ ...updating(at, baitOf(at.otherTeamId), {}), refusal: 'NOT_FOUND' }),
  (at) => ({ ...upserting(at, baitOf(at.otherTeamId)), refusal: 'CONFLICT' }),
  (at) => ({ ...addingPoints(at, { teamId: { equals: at.otherTeamId } }, 1), refusal: 'NO_ROWS' }),
  (at, id) => ({
    ...updating(at, id, { team: { connect: { id: at.otherTeamId } } }),
    refusal: 'NOT_FOUND',
  }),
  ({ otherTeamId }) => ({
    query: DELETE,
    variables: { where: { id: baitOf(otherTeamId) } },
    refusal: 'NOT_FOUND',
  }),
  ({ otherTeamId }) => ({
    query: UPDATE_TEAM,
    variables: { id: otherTeamId },
    refusal: 'NOT_FOUND',
  }),
  // Written, and then undone by the final check.
  (at) => ({ ...creating(at, { points: MAX_POINTS + 1 }), refusal: 'FORBIDDEN' }),
  (at, id) => ({
    ...updating(at, id, { points: { increment: MAX_POINTS + 1 } }),
    refusal: 'FORBIDDEN',
  }),
  (at) => ({ ...addingPoints(at, ownedBy(at), MAX_POINTS + 1), refusal: 'FORBIDDEN' }),
  // Refused by the database.
  (at, id) => ({ ...creating(at, { id }), refusal: 'CONFLICT' }),
  (at) => ({ ...creating(at, { stamp: at.stamp.padEnd(41, '.') }), refusal: 'BAD_USER_INPUT' }),
];

export function nextWrite(at: Situation): Write {
  const resizes = at.ids.length < MAX_TASKS ? [CREATES, CREATES, DELETES] : [DELETES];
  const kinds =
    at.ids.length > 0
      ? [...resizes, UPDATES, UPDATES, UPDATES, AGAINST_THE_RULES, AGAINST_THE_RULES]
      : [CREATES];
  return pick(pick(kinds))(at, pick(at.ids));
}
