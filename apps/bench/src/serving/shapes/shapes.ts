import { create, flat, point, toOne, topN, tree } from './basics.js';
import { connection, detail, filtered, related } from './screens.js';

export const SHAPES = {
  point,
  flat,
  toOne,
  tree,
  topN,
  filtered,
  related,
  connection,
  detail,
  create,
};

export type ShapeName = keyof typeof SHAPES;

export const READS = (Object.keys(SHAPES) as ShapeName[]).filter((name) => !SHAPES[name].writes);
