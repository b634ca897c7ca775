import { readFileSync } from 'node:fs';
import { hashPassword } from '../auth/passwords.js';
import type { Prisma } from '../generated/prisma/client.js';

interface SeedPost extends Omit<Prisma.PostCreateManyInput, 'id' | 'authorId'> {
  author: string;
  categories: string[];
  comments: { author: string; text: string }[];
}

interface Seed {
  users: Omit<Prisma.UserCreateInput, 'password'>[];
  posts: SeedPost[];
}

export async function seed(db: Prisma.TransactionClient, password: string): Promise<void> {
  const { users, posts } = JSON.parse(readFileSync('prisma/seed.json', 'utf8')) as Seed;
  for (const user of users)
    await db.user.create({ data: { ...user, password: await hashPassword(password) } });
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
