import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);
function o(u){let e=new Map;return n=>{let t=e.get(n);if(t!==void 0||e.has(n))return t;let a=u(n);return e.set(n,a),a}}function l(u){let e=o(u);return()=>e()}export{o as a,l as b};
