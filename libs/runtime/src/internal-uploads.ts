// What the emitted index imports for a schema with uploads. It is no part of the public API.
export { UploadTicket, UploadTicketResolver } from './nest/uploads/ticket-resolver.js';
