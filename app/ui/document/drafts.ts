/** Keeps the host's copy of unsaved edits up to date, so that a crash loses none. */
import type { HostError } from '../../protocol/client.ts';
import { notify } from '../dialogs/Toasts.tsx';
import { host } from '../session.ts';
import { isUnsaved, useDocument } from './store.ts';

const DELAY_MILLISECONDS = 250;

let timer: ReturnType<typeof setTimeout> | undefined;

function sendDraft(): void {
  timer = undefined;
  const { info, history } = useDocument.getState();
  if (!info) return;
  const request = isUnsaved()
    ? host.request('storeDraft', { document: info.id, project: history.project })
    : host.request('discardDraft', { document: info.id });
  request.catch((error: HostError) => {
    // A lost connection has its own banner, and the draft is sent again once it is back.
    if (error.fault !== 'disconnected')
      notify(`Your edits can't be kept for recovery. ${error.message}`, 'bad');
  });
}

function sendSoon(): void {
  timer ??= setTimeout(sendDraft, DELAY_MILLISECONDS);
}

export async function discardDraft(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  const { info } = useDocument.getState();
  if (info) await host.request('discardDraft', { document: info.id });
}

export function keepDrafts(): void {
  useDocument.subscribe((now, before) => {
    if (now.history !== before.history && now.info?.id === before.info?.id) sendSoon();
  });
  host.on('state', (state) => state === 'connected' && sendSoon());
}
