// Chinook's catalogue and sales, as a Prisma schema.
const MODELS = `model Artist {
  id     Int     @id @default(autoincrement())
  name   String
  albums Album[]

  @@map("artist")
}

model Album {
  id       Int     @id @default(autoincrement())
  title    String
  artistId Int     @map("artist_id")
  artist   Artist  @relation(fields: [artistId], references: [id])
  tracks   Track[]

  @@index([artistId])
  @@map("album")
}

model Genre {
  id     Int     @id @default(autoincrement())
  name   String
  tracks Track[]

  @@map("genre")
}

model Track {
  id           Int           @id @default(autoincrement())
  name         String
  composer     String?
  milliseconds Int
  bytes        Int?
  unitPrice    Decimal       @default(0.99) @map("unit_price") @db.Decimal(10, 2)
  albumId      Int?          @map("album_id")
  album        Album?        @relation(fields: [albumId], references: [id])
  genreId      Int?          @map("genre_id")
  genre        Genre?        @relation(fields: [genreId], references: [id])
  lines        InvoiceLine[]

  @@index([albumId])
  @@index([genreId])
  @@map("track")
}

model Employee {
  id        Int        @id @default(autoincrement())
  firstName String     @map("first_name")
  lastName  String     @map("last_name")
  title     String?
  managerId Int?       @map("manager_id")
  manager   Employee?  @relation("Reports", fields: [managerId], references: [id])
  reports   Employee[] @relation("Reports")
  customers Customer[]

  @@index([managerId])
  @@map("employee")
}

model Customer {
  id           Int       @id @default(autoincrement())
  firstName    String    @map("first_name")
  lastName     String    @map("last_name")
  country      String?
  email        String
  supportRepId Int?      @map("support_rep_id")
  supportRep   Employee? @relation(fields: [supportRepId], references: [id])
  invoices     Invoice[]

  @@index([supportRepId])
  @@map("customer")
}

model Invoice {
  id             Int           @id @default(autoincrement())
  invoiceDate    DateTime      @map("invoice_date")
  billingCity    String?       @map("billing_city")
  billingCountry String?       @map("billing_country")
  total          Decimal       @db.Decimal(10, 2)
  customerId     Int           @map("customer_id")
  customer       Customer      @relation(fields: [customerId], references: [id])
  lines          InvoiceLine[]

  @@index([customerId])
  @@map("invoice")
}

model InvoiceLine {
  id        Int     @id @default(autoincrement())
  unitPrice Decimal @map("unit_price") @db.Decimal(10, 2)
  quantity  Int
  invoiceId Int     @map("invoice_id")
  invoice   Invoice @relation(fields: [invoiceId], references: [id])
  trackId   Int     @map("track_id")
  track     Track   @relation(fields: [trackId], references: [id])

  @@index([invoiceId])
  @@index([trackId])
  @@map("invoice_line")
}`;

export function printModels(provider: string, isIndexed: boolean): string {
  const indexed = isIndexed ? MODELS : MODELS.replace(/^ +@@index.*\n/gm, '');
  const typed = provider === 'sqlite' ? indexed.replace(/ @db\..*/g, '') : indexed;
  return `datasource db {\n  provider = "${provider}"\n}\n\n${typed}\n`;
}
