export const memberOf = ({ req }) => Number(req.headers.member ?? 1);

export const computedInputs = {
  '*': { site: () => 'main' },
  Entry: {
    author: ({ context }) => ({ connect: { id: memberOf(context) } }),
    editedBy: { update: ({ context, info }) => `${memberOf(context)} by ${info.fieldName}` },
  },
};

export async function seedJournal(prisma) {
  for (const model of ['audit', 'entry', 'folder', 'member']) await prisma[model].deleteMany();
  await prisma.member.createMany({
    data: [1, 2].map((id) => ({
      id: id + 100,
      email: `m${id}@example.org`,
      password: 'stored',
      credits: 5,
    })),
  });
  await prisma.folder.create({ data: { id: 101, name: 'inbox', site: 'main' } });
  await prisma.entry.createMany({
    data: [101, 102].map((id) => ({
      id,
      title: 'first',
      site: 'main',
      authorId: 101,
      folderId: 101,
    })),
  });
}
