// The body and the answer of the route that begins an upload.
import type { RestField, RestType } from '../../../schema/src/rest.js';
import { TICKET_FIELDS } from '../wire/ticket-fields.js';

const text = (name: string, description: string): RestField => ({
  name,
  type: 'String',
  required: true,
  description,
});

export const TICKET_REQUEST = 'UploadTicketRequest';
export const TICKET = 'UploadTicket';

export const TICKET_TYPES: RestType[] = [
  {
    name: TICKET_REQUEST,
    kind: 'input',
    fields: [
      ...(['model', 'field', 'name', 'type'] as const).map((name) =>
        text(name, TICKET_FIELDS[name]),
      ),
      { ...text('size', TICKET_FIELDS.size), type: 'Float' },
    ],
  },
  {
    name: TICKET,
    kind: 'output',
    fields: [
      ...(['url', 'method', 'token'] as const).map((name) => text(name, TICKET_FIELDS[name])),
      { ...text('headers', TICKET_FIELDS.headers), type: 'Json' },
    ],
  },
];
