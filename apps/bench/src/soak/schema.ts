// The soak's models, and the rows that it starts with.
import { schemaFor, tablesFor } from './test-support.js';

export const SCHEMA = schemaFor(
  `model Team {
  id      Int      @id
  points  Int      @default(0)
  members Member[]
  tasks   Task[]
}

model Member {
  userId Int
  teamId Int
  team   Team @relation(fields: [teamId], references: [id])

  @@id([userId, teamId])
  @@index([teamId])
}

model Task {
  id      String  @id
  stamp   String  @db.VarChar(40)
  ownerId Int
  points  Int     @default(0)
  done    Boolean @default(false)
  teamId  Int
  team    Team    @relation(fields: [teamId], references: [id])
  notes   Note[]

  @@index([teamId, ownerId])
}

model Note {
  id     Int    @id @default(autoincrement())
  teamId Int
  taskId String
  task   Task   @relation(fields: [taskId], references: [id], onDelete: Cascade)

  @@index([taskId])
}

/// @@NestJS.hide
model Audit {
  id    Int    @id @default(autoincrement())
  stamp String
}
`,
  {
    provider: 'postgresql',
    options: 'extras = ["subscriptions"]',
    clientOptions: 'importFileExtension = "js"',
  },
);

/** Each write stamps its rows. The trigger keeps the stamps that a later write covers up. */
const HISTORY = `
  CREATE TABLE history (stamp text NOT NULL, is_new boolean NOT NULL);
  CREATE FUNCTION remember() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN INSERT INTO history VALUES (NEW.stamp, TG_OP = 'INSERT'); RETURN NULL; END $$;
  CREATE TRIGGER remember AFTER INSERT OR UPDATE ON "Task" FOR EACH ROW EXECUTE FUNCTION remember();`;

/** Teams and users are numbered from 1. */
export function teamOf(userId: number, tenants: number): number {
  return 1 + ((userId - 1) % tenants);
}

/** Each team has a task that is nobody's, for other teams to try their writes on. */
export function baitOf(teamId: number): string {
  return `bait-${teamId}`;
}

export async function setUpSql(clients: number, tenants: number): Promise<string> {
  const rows = (count: number, row: (id: number) => string): string =>
    Array.from({ length: count }, (_, index) => `(${row(index + 1)})`).join(', ');
  return `${await tablesFor(SCHEMA)}
    INSERT INTO "Team" (id) VALUES ${rows(tenants, String)};
    INSERT INTO "Member" ("userId", "teamId")
      VALUES ${rows(clients, (id) => `${id}, ${teamOf(id, tenants)}`)};
    INSERT INTO "Task" (id, stamp, "ownerId", "teamId")
      VALUES ${rows(tenants, (id) => `'${baitOf(id)}', 'bait', 0, ${id}`)};
    ${HISTORY}`;
}
