import type { SxProps } from '@mui/material';
import { useMemo, type ReactNode } from 'react';
import {
  AutocompleteArrayInput,
  AutocompleteInput,
  ReferenceArrayInput,
  ReferenceInput,
  type Validator,
} from 'react-admin';
import type { Row } from '../../src/data-provider/methods.js';
import { t } from '../i18n/translate.js';
import { fieldOf, reading, recordName, useResource } from '../resources.js';

interface Props {
  source: string;
  label: string;
  target: string;
  many?: boolean;
  helperText?: string | false;
  validate?: Validator[];
  sx?: SxProps;
}

/** Picks related records, searching on the server as the user types. */
export function RelationInput({
  source,
  label,
  target,
  many,
  helperText,
  validate,
  sx,
}: Props): ReactNode {
  const resource = useResource(target);
  const [reference, picker] = useMemo(() => {
    const [naming] = resource.recordLabel;
    const field = naming && fieldOf(resource, naming).sortable ? naming : 'id';
    return [
      {
        reference: target,
        sort: { field, order: 'ASC' as const },
        queryOptions: { meta: reading(resource) },
      },
      {
        optionText: (record: Row) => recordName(resource, record),
        // A record that has no name is shown as "Invoice 12", which the server would not find.
        filterToQuery: (text: string) => ({ q: naming ? text : text.replace(resource.label, '') }),
        translateChoice: false,
        noOptionsText: t('Nothing matches'),
      },
    ] as const;
  }, [resource, target]);
  const shown = { ...picker, label, helperText, validate, sx };
  return many ? (
    <ReferenceArrayInput source={source} {...reference}>
      <AutocompleteArrayInput {...shown} />
    </ReferenceArrayInput>
  ) : (
    <ReferenceInput source={source} {...reference}>
      <AutocompleteInput {...shown} />
    </ReferenceInput>
  );
}
