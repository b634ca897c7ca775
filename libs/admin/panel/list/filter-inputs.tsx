import type { ReactElement } from 'react';
import {
  DateInput,
  DateTimeInput,
  NullableBooleanInput,
  NumberInput,
  SearchInput,
  SelectInput,
  TextInput,
} from 'react-admin';
import type { CustomFilter } from '../../src/description/description.js';
import type { PanelColumn, PanelResource } from '../../src/description/panel.js';
import { humanize } from '../../src/presentation/defaults.js';
import { RelationInput } from '../form/relation-input.js';
import { can } from '../resources.js';

export type FilterInput = ReactElement<{ alwaysOn?: boolean }>;

const WIDE = { minWidth: 200 };

export function filterInputs(resource: PanelResource, all: PanelResource[]): FilterInput[] {
  const inputs = resource.fields
    .filter(({ hidden, operators }) => !hidden && operators.length > 0)
    .flatMap((field): FilterInput[] => {
      if (field.kind === 'column') return columnFilters(field);
      const target = all.find(({ name }) => name === field.target)!;
      if (!can(target, 'show') || (field.list && !field.manyToMany)) return [];
      return [
        <RelationInput
          key={field.source}
          source={field.source}
          label={field.label}
          target={field.target}
          sx={{ minWidth: 240 }}
        />,
      ];
    })
    .concat((resource.filters ?? []).flatMap(customFilter));
  const search = (
    <SearchInput
      key="q"
      source="q"
      alwaysOn
      slotProps={{ htmlInput: { 'aria-label': 'Search' } }}
    />
  );
  return resource.searchable ? [search, ...inputs] : inputs;
}

function customFilter({ name, type }: CustomFilter): FilterInput[] {
  const props = { source: name, label: humanize(name) };
  if (type === 'Json' || type === 'Bytes' || name === 'q') return [];
  if (type === 'Boolean') return [<NullableBooleanInput key={name} {...props} sx={WIDE} />];
  if (type === 'DateTime') return [<DateTimeInput key={name} {...props} />];
  const Input = type === 'Int' || type === 'Float' ? NumberInput : TextInput;
  return [<Input key={name} {...props} />];
}

function columnFilters({
  source,
  label,
  type,
  list,
  values,
  operators,
}: PanelColumn): FilterInput[] {
  const named = (suffix: string, words = ''): { source: string; label: string } => ({
    source: source + suffix,
    label: `${label} ${words}`.trim(),
  });
  if (type === 'Json' || type === 'Bytes') return [];
  if (type === 'Enum') {
    const choices = values!.map((id) => ({ id, name: id }));
    return [
      <SelectInput
        key={source}
        {...named('')}
        choices={choices}
        translateChoice={false}
        sx={WIDE}
      />,
    ];
  }
  if (type === 'Boolean') return [<NullableBooleanInput key={source} {...named('')} sx={WIDE} />];
  if (list) return [<TextInput key={source} {...named('_has', 'includes')} />];
  if (type === 'String') {
    const props = operators.includes('contains') ? named('_contains', 'contains') : named('');
    return [<TextInput key={source} {...props} />];
  }
  // BigInt and Decimal stay text, which keeps their digits.
  const Input = {
    DateTime: DateInput,
    Int: NumberInput,
    Float: NumberInput,
    BigInt: TextInput,
    Decimal: TextInput,
  }[type];
  const [low, high] = type === 'DateTime' ? ['from', 'until'] : ['at least', 'at most'];
  const ranges = source === 'id' ? [named('')] : [named('_gte', low), named('_lte', high)];
  return ranges.map((props) => <Input key={props.source} {...props} />);
}
