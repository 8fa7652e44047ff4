import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);
var n="not selected by modules";function r({group:e,artifact:o}){return e?`${e}:${o}`:o}export{n as a,r as b};
