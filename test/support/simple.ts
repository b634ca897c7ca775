/** Two authors and thirty posts. Post n has 10n views, and the odd ones are Ann's. */
export async function reseed(prisma) {
  for (const name of ['note', 'rating', 'post', 'author', 'sheep']) await prisma[name].deleteMany();
  await prisma.author.createMany({
    data: [
      { id: 101, fullName: 'Ann', password: 'swordfish' },
      { id: 102, fullName: 'Bob' },
    ],
  });
  await prisma.post.createMany({
    data: Array.from({ length: 30 }, (_, index) => ({
      id: 101 + index,
      title: index === 4 ? 'Pruning roses' : `Post ${index + 1}`,
      views: 10 * (index + 1),
      updatedAt: new Date('2020-01-01T00:00:00Z'),
      authorId: 101 + (index % 2),
    })),
  });
  await prisma.rating.create({ data: { postId: 101, voter: 'a "b", c', stars: 3 } });
  await prisma.sheep.create({ data: { tag: 'dolly', toString: 'baa' } });
}
