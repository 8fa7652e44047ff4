import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);
import{a}from"./chunk-R4OELLMJ.js";import"./chunk-PM3VZE2N.js";import"./chunk-XY7QUVLB.js";export{a as renderJson};
