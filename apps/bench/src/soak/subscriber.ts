// One user's socket to one server.
import { createClient, type Client } from 'graphql-ws';
import WebSocket from 'ws';
import { checkCodes, checkTenant, type Answer } from './answers.js';
import type { Findings } from './findings.js';
import { pause, pick } from './random.js';
import { readStamp } from './stamp.js';

const COMMON = [
  'subscription { taskCreated { teamId notes { teamId } } }',
  'subscription { taskUpdated(where: { done: { equals: true } }) { teamId } }',
  'subscription { taskDeleted { teamId } }',
];

/** Only two users take these, so a server keeps joining and leaving their channels in Redis. */
const RARE = [
  'subscription { teamUpdated { teamId: id } }',
  'subscription { noteCreated { teamId } }',
];

const WATCHED = ['taskCreated', 'taskUpdated'];

export class Subscriber {
  /** For each server, when the last write was sent to it that `watch` has heard of. */
  readonly heardAt: number[] = [];
  private readonly socket: Client;

  constructor(
    readonly url: string,
    readonly user: { userId: number; teamId: number },
    private readonly findings: Findings,
  ) {
    this.socket = createClient({
      url: url.replace('http', 'ws'),
      webSocketImpl: WebSocket,
      connectionParams: { user: user.userId },
      retryAttempts: 0,
    });
  }

  /** Subscribes and leaves, again and again, and its socket closes with each. */
  async comeAndGo(over: AbortSignal): Promise<void> {
    const isRare = this.user.userId <= 2;
    while (await pause(isRare ? 500 : 3000, over)) {
      const leave = this.subscribe(pick(isRare ? RARE : COMMON));
      await pause(isRare ? 500 : 3000, over);
      leave();
    }
  }

  /** Stays for the whole run. It subscribes anew only when it is told that it was ended. */
  async watch(over: AbortSignal): Promise<void> {
    const hear = ({ data }: Answer): void => {
      const [row] = Object.values(data ?? {}) as ({ stamp: string } | null)[];
      if (!row) return;
      const { server, sentAt } = readStamp(row.stamp);
      this.heardAt[server] = Math.max(sentAt, this.heardAt[server] ?? 0);
    };
    const stay = async (event: string): Promise<void> => {
      let leave: (() => void) | undefined;
      do {
        const query = `subscription { ${event} { teamId stamp } }`;
        leave ??= this.subscribe(query, hear, () => (leave = undefined));
      } while (await pause(500, over));
      leave?.();
    };
    await Promise.all(WATCHED.map(stay));
  }

  private subscribe(query: string, hear?: (event: Answer) => void, end?: () => void): () => void {
    const { findings, user } = this;
    const check = (answer: Answer): void => checkCodes(findings, query, answer, ['UNAVAILABLE']);
    return this.socket.subscribe(
      { query },
      {
        next(event) {
          check(event);
          checkTenant(findings, 'event', user.teamId, event);
          hear?.(event);
        },
        error(cause) {
          // Anything but a list is the socket's own end, for which no outage gives a reason.
          const { code, reason, message } = cause as Record<string, string | undefined>;
          const closed = { message: `The socket closed: ${message ?? `${code} ${reason}`}` };
          check({ errors: Array.isArray(cause) ? (cause as Answer['errors']) : [closed] });
          end?.();
        },
        complete: () => end?.(),
      },
    );
  }
}
