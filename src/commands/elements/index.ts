import { element } from './element.js';
import { linkTypes } from './links.js';

export const elementCommands = [element.command([...linkTypes])];
