INSERT INTO "User" ("id", "email", "role", "managerId") VALUES
  (1, 'ada@example.com', 'OWNER', NULL),
  (2, 'bo@example.com', 'MEMBER', 1),
  (3, 'cy@example.org', 'MEMBER', 1);

INSERT INTO "Object" ("id", "name", "price", "serial", "ownerId") VALUES
  (1, 'lamp', 12.5, 1, 1),
  (2, 'lantern', 30, 2, 1),
  (3, 'vase', 8, 3, 1),
  (4, 'ladder', 45, 4, 2);

INSERT INTO "Field" ("id", "label", "objectId", "editorId") VALUES
  (1, 'height', 1, 2),
  (2, 'colour', 1, NULL);
