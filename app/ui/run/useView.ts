import { useEffect, useState } from 'react';
import type { View } from '../../../nodes/views.ts';
import { host } from '../session.ts';
import type { Result } from './store.ts';

/** A result's view: undefined at first, null if it is no longer to be had. The old one stays while the next loads. */
export function useView(result: Result | undefined): View | null | undefined {
  const [loaded, setLoaded] = useState<View | null>();
  const key = result?.report.hasView ? result.report.key : undefined;
  const recorded = result?.recordedView;
  // A run that computes a forgotten view again gives it the same key.
  const missed = loaded === null ? result : undefined;
  useEffect(() => {
    if (key === undefined) return;
    let wanted = true;
    void host
      .request('view', { key })
      .catch(() => null)
      .then((view) => wanted && setLoaded(view ?? recorded ?? null));
    return () => void (wanted = false);
  }, [key, recorded, missed]);
  return key === undefined ? undefined : loaded;
}
