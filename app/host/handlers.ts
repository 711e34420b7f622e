/** What the host does for each request of one page. */
import { homedir } from 'node:os';
import { sep } from 'node:path';
import type { WebSocket } from 'ws';
import { parseProject, storable } from '../../src/graph/file.ts';
import type { Project } from '../../src/graph/project.ts';
import { parseSettings, type SettingTexts } from '../../src/settings.ts';
import type { OpenDocument, Startup } from '../protocol/replies.ts';
import type { Documents, DocumentState } from './files/documents.ts';
import { listExamples } from './files/examples.ts';
import { listFolder } from './files/folders.ts';
import { absolutePath, relativePath } from './files/paths.ts';
import type { Runner } from './runner.ts';
import { send, type Handlers } from './server/connection.ts';
import { atBestEffort } from './store/database.ts';
import type { Drafts } from './store/drafts.ts';
import type { RecentFiles } from './store/recent-files.ts';
import type { RunHistory } from './store/runs.ts';
import type { Settings } from './store/settings.ts';

/** What all pages share. */
export interface Services {
  about: Omit<Startup, 'homeFolder' | 'separator' | 'settings'>;
  examplesFolder: string;
  documents: Documents;
  runner: Runner;
  history: RunHistory;
  drafts: Drafts;
  recent: RecentFiles;
  settings: Settings;
  /** From the environment, for the settings that the user leaves blank. */
  inherited: SettingTexts;
  /** By document id: the page that used it last. While that page is there, its draft is not lost work. */
  editors: Map<string, WebSocket>;
}

/** Whatever is run or kept could have been read from a file. */
const checked = (project: Project): Project =>
  parseProject(JSON.stringify(project, (_, value) => storable(value)));

export function handlersFor(socket: WebSocket, services: Services): Handlers {
  const { about, documents, runner, history, drafts, recent, settings, inherited, editors } = services;
  const absolute = (path: string): string => absolutePath(about.workingFolder, path);
  let latestRun = new AbortController();
  socket.on('close', () => {
    latestRun.abort();
    for (const [id, editor] of editors) if (editor === socket) editors.delete(id);
  });

  function edited(id: string): DocumentState {
    const state = documents.get(id);
    editors.set(id, socket);
    return state;
  }

  function remembered(opened: OpenDocument): OpenDocument {
    const { path } = opened.document;
    if (path) atBestEffort('note the recent file', () => recent.add(path, opened.project.title));
    return opened;
  }

  return {
    startup: () => ({ ...about, homeFolder: homedir(), separator: sep, settings: settings.all() }),
    setSetting: ({ name, value }) => settings.set(name, value),
    readSettings: () => ({ stored: settings.forRuns(), inherited }),
    writeSettings: (texts) => settings.setForRuns(texts),

    listExamples: () => listExamples(services.examplesFolder),
    listRecent: () => recent.list(),
    forgetRecent: ({ path }) => recent.forget(absolute(path)),
    listFolder: ({ path, hidden }) => listFolder(absolute(path), hidden),

    newProject: () => documents.create(about.workingFolder),
    openExample: ({ name }) => documents.openExample(name),
    open: ({ path }) => remembered(documents.open(absolute(path))),
    relativePath: ({ document, path }) =>
      relativePath(documents.get(document).info.directory, absolute(path)),
    save({ document, project, path, overwrite }) {
      const before = edited(document).info;
      const result = documents.save(document, checked(project), { path: path && absolute(path), overwrite });
      if (result.status !== 'saved') return result;
      remembered(result);
      atBestEffort('discard the draft', () => drafts.discard(document));
      if (result.document.path !== before.path) {
        atBestEffort('keep the runs with the new file', () => history.carryOver(before, result.document));
      }
      return result;
    },

    run({ document, project, only }) {
      latestRun.abort();
      latestRun = new AbortController();
      return runner.run({
        document: () => documents.get(document).info,
        project: checked(project),
        only,
        settings: parseSettings(settings.forRuns(), inherited),
        signal: latestRun.signal,
        onEvent: (event) => send(socket, { kind: 'event', name: 'run', data: { document, event } }),
      });
    },
    resultsFolder: ({ document }) => runner.resultsFolder(documents.get(document).info),
    stop: () => latestRun.abort(),
    preview: () => runner.askForPreview(),
    view: ({ key }) => runner.views.get(key) ?? null,
    listRuns: ({ document }) => history.list(documents.get(document).info),
    loadRun: ({ id }) => history.load(id),

    storeDraft: ({ document, project }) => drafts.store(edited(document), checked(project)),
    listDrafts: () => drafts.list().filter(({ document }) => (editors.get(document.id) ?? socket) === socket),
    restoreDraft({ document }) {
      const { state, project } = drafts.load(document);
      editors.set(document, socket);
      return documents.adopt(state, project);
    },
    discardDraft: ({ document }) => drafts.discard(document),
  };
}
