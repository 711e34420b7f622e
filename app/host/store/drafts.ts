import type { Database } from 'better-sqlite3';
import { InputError } from '../../../src/errors.ts';
import { parseProject } from '../../../src/graph/file.ts';
import { titleOrName, type Project } from '../../../src/graph/project.ts';
import type { DocumentInfo, DraftEntry } from '../../protocol/replies.ts';
import type { DocumentState } from '../files/documents.ts';

interface Row {
  document: string;
  name: string;
  path: string | null;
  directory: string;
  digest: string | null;
  title: string;
  edited_at: number;
  project: string;
}

function infoOf({ document, name, path, directory }: Omit<Row, 'project'>): DocumentInfo {
  return { id: document, name, path: path ?? undefined, directory };
}

/** Unsaved edits, one draft for each document. Only the user's say ever removes one. */
export class Drafts {
  constructor(private readonly database: Database) {}

  store({ info, digest }: DocumentState, project: Project): void {
    this.database
      .prepare(
        `INSERT OR REPLACE INTO drafts (document, name, path, directory, digest, title, edited_at, project)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
      )
      .run(
        info.id,
        info.name,
        info.path ?? null,
        info.directory,
        digest ?? null,
        project.title,
        Date.now(),
        JSON.stringify(project),
      );
  }

  list(): DraftEntry[] {
    return this.database
      .prepare<[], Omit<Row, 'project'>>(
        'SELECT document, name, path, directory, digest, title, edited_at FROM drafts ORDER BY rowid DESC',
      )
      .all()
      .map((row) => ({
        document: infoOf(row),
        title: titleOrName(row.title, row.name),
        editedAt: row.edited_at,
      }));
  }

  load(id: string): { state: DocumentState; project: Project } {
    const row = this.database.prepare<[string], Row>('SELECT * FROM drafts WHERE document = ?').get(id);
    if (!row)
      throw new InputError(
        'Those edits have been saved or discarded in another window. Open the project itself.',
      );
    return {
      state: { info: infoOf(row), digest: row.digest ?? undefined },
      project: parseProject(row.project),
    };
  }

  discard(id: string): void {
    this.database.prepare('DELETE FROM drafts WHERE document = ?').run(id);
  }
}
