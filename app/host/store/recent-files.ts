import type { Database } from 'better-sqlite3';
import { existsSync } from 'node:fs';
import { titleOrName } from '../../../src/graph/project.ts';
import type { RecentFile } from '../../protocol/replies.ts';
import { projectName } from '../files/paths.ts';

const MOST_FILES = 20;

export class RecentFiles {
  constructor(private readonly database: Database) {}

  add(path: string, title: string): void {
    // A replaced row gets a new rowid, which keeps the order right even if the clock is set back.
    this.database
      .prepare('INSERT OR REPLACE INTO recent_files (path, title, opened_at) VALUES (?, ?, ?)')
      .run(path, title, Date.now());
    this.database
      .prepare(
        'DELETE FROM recent_files WHERE rowid NOT IN (SELECT rowid FROM recent_files ORDER BY rowid DESC LIMIT ?)',
      )
      .run(MOST_FILES);
  }

  list(): RecentFile[] {
    return this.database
      .prepare<[], Omit<RecentFile, 'exists'>>(
        'SELECT path, title, opened_at AS openedAt FROM recent_files ORDER BY rowid DESC',
      )
      .all()
      .map((file) => ({
        ...file,
        title: titleOrName(file.title, projectName(file.path)),
        exists: existsSync(file.path),
      }));
  }

  forget(path: string): void {
    this.database.prepare('DELETE FROM recent_files WHERE path = ?').run(path);
  }
}
