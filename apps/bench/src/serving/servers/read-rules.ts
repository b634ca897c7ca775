// For each model, a filter through a relation. Every row passes, so the answers stay equal. None
// compares a key, so the database has to look at the related row to know that.

const hasText = { not: { equals: '' } };

export const READ_RULES = {
  Artist: { albums: { every: { title: hasText } } },
  Album: { artist: { is: { name: hasText } } },
  Genre: { tracks: { some: { milliseconds: { gt: 0 } } } },
  Track: { album: { is: { title: hasText } } },
  Employee: { customers: { every: { email: hasText } } },
  Customer: { supportRep: { is: { lastName: hasText } } },
  Invoice: { customer: { is: { email: hasText } } },
  InvoiceLine: { invoice: { is: { total: { gt: 0 } } } },
};

export type ModelName = keyof typeof READ_RULES;
