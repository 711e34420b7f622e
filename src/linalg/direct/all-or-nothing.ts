import { withScratch, type Region } from '../../kernels/region.ts';

/** Runs `work`, and gives `region` the arrays that it put in `kept`, unless it throws. `scratch` is always freed. */
export function allOrNothing<T>(region: Region, work: (kept: Region, scratch: Region) => T): T {
  return withScratch((kept) => {
    const result = withScratch((scratch) => work(kept, scratch));
    region.adopt(kept);
    return result;
  });
}
