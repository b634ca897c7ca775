// What a write leaves on its rows. An event shows by it when the write was sent, and to which server.

let count = 0;

export function newStamp(server: number): string {
  return `${Date.now()}-${server}-${count++}`;
}

export function readStamp(stamp: string): { sentAt: number; server: number } {
  const [sentAt, server] = stamp.split('-');
  return { sentAt: Number(sentAt), server: Number(server) };
}
