import { section } from './section.js';

export const sectionCommands = [section.command([])];
