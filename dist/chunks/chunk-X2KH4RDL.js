import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);
var o=["patch","minor","major"];function r(t,e){return o.indexOf(t)>=o.indexOf(e)}function n(t){let e="patch";for(let l of t)r(l,e)&&(e=l);return e}export{o as a,r as b,n as c};
