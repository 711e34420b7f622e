import type { Progress } from './report.ts';

const INTERVAL_MILLISECONDS = 50;

/** Passes on about twenty reports a second, and every change of stage. */
export function throttled(send: (progress: Progress) => void): (progress: Progress) => void {
  let stage: string | undefined;
  let sentAt = -Infinity;
  return (progress) => {
    const now = performance.now();
    if (progress.stage === stage && now - sentAt < INTERVAL_MILLISECONDS) return;
    stage = progress.stage;
    sentAt = now;
    send(progress);
  };
}
