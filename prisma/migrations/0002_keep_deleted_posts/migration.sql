-- AlterTable
ALTER TABLE "Post" ADD COLUMN "deletedAt" DATETIME;
