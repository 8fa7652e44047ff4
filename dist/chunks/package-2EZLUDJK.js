import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);
import{a}from"./chunk-LM6J4D66.js";import"./chunk-XY7QUVLB.js";export{a as default};
