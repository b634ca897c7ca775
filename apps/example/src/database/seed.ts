import { readFileSync } from 'node:fs';
import type { Prisma } from '../generated/prisma/client.js';

interface SeedPost extends Omit<Prisma.PostCreateManyInput, 'id' | 'authorId'> {
  author: string;
  categories: string[];
  comments: { author: string; text: string }[];
}

interface Seed {
  users: Prisma.UserCreateManyInput[];
  posts: SeedPost[];
}

export async function seed(db: Prisma.TransactionClient): Promise<void> {
  const { users, posts } = JSON.parse(readFileSync('prisma/seed.json', 'utf8')) as Seed;
  await db.user.createMany({ data: users });
  for (const { author, categories, comments, ...post } of posts) {
    await db.post.create({
      data: {
        ...post,
        author: { connect: { email: author } },
        categories: {
          connectOrCreate: categories.map((name) => ({ where: { name }, create: { name } })),
        },
        comments: {
          create: comments.map(({ author: email, text }) => ({
            text,
            createdAt: post.createdAt,
            author: { connect: { email } },
          })),
        },
      },
    });
  }
}
