import type { Action } from './commands.ts';
export const studioCommand: Action = async () => 1;
