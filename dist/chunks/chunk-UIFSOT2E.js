import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);
var e=class extends Error{constructor(s,i){super(s);this.details=i}details;name="CheckError"};function a(n){return typeof n=="object"&&n&&"message"in n?String(n.message):String(n)}export{e as a,a as b};
