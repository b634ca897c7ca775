// Chooses the control for a field.
import {
  Checkbox,
  FormControl,
  FormControlLabel,
  FormHelperText,
  MenuItem,
  TextField,
} from '@mui/material';
import { useMemo, type ReactNode } from 'react';
import { useRecordContext } from 'react-admin';
import type { PanelColumn, PanelField } from '../../src/description/panel.js';
import { CustomControl } from '../extensions/custom-control.js';
import { t } from '../i18n/translate.js';
import { can, useResource } from '../resources.js';
import { onDemand } from '../shell/on-demand.js';
import { problemIn } from './codecs.js';
import { FileInput } from './file-input.js';
import { ListInput } from './list-input.js';
import { RelationInput } from './relation-input.js';
import { isLongText, TextControl } from './text-control.js';
import { REQUIRED, useValue, type InputProps } from './use-value.js';

interface Props {
  field: PanelField;
  action: 'create' | 'update';
}

const UploadInput = onDemand(async () => (await import('./upload-input.js')).UploadInput);

/** Not a name that an enum's value can have. */
const NONE = '-';

export function FieldInput({ field, action }: Props): ReactNode {
  const stored: unknown = useRecordContext()?.[field.source];
  const target = useResource(field.kind === 'relation' ? field.target : undefined);
  const isWriteOnly = field.kind === 'column' && !field.readable;
  // Text that is empty already, or by default, may be left so.
  const mayBeBlank =
    field.kind === 'column' &&
    field.type === 'String' &&
    (stored === '' || field.create === 'optional');
  // A required Json column may hold JSON's own null, and a restricted one may read as null.
  const holdsNull = field.kind === 'column' && stored === null;
  const isRequired =
    action === 'create'
      ? field.create === 'required' && !field.list
      : !field.nullable && !field.list && !isWriteOnly && !mayBeBlank && !holdsNull;
  const validate = useMemo(() => (isRequired ? [problemIn, REQUIRED] : [problemIn]), [isRequired]);
  const hint =
    action === 'update'
      ? updateHint(field, stored)
      : !isRequired && !field.nullable && !field.list && t('Leave it blank for the default.');
  const restricted = field.kind === 'column' && field.restricted;
  const mark = restricted && stored !== null && t('Only some users may see it.');
  const help = [field.description, mark, hint].filter(Boolean).join(' ') || undefined;
  const props = { source: field.source, label: field.label, help, validate, restricted };

  if (field.module) return <CustomControl {...props} module={field.module} />;
  if (field.kind === 'relation') {
    if (can(target, 'show'))
      return (
        <RelationInput
          source={field.source}
          label={field.label}
          target={field.target}
          many={field.list}
          helperText={help}
          validate={validate}
        />
      );
    // With no list to pick from, the id is typed.
    const id = {
      ...field,
      kind: 'column',
      type: 'String',
      control: 'text',
      wrappedIn: [],
    } as PanelColumn;
    return (
      <ColumnInput
        {...props}
        label={t('%{label} (ID)', { label: field.label })}
        column={id}
        stored={stored}
      />
    );
  }
  const isTwoWay =
    field.type === 'Boolean' &&
    !field.list &&
    !field.nullable &&
    !holdsNull &&
    (action === 'update' || isRequired);
  return isTwoWay && !isWriteOnly ? (
    <CheckboxInput {...props} />
  ) : (
    <ColumnInput {...props} column={field} stored={stored} />
  );
}

function updateHint(field: PanelField, stored: unknown): string | undefined {
  const keep = t('Leave it blank to keep the current value.');
  if (field.kind === 'relation')
    return field.list && field.collapse
      ? t('Links can be added here, and not removed.')
      : undefined;
  if (!field.readable) return keep;
  if (!field.restricted || stored !== null) return undefined;
  const hidden = field.nullable
    ? t('It is empty, or hidden from you.')
    : t('It is hidden from you.');
  return `${hidden} ${keep}`;
}

function ColumnInput({
  column,
  stored,
  ...props
}: InputProps & { column: PanelColumn; stored: unknown }): ReactNode {
  const bound = useValue(props);
  const { value, set } = bound;
  const control = { ...bound.control, label: bound.title };
  const { type, list } = column;
  if (column.upload) return <UploadInput {...bound} {...{ column, stored }} />;
  if (type === 'Enum' || (type === 'Boolean' && !list)) {
    const choices: [unknown, string][] = column.values?.map((name) => [name, name]) ?? [
      [true, t('Yes')],
      [false, t('No')],
    ];
    // On a create, None is null, where a select that is left alone takes the column's default.
    const blank = column.nullable ? NONE : '';
    const pick = (text: unknown): unknown =>
      choices.find(([choice]) => String(choice) === text)?.[0] ?? null;
    return (
      <TextField
        {...control}
        select
        value={list ? value || [] : value === null ? blank : String(value ?? '')}
        onChange={({ target }) => set(list ? target.value : pick(target.value))}
        slotProps={{ select: { multiple: list } }}
      >
        {!list && !control.required && (
          <MenuItem value={blank}>
            <em>{column.nullable ? t('None') : stored === null ? t('Unchanged') : t('Default')}</em>
          </MenuItem>
        )}
        {choices.map(([choice, label]) => (
          <MenuItem key={label} value={String(choice)}>
            {label}
          </MenuItem>
        ))}
      </TextField>
    );
  }
  if (list && type !== 'Json') return <ListInput column={column} {...bound} />;
  if (type === 'Bytes') return <FileInput {...bound} canClear={!control.required} />;
  return (
    <TextControl
      {...control}
      column={column}
      value={value}
      onValue={set}
      isLong={isLongText(stored)}
    />
  );
}

function CheckboxInput(props: InputProps): ReactNode {
  const { value, set, title, control } = useValue({ ...props, validate: [], initial: false });
  return (
    <FormControl error={control.error} margin="dense">
      <FormControlLabel
        label={title}
        control={
          <Checkbox
            name={control.name}
            checked={value === true}
            onChange={(_, isOn) => set(isOn)}
            slotProps={{ input: { ref: control.inputRef } }}
          />
        }
      />
      <FormHelperText sx={{ mt: -0.5 }}>{control.helperText}</FormHelperText>
    </FormControl>
  );
}
