import { Unplug } from 'lucide-react';
import type { ReactElement } from 'react';
import { downloadCopy } from '../document/files.ts';
import { isUnsaved, useDocument } from '../document/store.ts';
import { useSession } from '../session.ts';

const MESSAGES = {
  disconnected:
    'The uzawa program is not answering, so nothing can be run or saved. If it has ended, start it again: ' +
    'it will offer the edits that you made up to then.',
  refused: 'This page belongs to another start of uzawa. Open the address that the program printed.',
};

export function ConnectionBanner(): ReactElement | undefined {
  const connection = useSession((session) => session.connection);
  const unsaved = useDocument(isUnsaved);
  if (connection === 'connected' || connection === 'connecting') return undefined;
  return (
    <div className="row notice banner tone-bad" role="alert">
      <Unplug size={16} />
      <p className="grow">
        <strong>Not connected.</strong> {MESSAGES[connection]}
      </p>
      {unsaved && (
        <button type="button" className="button" onClick={downloadCopy}>
          Download a copy
        </button>
      )}
    </div>
  );
}
