import { box } from './box.ts';
import { file } from './file.ts';
import { rectangle } from './rectangle.ts';
import { refine } from './refine.ts';

export const meshNodes = [rectangle, box, file, refine];
