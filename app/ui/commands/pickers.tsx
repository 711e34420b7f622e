/** Commands that first ask which one. */
import { pick } from '../dialogs/pick.tsx';
import { goTo } from '../document/actions.ts';
import { openExample, openPath } from '../document/files.ts';
import { currentGraph } from '../document/store.ts';
import { FamilyIcon } from '../palette/FamilyIcon.tsx';
import { host } from '../session.ts';
import { ago } from '../shell/time.ts';

export async function openRecent(): Promise<void> {
  const options = (await host.request('listRecent'))
    .filter(({ exists }) => exists)
    .map(({ path, title, openedAt }) => ({ value: path, title, summary: path, aside: ago(openedAt) }));
  const path = await pick({ title: 'Open a recent project', options });
  if (path !== undefined) await openPath(path);
}

export async function pickExample(): Promise<void> {
  const examples = await host.request('listExamples');
  const options = examples.map(({ name, title, description }) => ({
    value: name,
    title,
    keywords: name,
    summary: description,
    aside: name,
  }));
  const name = await pick({ title: 'Open an example', options });
  if (name !== undefined) await openExample(name);
}

export async function findNode(): Promise<void> {
  const options = [...currentGraph().nodes.values()].map(({ id, title, node }) => ({
    value: id,
    title,
    keywords: `${id} ${node.type}`,
    icon: <FamilyIcon type={node.type} />,
    aside: id,
  }));
  const id = await pick({ title: 'Go to a node', options });
  if (id !== undefined) goTo(id);
}
