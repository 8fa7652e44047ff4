import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);
import{c as r}from"./chunk-KOVAIWXM.js";import"./chunk-XY7QUVLB.js";import{delimiter as u}from"node:path";var s="Exit status: 0 passes, 1 the gate fails, 2 could not check.";function j(){return g("jargate tells whether a change to a Java library needs a patch, minor or major release.",`Usage:
${i([...r.map(({usage:e,summary:n})=>[`jargate ${e}`,n]),["jargate COMMAND --help","Show all about one command"],["jargate --version","Show the version"]])}`,`Options of diff and check:
${o($())}`,l(r.flatMap(e=>e.examples.slice(0,1))),s)}function x(e){let n=Object.entries(e.flags);return g(`Usage: jargate ${e.usage} [options]`,`${e.summary}.
${e.description}`,`Options:
${o(n)}`,n.some(([,t])=>t.value==="PATHS")&&`PATHS are separated by "${u}".`,l(e.examples),e.name!=="explain"&&s)}function i(e){let n=Math.max(...e.map(([t])=>t.length));return e.map(([t,a])=>`  ${t.padEnd(n)}  ${a}`).join(`
`)}function $(){let[e,n]=r;return Object.entries(e?.flags??{}).filter(([t,a])=>n?.flags[t]===a)}function o(e){return i(e.map(([n,{short:t,value:a,choices:p,repeatable:c,help:f}])=>{let m=a?` ${p?.join("|")??a}${c?"...":""}`:"";return[`${t?`-${t}, `:""}--${n}${m}`,f]}))}function l(e){return`Examples:
${e.map(n=>`  jargate ${n}`).join(`
`)}`}function g(...e){return`${e.filter(Boolean).join(`

`)}
`}export{i as columns,x as commandHelp,j as generalHelp};
