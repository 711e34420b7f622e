import { arrowHurwiczLoop } from './arrow-hurwicz.ts';
import { navierStokes } from './navier-stokes.ts';
import { timeStepping } from './time-stepping.ts';

export const loopNodes = [navierStokes, arrowHurwiczLoop, timeStepping];
