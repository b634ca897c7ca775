// A schema with one of each thing that the React hooks treat apart.
export const STUDIO = `
enum Medium {
  OIL
  INK
}

model Artist {
  id        Int     @id @default(autoincrement())
  /// @NestJS.field("displayName") @NestJS.validate(minLength: 2)
  legalName String  @unique
  /// @NestJS.hide(output)
  password  String  @default("none")
  /// @NestJS.hide
  secretFee Int     @default(0)
  works     Work[]
  votes     Vote[]
  /// @NestJS.hide
  secrets   SecretDeal[]
}

/// @@NestJS.softDelete("deletedAt")
/// @@NestJS.search(title, artist.legalName)
model Work {
  id        Int       @id @default(autoincrement())
  title     String
  medium    Medium    @default(OIL)
  /// @NestJS.validate(max: 5)
  stars     Float     @default(1)
  isShown   Boolean   @default(true)
  serial    BigInt?
  madeAt    DateTime?
  notes     Json?
  /// @NestJS.version
  version   Int       @default(1)
  deletedAt DateTime?
  /// @NestJS.upload(maxSize: "1KB", accept: ["text/plain"])
  essay     String?
  artistId  Int
  artist    Artist    @relation(fields: [artistId], references: [id], onDelete: Cascade)
  labels    Label[]
  votes     Vote[]
}

model Label {
  /// @NestJS.field("code")
  id    String @id
  works Work[]
}

model Vote {
  artistId Int
  workId   Int
  points   Int
  artist   Artist @relation(fields: [artistId], references: [id], onDelete: Cascade)
  work     Work   @relation(fields: [workId], references: [id], onDelete: Cascade)

  @@id([artistId, workId])
}

/// @@NestJS.hide
model SecretDeal {
  id       Int       @id
  artistId Int
  artist   Artist    @relation(fields: [artistId], references: [id], onDelete: Cascade)
  receipts Receipt[]
}

/// @@NestJS.actions(findMany)
model Receipt {
  id           Int        @id
  /// @NestJS.hide
  secretDealId Int
  /// @NestJS.hide
  secretDeal   SecretDeal @relation(fields: [secretDealId], references: [id], onDelete: Cascade)
}`;
