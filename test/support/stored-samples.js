// Databases as other tools and people make them, with what is awkward in each dialect.

export const POSTGRESQL = String.raw`
CREATE EXTENSION citext;
CREATE SCHEMA audit;
CREATE TYPE mood AS ENUM ('fine', 'Fine', 'it''s "so"', '', '1st class', 'a\b', 'true', 'null', 'ключ');
CREATE TYPE audit.level AS ENUM ('low', 'high');
CREATE DOMAIN postcode AS varchar(8) NOT NULL DEFAULT 'N1';
CREATE TABLE audit.people (id int PRIMARY KEY);

CREATE TABLE people (
  id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  "First Name" varchar(40) NOT NULL,
  email citext UNIQUE,
  shout text NOT NULL GENERATED ALWAYS AS (upper("First Name")) STORED,
  mood mood NOT NULL DEFAULT 'it''s "so"',
  home postcode,
  reports_to int REFERENCES people ON DELETE SET NULL,
  twin_id int REFERENCES audit.people,
  nick text,
  created_at timestamptz NOT NULL DEFAULT now()
);
CREATE UNIQUE INDEX ON people (nick) WHERE mood = 'fine';
CREATE UNIQUE INDEX ON people (lower("First Name"));
COMMENT ON TABLE people IS E'Who works here.\n@@NestJS.hide\n}\nmodel X { */ $' || '{1}';
COMMENT ON COLUMN people.email IS '@NestJS.hide @HideField()';
INSERT INTO people ("First Name", email, mood, reports_to, created_at)
VALUES ('Ann', 'Ann@example.com', '', NULL, '2024-01-02 03:04:05+02'), ('Bob', NULL, 'null', 1, '2024-06-01Z');

CREATE TABLE passports (person_id int PRIMARY KEY REFERENCES people ON DELETE CASCADE, "order" serial);
CREATE TABLE shelves (room text, place int, PRIMARY KEY (room, place));
CREATE TABLE "ORDER_ITEMS" (
  code uuid NOT NULL DEFAULT gen_random_uuid(),
  created_by int NOT NULL REFERENCES people,
  checked_by_id int REFERENCES people,
  buyer citext REFERENCES people (email),
  place int,
  room text,
  CONSTRAINT one_code UNIQUE (code) INCLUDE (room),
  FOREIGN KEY (place, room) REFERENCES shelves (place, room)
);
CREATE TABLE labels (place int, room text, UNIQUE (place, room), id int PRIMARY KEY,
  FOREIGN KEY (place, room) REFERENCES shelves (place, room));
INSERT INTO shelves VALUES ('attic', 2);
INSERT INTO "ORDER_ITEMS" (created_by, checked_by_id, buyer, place, room) VALUES (1, 2, 'Ann@example.com', 2, 'attic');

CREATE TABLE readings (id bigserial, day date, PRIMARY KEY (id, day)) PARTITION BY RANGE (day);
CREATE TABLE readings_2024 PARTITION OF readings FOR VALUES FROM ('2024-01-01') TO ('2025-01-01');
CREATE TABLE remarks (id int PRIMARY KEY, reading_id int, day date, FOREIGN KEY (reading_id, day) REFERENCES readings);
INSERT INTO readings (day) VALUES ('2024-02-29');
INSERT INTO remarks VALUES (1, 1, '2024-02-29');

CREATE TABLE samples (
  id serial PRIMARY KEY, small int2 DEFAULT -3, big int8 DEFAULT 9007199254740993, price numeric(8, 2) DEFAULT 1.50,
  exact numeric, cash money, ratio real, flag bool NOT NULL DEFAULT true, fixed char(3), token uuid, host inet,
  page xml, bits bit(3), bytes bytea, doc json, docb jsonb DEFAULT '{"a": 1}', day date DEFAULT current_date,
  clock time, moment timestamp, tags text[] NOT NULL DEFAULT '{}', numbers int[], moods mood[], level audit.level,
  words text DEFAULT E'a\\b "c" ''d''\n', span interval, terms tsvector, grid int[][]
);
INSERT INTO samples (exact, cash, ratio, fixed, token, host, page, bits, bytes, doc, day, clock, moment, tags, moods, level)
VALUES (0.12345678901234567890, -1234.5, 1.5, 'abc', 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', '2001:db8::1', '<A>b</A>',
  '101', '\x01ff', '[1]', '2024-02-29', '13:14:15', '2024-01-02 03:04:05.678', '{a,"b c"}', '{"","a\\b"}', 'high');

CREATE TABLE places (id int PRIMARY KEY, spot point NOT NULL);
CREATE TABLE log_lines (line text UNIQUE);
CREATE TABLE "say ""hi""" (id int PRIMARY KEY);
CREATE TABLE "query" (id int PRIMARY KEY, "AND" int, user_id int, "userId" int, "Größe" int, "名前" text,
  "a.b" int, "c""d" int, "__proto__" int, "constructor" text, "2nd" int, "$1?" int);
CREATE TABLE queries (id int PRIMARY KEY);
CREATE TABLE "string" (id int PRIMARY KEY);
CREATE TABLE "my.table" (id int PRIMARY KEY);
INSERT INTO "query" VALUES (1, 2, 3, 4, 5, 'six', 7, 8, 9, 'ten', 11, 12);
CREATE VIEW head_counts AS SELECT mood, count(*) AS heads FROM people GROUP BY mood;

CREATE TABLE "Post" (id int PRIMARY KEY);
CREATE TABLE "Tag" (id int PRIMARY KEY);
CREATE TABLE "_PostToTag" ("A" int NOT NULL REFERENCES "Post", "B" int NOT NULL REFERENCES "Tag", PRIMARY KEY ("A", "B"));
CREATE TABLE "_pinned" ("A" int NOT NULL REFERENCES "Tag", "B" int NOT NULL REFERENCES "Post", PRIMARY KEY ("A", "B"));
CREATE TABLE "_related" ("A" int NOT NULL REFERENCES "Tag", "B" int NOT NULL REFERENCES "Tag", UNIQUE ("A", "B"));
CREATE TABLE _prisma_migrations (id text PRIMARY KEY);
INSERT INTO "Post" VALUES (1), (2);
INSERT INTO "Tag" VALUES (1), (2);
INSERT INTO "_PostToTag" VALUES (1, 2);
INSERT INTO "_pinned" VALUES (1, 2);
`.replace("$' || '{1}", () => '${1}');

