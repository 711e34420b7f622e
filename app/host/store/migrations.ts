/** Entry n takes the database from `user_version` n to n + 1. Never change one that has been released: add another. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    owner TEXT NOT NULL,          -- the project's file, or the id of a document that has none
    started_at INTEGER NOT NULL,  -- times are milliseconds since 1970
    seconds REAL NOT NULL,
    ok INTEGER NOT NULL,
    cancelled INTEGER NOT NULL,
    project TEXT NOT NULL,        -- JSON, as in a project file
    results BLOB NOT NULL         -- the report and the views, in the protocol's encoding
  ) STRICT;
  CREATE INDEX runs_by_owner ON runs (owner, id);

  CREATE TABLE drafts (
    document TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    path TEXT,
    directory TEXT NOT NULL,
    digest TEXT,                  -- of the file when it was last read or written
    title TEXT NOT NULL,
    edited_at INTEGER NOT NULL,
    project TEXT NOT NULL
  ) STRICT;

  CREATE TABLE recent_files (
    path TEXT NOT NULL UNIQUE,
    title TEXT NOT NULL,
    opened_at INTEGER NOT NULL
  ) STRICT;

  CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
  `,
];
