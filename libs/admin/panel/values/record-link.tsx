import type { MouseEvent, ReactNode } from 'react';
import { Link, useGetManyAggregate } from 'react-admin';
import type { Identifier, Row } from '../../src/data-provider/methods.js';
import { can, reading, recordName, useResource } from '../resources.js';
import { recordPath } from './record-path.js';

/** The links on a page are named by one request for each model. One that fails leaves the id. */
export function RecordLink({ target, id }: { target: string; id: Identifier }): ReactNode {
  const resource = useResource(target);
  const isShown = can(resource, 'show');
  const { data } = useGetManyAggregate<Row>(
    target,
    { ids: [id], meta: reading(resource) },
    { enabled: isShown && resource.recordLabel.length > 0 },
  );
  const name = recordName(resource, data?.[0] ?? { id });
  if (!isShown) return name;
  return (
    <Link
      to={recordPath(target, id)}
      underline="hover"
      onClick={(event: MouseEvent) => event.stopPropagation()}
    >
      {name}
    </Link>
  );
}
