// Rows that belong to the user named in a request's `user` header. Everyone may read those of "all".

export const userOf = ({ req }) => req.headers.user;
const own = (context) => (userOf(context) ? { owner: userOf(context) } : false);

export const OWNER_POLICY = {
  read: async (context) => ({ owner: { in: [userOf(context) ?? '', 'all'] } }),
  create: own,
  update: own,
  delete: own,
};
export const MODELS = ['Plot', 'Plant', 'Tag', 'Sign', 'Pest'];
export const policies = Object.fromEntries(MODELS.map((name) => [name, OWNER_POLICY]));

export async function load(prisma, { links = [], ...tables }) {
  for (const name of ['pest', 'sign', 'plant', 'tag', 'plot']) await prisma[name].deleteMany();
  for (const name of ['plot', 'tag', 'plant', 'sign', 'pest'])
    await prisma[name].createMany({ data: tables[name] ?? [] });
  for (const [plant, tag] of links)
    await prisma.plant.update({ where: { id: plant }, data: { tags: { connect: { id: tag } } } });
}

export async function dump(prisma) {
  const all = { orderBy: { id: 'asc' } };
  const ids = { ...all, select: { id: true } };
  return {
    plot: await prisma.plot.findMany(all),
    plant: await prisma.plant.findMany({ ...all, include: { tags: ids } }),
    tag: await prisma.tag.findMany({ ...all, include: { plants: ids } }),
    sign: await prisma.sign.findMany(all),
    pest: await prisma.pest.findMany(all),
  };
}
