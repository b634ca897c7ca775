/** Three plots: two with plants, and an empty one. */
export async function seedGarden(prisma) {
  await clearGarden(prisma);
  await prisma.plot.createMany({
    data: [
      { id: 1, label: 'north', code: 'N' },
      { id: 2, label: 'south', code: 'S' },
      { id: 3, label: 'fallow' },
    ],
  });
  await prisma.tag.createMany({
    data: [
      { id: 1, word: 'edible' },
      { id: 2, word: 'climber' },
    ],
  });
  const plants = [
    [1, 'bean', 180, 1, [1, 2]],
    [2, 'kale', 60, 1, [1]],
    [3, 'moss', null, 1, []],
    [4, 'pea', 120, 2, [1, 2]],
    [5, 'rose', 120, 2, [2]],
  ];
  for (const [id, name, height, plotId, tags] of plants) {
    await prisma.plant.create({
      data: { id, name, height, plotId, tags: { connect: tags.map((tag) => ({ id: tag })) } },
    });
  }
}

export async function clearGarden(prisma) {
  for (const model of ['shed', 'sign', 'plot', 'tag', 'apple', 'crate'])
    await prisma[model].deleteMany();
}

export const range = (count, first = 1) =>
  Array.from({ length: count }, (_, index) => first + index);
export const ids = (rows) => rows.map(({ id }) => id);
