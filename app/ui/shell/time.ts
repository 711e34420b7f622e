const UNITS = { day: 86_400_000, hour: 3_600_000, minute: 60_000 } as const;

/** "just now", "5 minutes ago", "yesterday". */
export function ago(time: number, now = Date.now()): string {
  for (const [unit, length] of Object.entries(UNITS)) {
    const amount = Math.floor((now - time) / length);
    if (amount >= 1) {
      return new Intl.RelativeTimeFormat('en', { numeric: 'auto' }).format(
        -amount,
        unit as keyof typeof UNITS,
      );
    }
  }
  return 'just now';
}
