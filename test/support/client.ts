/** The editor's own client, outside a browser. */
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { connectToHost, type HostClient } from '../../app/protocol/client.ts';

/** As much of a browser tab as the client uses. */
export function tabAt(href: string) {
  const storage = new Map<string, string>();
  const location = { href };
  return {
    location,
    history: { replaceState: (_state, _unused, url: string) => (location.href = url) },
    sessionStorage: { getItem: (key) => storage.get(key) ?? null, setItem: storage.set.bind(storage) },
    WebSocket: class extends WebSocket {
      constructor(url: string) {
        super(url, { origin: new URL(href).origin });
      }
    },
  };
}

/** Closed at the end of the test. */
export function connect(to: string | ReturnType<typeof tabAt>): HostClient {
  const client = connectToHost(typeof to === 'string' ? tabAt(to) : to);
  onTestFinished(() => client.close());
  return client;
}

export function reaches(client: HostClient, wanted: HostClient['state']): Promise<void> {
  return new Promise((resolve) => {
    if (client.state === wanted) resolve();
    client.on('state', (state) => state === wanted && resolve());
  });
}
