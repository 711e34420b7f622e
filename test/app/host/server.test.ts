import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { describe, expect, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { startHost } from '../../../app/host/host.ts';
import { encode } from '../../../app/protocol/codec.ts';
import { MAX_REQUEST_BYTES } from '../../../app/protocol/messages.ts';
import { projectWith, studio } from './studio.ts';

/** Whatever the headers say, each request goes to the test's own host. The path is sent just as it is written. */
async function served() {
  const context = await studio();
  const { origin, port, search } = new URL(context.host.url);
  async function get(path, { headers = {}, method = 'GET' } = {}) {
    const [response] = await once(
      request({ host: '127.0.0.1', port, path, headers, method }).end(),
      'response',
    );
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  const socket = ({ path = `/socket${search}`, ...options } = {}) =>
    new WebSocket(`ws://127.0.0.1:${port}${path}`, { origin, ...options });
  return { ...context, port, search, get, socket };
}

describe('HTTP', () => {
  test('serves the page on loopback, under a policy that allows only its own scripts', async () => {
    const { host, get, port } = await served();
    expect(host.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[0-9a-f]{48}$/);
    const { status, headers, body } = await get('/');
    expect([status, body]).toEqual([200, '<title>Editor</title>']);
    expect(headers).toMatchObject({ 'x-content-type-options': 'nosniff', 'referrer-policy': 'no-referrer' });
    expect(headers['content-security-policy'].split('; ')).toEqual(
      expect.arrayContaining([
        "default-src 'none'",
        "script-src 'self'",
        "frame-ancestors 'none'",
        `connect-src 'self' ws://127.0.0.1:${port} ws://localhost:${port}`,
      ]),
    );
  });

  test('answers only to its own names, its own origin and reading methods', async () => {
    const { get, port } = await served();
    const statusWith = async (headers) => (await get('/', { headers })).status;
    expect(await statusWith({ host: `localhost:${port}` })).toBe(200);
    expect(await statusWith({ host: `other.test:${port}` })).toBe(403);
    expect(await statusWith({ origin: 'http://other.test' })).toBe(403);
    expect((await get('/', { method: 'POST' })).status).toBe(405);
  });

  test("serves nothing from outside the editor's folder", async () => {
    const { get, write } = await served();
    const outside = write('private.txt', 'private');
    write('ui-private/a.txt', 'private');
    write('ui/assets/a b.js', 'inside');
    expect((await get('/assets/a%20b.js')).body).toBe('inside');
    const upward = ['/../', '/%2e%2e/', '/..%2f', '/assets/..%2f..%2f', '/..%5c'];
    const paths = [...upward.map((up) => `${up}private.txt`), '/..%2fui-private/a.txt', outside];
    for (const path of [...paths, '/%00', '/%zz', '/assets']) {
      expect(await get(path), path).toMatchObject({ status: 404, body: 'Not Found' });
    }
  });

  test('a launch address gives the token away once', async () => {
    const { host, get } = await served();
    const { pathname, search } = new URL(host.launchUrl());
    const leadsTo = async (path) => (await get(path)).headers.location;
    expect(await leadsTo(pathname)).toBe('/');
    expect(await leadsTo(pathname + search)).toBe(host.url);
    expect(await leadsTo(pathname + search)).toBe('/');
  });

  test('a port that is taken is refused with the cure', async () => {
    const { options, port } = await served();
    await expect(startHost({ ...options, port: Number(port) })).rejects.toThrow(/is in use.*--port/);
  });
});

describe('the socket', () => {
  test("needs the token, and the host's own name and origin", async () => {
    const { socket, port, search } = await served();
    const refusal = async (options) => Number((await once(socket(options), 'error'))[0].message.slice(-3));
    expect(await refusal({ path: '/socket' })).toBe(401);
    expect(await refusal({ path: `/socket?token=${'0'.repeat(48)}` })).toBe(401);
    expect(await refusal({ path: `/socket?token=${'%C3%A9'.repeat(48)}` })).toBe(401);
    expect(await refusal({ path: `/other${search}` })).toBe(404);
    expect(await refusal({ origin: undefined })).toBe(403);
    expect(await refusal({ origin: 'http://other.test' })).toBe(403);
    const name = `other.test:${port}`;
    expect(await refusal({ origin: `http://${name}`, headers: { host: name } })).toBe(403);
  });

  test.each([
    ['text', 'hello', 1007],
    ['nothing', new Uint8Array(), 1007],
    ['no envelope', encode([1, 2]), 1007],
    ['too much', new Uint8Array(MAX_REQUEST_BYTES + 1), 1009],
  ])('is closed by a message with %s in it, and other pages carry on', async (_, message, code) => {
    const { socket, ask } = await served();
    const sender = socket().on('error', () => undefined);
    await once(sender, 'open');
    sender.send(message);
    expect((await once(sender, 'close'))[0]).toBe(code);
    expect((await ask('startup')).version).toBe('1.2.3');
  });

  test('an invalid request is answered with what is wrong with it', async () => {
    const { ask } = await served();
    const document = (await ask('newProject')).document.id;
    for (const [name, params, message] of [
      ['constructor', {}, "There is no request 'constructor'"],
      ['open', { path: 3 }, /malformed. path:/],
      ['open', { path: 'a\0b' }, /NUL/],
      ['startup', { extra: 1 }, /malformed.*extra/],
      ['run', { document, project: {} }, /not an Uzawa Studio project/],
      ['run', { document, project: projectWith({}), only: ['a'] }, /'a'/],
      ['run', { document: 'gone', project: projectWith({}) }, /not open/],
      ['openExample', { name: '../examples/example' }, /There is no example.*There are 'example'/],
      ['loadRun', { id: 99 }, /no longer recorded/],
    ]) {
      await expect(ask(name, params), name).rejects.toMatchObject({
        fault: 'input',
        message: expect.stringMatching(message),
      });
    }
  });

  test("a fault that is not the user's is logged and told apart, and the host carries on", async () => {
    const { ask } = await served();
    const log = vi.spyOn(console, 'error').mockImplementationOnce(() => undefined);
    const project = projectWith({});
    project.nodes.self = project;
    const document = (await ask('newProject')).document.id;
    await expect(ask('storeDraft', { document, project })).rejects.toMatchObject({ fault: 'internal' });
    expect(log).toHaveBeenCalledOnce();
    expect(await ask('listDrafts')).toEqual([]);
  });
});