export const MYSQL = String.raw`
CREATE TABLE people (
  id int unsigned AUTO_INCREMENT PRIMARY KEY,
  "First Name" varchar(40) NOT NULL COMMENT 'As called. @NestJS.hide',
  shout varchar(40) AS (upper("First Name")) STORED,
  mood enum('fine', 'it''s, (so)', '', 'a\\b') NOT NULL DEFAULT 'it''s, (so)',
  reports_to int unsigned,
  bio text,
  created_at timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP,
  UNIQUE KEY bio_start (bio(20)),
  FOREIGN KEY (reports_to) REFERENCES people (id) ON DELETE SET NULL
) COMMENT 'Who works here.';
SET time_zone = '+02:00';
INSERT INTO people ("First Name", mood, reports_to, created_at)
VALUES ('Ann', 'a\\b', NULL, '2024-01-02 03:04:05'), ('Bob', '', 1, '2024-06-01');

CREATE TABLE shelves (room varchar(9), place int, PRIMARY KEY (room, place));
CREATE TABLE items (
  code char(36) PRIMARY KEY DEFAULT (uuid()), room varchar(9), place int,
  FOREIGN KEY (room, place) REFERENCES shelves (room, place) ON DELETE CASCADE
);
INSERT INTO shelves VALUES ('attic', 2);
INSERT INTO items VALUES ('a', 'attic', 2);

CREATE TABLE samples (
  id bigint unsigned AUTO_INCREMENT PRIMARY KEY, flag tinyint(1) NOT NULL DEFAULT 1, tiny tinyint unsigned DEFAULT 200,
  crc int unsigned, one bit(1) DEFAULT b'1', bits bit(12), born year, price decimal(8, 2) DEFAULT 1.50, ratio float,
  words varchar(20) DEFAULT 'a\\b ''c''', nothing varchar(9) DEFAULT 'NULL', picks set('a', 'b'), bytes varbinary(4),
  doc json, day date, clock time, moment datetime(3), total int DEFAULT (1 + 2), spot point
);
INSERT INTO samples (crc, bits, born, ratio, picks, bytes, doc, day, clock, moment)
VALUES (4294967295, 511, 1999, 1.5, 'a,b', x'01ff', '[1]', '2024-02-29', '13:14:15', '2024-01-02 03:04:05.678');

CREATE TABLE log_lines (line varchar(9) UNIQUE);
CREATE VIEW head_counts AS SELECT reports_to, count(*) AS heads FROM people GROUP BY reports_to;
`.replaceAll('"', '`');

export const SQLITE = String.raw`
PRAGMA foreign_keys = OFF;
CREATE TABLE people (
  id INTEGER PRIMARY KEY,
  "First Name" VARCHAR(40) NOT NULL DEFAULT 'it''s',
  shout TEXT AS (upper("First Name")),
  nick TEXT,
  reports_to INT REFERENCES PEOPLE,
  is_active BOOL NOT NULL DEFAULT TRUE
);
CREATE UNIQUE INDEX active_nicks ON people (nick) WHERE is_active;
CREATE UNIQUE INDEX lower_names ON people (lower("First Name"));
INSERT INTO people (id, "First Name", reports_to) VALUES (1, 'Ann', NULL), (2, 'Bob', 1);

CREATE TABLE shelves (room TEXT, place INT, PRIMARY KEY (room, place)) WITHOUT ROWID;
CREATE TABLE items (
  code TEXT PRIMARY KEY, owner_id INTEGER NOT NULL REFERENCES people (ID) ON DELETE CASCADE,
  room TEXT, place INT, lost_id INT REFERENCES gone, FOREIGN KEY (room, place) REFERENCES shelves
);
INSERT INTO shelves VALUES ('attic', 2);
INSERT INTO items VALUES ('a', 1, 'attic', 2, NULL), ('b', 9, NULL, NULL, NULL);

CREATE TABLE samples (
  id INTEGER PRIMARY KEY, big INTEGER, halves INTEGER, blanks INTEGER, untyped, yes BOOLEAN, price NUMERIC(8, 2),
  doc JSON, broken JSON, bytes BLOB, jumble, iso DATETIME, spaced DATETIME DEFAULT CURRENT_TIMESTAMP, day DATE,
  seconds TIMESTAMP, julian DATETIME
);
INSERT INTO samples VALUES
  (1, 9007199254740993, 1, 7, 1, 'yes', 1, '{"a":1}', '{', x'01ff', x'01', '2024-01-02T03:04:05.000+00:00',
    '2024-01-02 03:04:05', '2024-01-02', 1704164645, 2460311.5),
  (2, 1, 1.5, '', 2, 'no', 1.25, '5', '{}', NULL, 2, NULL, NULL, NULL, NULL, NULL);

CREATE TABLE log_lines (line TEXT UNIQUE);
CREATE VIRTUAL TABLE texts USING fts5(body);
CREATE VIEW head_counts AS SELECT reports_to, count(*) AS heads FROM people GROUP BY reports_to;
CREATE VIEW endless AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n;
CREATE VIEW stale AS SELECT * FROM gone;
`;
