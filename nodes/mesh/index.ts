import { rectangle } from './rectangle.ts';
import { refine } from './refine.ts';

export const meshNodes = [rectangle, refine];
