import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);
function s(n,r){let e=new Map;for(let t of n){let o=r(t),m=e.get(o);m?m.push(t):e.set(o,[t])}return e}export{s as a};
