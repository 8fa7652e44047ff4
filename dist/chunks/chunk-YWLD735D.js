import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);
import{a as r}from"./chunk-ZXTIE4ZK.js";import{a as c,b as a}from"./chunk-Q2FFYNQX.js";import{a as i,c as s,h as p}from"./chunk-SFCAII6M.js";var d=40,l=20;function k(m,{colour:n}){let e=a(m),t=c(e,1/0,l);e.blocking.flat().length>l&&t.push(p(s`${i("--format markdown")} prints all entries.`));let o=r(t,n);if(o.split(`
`).length<=d)return o;let f=t.slice(0,t[1]?.kind==="paragraph"?2:1);return`${o}
${r(f,n)}`}export{k as a};
