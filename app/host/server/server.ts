/**
 * The loopback server. It hands out the editor's own files, which hold nothing of the user's. All else goes over the
 * WebSocket, which needs the token.
 */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import {
  createServer,
  STATUS_CODES,
  type IncomingMessage,
  type Server,
  type ServerResponse,
} from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { InputError } from '../../../src/errors.ts';
import { MAX_REQUEST_BYTES, SOCKET_PATH, TOKEN_PARAMETER } from '../../protocol/messages.ts';
import { readStaticFile } from './static-files.ts';

const LAUNCH_PATH = '/launch';

export interface LoopbackServer {
  /** With the token. */
  url: string;
  /** Leads to `url`, once. For a browser's command line, which other users of the machine can read. */
  launchUrl(): string;
  close(): Promise<void>;
}

export async function listen(options: {
  port?: number;
  uiFolder: string;
  onConnection: (socket: WebSocket) => void;
}): Promise<LoopbackServer> {
  const server = createServer();
  const port = await bind(server, options.port ?? 0);
  const origin = `http://127.0.0.1:${port}`;
  const hosts = [origin, `http://localhost:${port}`].map((name) => new URL(name).host);
  const token = newSecret();
  const url = `${origin}/?${TOKEN_PARAMETER}=${token}`;
  const tickets = new Set<string>();

  /** Undefined for a request that another site has made, be it openly (Origin) or by DNS rebinding (Host). */
  function addressOf({ headers, url: target = '' }: IncomingMessage): URL | undefined {
    const own = `http://${headers.host}`;
    if (!hosts.includes(headers.host ?? '') || (headers.origin ?? own) !== own) return undefined;
    return URL.canParse(target, own) ? new URL(target, own) : undefined;
  }

  function hasToken(address: URL): boolean {
    const given = Buffer.from(address.searchParams.get(TOKEN_PARAMETER) ?? '');
    return given.length === token.length && timingSafeEqual(given, Buffer.from(token));
  }

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const address = addressOf(request);
    const send = (status: number, headers = {}, body: string | Buffer = STATUS_CODES[status] ?? ''): void => {
      response
        .writeHead(status, { ...securityHeaders(hosts), 'Content-Type': 'text/plain', ...headers })
        .end(body);
    };
    if (!address) return send(403);
    if (request.method !== 'GET' && request.method !== 'HEAD') return send(405, { Allow: 'GET, HEAD' });
    if (address.pathname === SOCKET_PATH) return send(hasToken(address) ? 204 : 401);
    if (address.pathname === LAUNCH_PATH) {
      return send(303, { Location: tickets.delete(address.search.slice(1)) ? url : '/' });
    }
    const file = await readStaticFile(options.uiFolder, address.pathname);
    return file ? send(200, { 'Content-Type': file.type }, file.body) : send(404);
  }

  function refusalOfUpgrade(request: IncomingMessage): number | undefined {
    const address = addressOf(request);
    if (!address || request.headers.origin === undefined) return 403;
    if (address.pathname !== SOCKET_PATH) return 404;
    return hasToken(address) ? undefined : 401;
  }

  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_REQUEST_BYTES });
  server.on('request', (request, response) => void respond(request, response));
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    const status = refusalOfUpgrade(request);
    if (!status) return sockets.handleUpgrade(request, stream, head, options.onConnection);
    stream.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`, () =>
      stream.destroy(),
    );
  });

  return {
    url,
    launchUrl() {
      const ticket = newSecret();
      tickets.add(ticket);
      return `${origin}${LAUNCH_PATH}?${ticket}`;
    },
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
    },
  };
}

const newSecret = (): string => randomBytes(24).toString('hex');

async function bind(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const cure = 'Choose another with --port, or leave that out to get a free one.';
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE')
      throw new InputError(`Port ${port} is in use, perhaps by another Uzawa Studio. ${cure}`);
    if (code === 'EACCES') throw new InputError(`The system does not let you use port ${port}. ${cure}`);
    throw error;
  }
}

function securityHeaders(hosts: string[]): Record<string, string> {
  return {
    'Content-Security-Policy': [
      "default-src 'none'",
      "script-src 'self'",
      // KaTeX lays formulas out with style attributes, and Vite turns small fonts and pictures into data addresses.
      "style-src 'self' 'unsafe-inline'",
      "font-src 'self' data:",
      "img-src 'self' data: blob:",
      `connect-src 'self' ${hosts.map((host) => `ws://${host}`).join(' ')}`,
      "base-uri 'none'",
      "form-action 'none'",
      "frame-ancestors 'none'",
    ].join('; '),
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
    'Cache-Control': 'no-store',
  };
}
