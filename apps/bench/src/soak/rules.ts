// The policies and the hook of the soak's servers.

export interface Context {
  userId: number;
}

/** Only the check of the written row can find that an increment went past this. */
export const MAX_POINTS = 1_000_000;

const team = ({ userId }: Context): object => ({ members: { some: { userId } } });
const ofTeam = (context: Context): object => ({ team: team(context) });
const ofTask = (context: Context): object => ({ task: ofTeam(context) });
const withinPoints = (context: Context): object => ({
  ...ofTeam(context),
  points: { lte: MAX_POINTS },
});

export const policies = {
  Team: { read: team, update: team },
  Member: { read: ofTeam },
  Task: { read: ofTeam, create: withinPoints, update: withinPoints, delete: ofTeam },
  Note: { read: ofTask, create: ofTask },
};

interface Created {
  prisma: { audit: { create(args: object): Promise<unknown> } };
  row: { stamp: string };
}

export const hooks = {
  Task: {
    afterCreate: ({ prisma, row }: Created): Promise<unknown> =>
      prisma.audit.create({ data: { stamp: row.stamp } }),
  },
};
