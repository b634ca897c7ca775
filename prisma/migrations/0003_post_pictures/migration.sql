-- AlterTable
ALTER TABLE "Post" ADD COLUMN "picture" TEXT;
