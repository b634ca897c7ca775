import { Card } from '@mui/material';
import { useRef, type ReactNode } from 'react';
import { useGetOne, useParams } from 'react-admin';
import type { Row } from '../../src/data-provider/methods.js';
import type { PanelField } from '../../src/description/panel.js';
import { reading, useResource } from '../resources.js';
import { Failure, Heading, Loading } from '../shell/page-parts.js';
import { idInPath } from '../values/record-path.js';

interface Props {
  fields: PanelField[];
  /** Reads the record afresh, and then keeps it as it was. */
  frozen?: boolean;
  children: (record: Row) => ReactNode;
}

/** Loads the record that the address names. */
export function WithRecord(props: Props): ReactNode {
  const { id } = useParams<{ id: string }>();
  return <Loader key={id} id={idInPath(id)} {...props} />;
}

function Loader({ id, fields, frozen, children }: Props & { id: string }): ReactNode {
  const resource = useResource();
  const meta = reading(
    resource,
    fields.map(({ source }) => source),
  );
  const { data, error, isFetchedAfterMount } = useGetOne<Row>(resource.name, { id, meta });
  const first = useRef<Row>();
  if (isFetchedAfterMount && !error) first.current ??= data;
  const record = frozen ? first.current : error ? undefined : data;
  if (record) return children(record);
  return (
    <>
      <Heading title={resource.label} under={resource} />
      <Card>{error ? <Failure error={error} /> : <Loading />}</Card>
    </>
  );
}
