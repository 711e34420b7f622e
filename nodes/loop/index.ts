import { timeStepping } from './time-stepping.ts';

export const loopNodes = [timeStepping];
