/** A real host in the test's own process, on loopback, with the fake engine and folders of its own. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { onTestFinished } from 'vitest';
import { startHost } from '../../../app/host/host.ts';
import { emptyProject } from '../../../src/graph/project.ts';
import { temporaryFolder } from '../../src/graph/fake-library.ts';
import { connect } from '../../support/client.ts';

export const step = (params = {}, after?: string) => ({
  type: 'test.step',
  params,
  inputs: after ? { after } : {},
});
export const projectWith = (nodes, title = 'A study') => ({ ...emptyProject(title), nodes });

/** A worker can't load TypeScript. */
const { output } = await build({
  configFile: false,
  logLevel: 'error',
  build: { ssr: fileURLToPath(new URL('fake-engine.ts', import.meta.url)), write: false },
});

export function fakeInstallation() {
  const root = temporaryFolder();
  const write = (name: string, contents: string | object) => {
    const path = join(root, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, typeof contents === 'string' ? contents : JSON.stringify(contents));
    return path;
  };
  write('examples/data/ten.txt', '10');
  const example = projectWith({ a: step({ file: 'data/ten.txt' }) }, 'An example');
  const installation = {
    root,
    version: '1.2.3',
    ui: dirname(write('ui/index.html', '<title>Editor</title>')),
    engine: write('engine.mjs', output[0].code),
    desktop: join(root, 'main.cjs'),
    examples: dirname(write('examples/example.uzawa.json', example)),
  };
  return { root, write, installation };
}

/** `root` is also the working folder, and `write` puts a file under it. */
export async function studio() {
  const { root, write, installation } = fakeInstallation();
  const options = { installation, workingFolder: root, dataFolder: join(root, 'home') };
  let host = await startHost(options);
  onTestFinished(() => host.close());
  const page = () => {
    const client = connect(host.url);
    return { client, ask: client.request.bind(client) };
  };
  async function restart(port?: number) {
    await host.close();
    host = await startHost({ ...options, port });
    return page();
  }
  return { ...page(), host, root, write, options, page, restart };
}
