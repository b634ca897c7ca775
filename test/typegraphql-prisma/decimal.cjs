// Stands in for the Prisma 5 client, of which building the schema needs only this.
exports.Prisma = { Decimal: require('@prisma/client/runtime/library').Decimal };
