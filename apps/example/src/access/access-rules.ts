import type { ComputedInputs, FieldPolicies, Guards, Hooks, Policies } from 'prisma-nestjs';
import type { AppContext } from '../auth/context.js';
import { hashPassword } from '../auth/passwords.js';
import type { Prisma, PrismaClient } from '../generated/prisma/client.js';
import { adminOnly, loggedIn } from './guards.js';

export const guards: Guards<PrismaClient> = {
  User: { anyDelete: adminOnly },
  Post: { write: loggedIn },
  Comment: { write: loggedIn },
};

const isAdmin = ({ user }: AppContext): boolean => user?.role === 'ADMIN';

function ownRows(context: AppContext): { authorId: number } | boolean {
  return isAdmin(context) || (context.user ? { authorId: context.user.id } : false);
}

function ownUser(context: AppContext): { id: number } | boolean {
  return isAdmin(context) || (context.user ? { id: context.user.id } : false);
}

const byAuthor = { create: ownRows, update: ownRows, delete: ownRows };

function readablePosts({ user }: AppContext): Prisma.PostWhereInput {
  return user ? { OR: [{ published: true }, { authorId: user.id }] } : { published: true };
}

export const policies: Policies<PrismaClient, AppContext> = {
  User: { read: true, create: true, update: ownUser, delete: isAdmin },
  Post: { read: (context) => isAdmin(context) || readablePosts(context), ...byAuthor },
  Comment: { read: (context) => isAdmin(context) || { post: readablePosts(context) }, ...byAuthor },
  // Members file their posts under categories that only an admin can change.
  Category: { read: true, connect: true, create: isAdmin, update: isAdmin, delete: isAdmin },
};

export const fieldPolicies: FieldPolicies<PrismaClient, AppContext> = {
  User: { email: { read: ownUser }, role: { create: isAdmin, update: isAdmin } },
};

export const computedInputs: ComputedInputs<PrismaClient, AppContext> = {
  '*': { author: ({ context }) => ({ connect: { id: context.user?.id } }) },
};

async function hashNewPassword({ data }: { data: { password?: string } }): Promise<void> {
  if (data.password !== undefined) data.password = await hashPassword(data.password);
}

export const hooks: Hooks<PrismaClient, AppContext> = {
  User: { beforeCreate: hashNewPassword, beforeUpdate: hashNewPassword },
};
