import type { PanelDescription } from '../../src/description/panel.js';
import { languageCode } from './translate.js';

/** With the labels that the options give for the panel's language. */
export function translateLabels(description: PanelDescription): PanelDescription {
  const { resources, links, pages, labels = {} } = description;
  const code = languageCode();
  const words = new Map(Object.entries({ ...labels[code.split('-')[0]!], ...labels[code] }));
  if (words.size === 0) return description;
  const word = <Text>(text: Text): Text => (words.get(text as string) as Text) ?? text;
  const labelled = <Item extends { label: string; description?: string }>(item: Item): Item => ({
    ...item,
    label: word(item.label),
    description: word(item.description),
  });
  return {
    ...description,
    links: links.map(labelled),
    pages: pages.map(labelled),
    resources: resources.map((resource) => ({
      ...labelled(resource),
      pluralLabel: word(resource.pluralLabel),
      fields: resource.fields.map(labelled),
      sections: resource.sections?.map(labelled),
      actions: resource.actions?.map((action) => ({
        ...labelled(action),
        confirm: word(action.confirm),
        fields: action.fields.map(labelled),
      })),
    })),
  };
}
