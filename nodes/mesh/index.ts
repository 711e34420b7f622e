import { box } from './box.ts';
import { disc } from './disc.ts';
import { file } from './file.ts';
import { polygon } from './polygon.ts';
import { rectangle } from './rectangle.ts';
import { refine } from './refine.ts';

export const meshNodes = [rectangle, disc, polygon, box, file, refine];
