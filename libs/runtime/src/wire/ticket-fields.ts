/** What each part of an upload's ticket means, on either door. */
export const TICKET_FIELDS = {
  model: 'The type that has the field.',
  field: 'The field that the file is for.',
  name: "The file's name, for whoever downloads it.",
  type: 'Its media type, such as image/png.',
  size: 'Its size in bytes.',
  url: 'Where to send the bytes.',
  method: 'The HTTP method to send them with.',
  headers: 'The headers to send them with.',
  token: 'The value to give the field, once the bytes are sent.',
};
