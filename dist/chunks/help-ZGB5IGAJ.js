'use strict';
var i=Object.defineProperty;var d=Object.getOwnPropertyDescriptor;var x=Object.getOwnPropertyNames;var b=Object.prototype.hasOwnProperty;var v=(e,a)=>{for(var t in a)i(e,t,{get:a[t],enumerable:!0})},y=(e,a,t,r)=>{if(a&&typeof a=="object"||typeof a=="function")for(let n of x(a))!b.call(e,n)&&n!==t&&i(e,n,{get:()=>a[n],enumerable:!(r=d(a,n))||r.enumerable});return e};var O=e=>y(i({},"__esModule",{value:!0}),e);var H={};v(H,{columns:()=>s,commandHelp:()=>$,generalHelp:()=>f});module.exports=O(H);var o=require("./chunk-2Y7J7RHE.js"),S=require("./chunk-EMBIDUMY.js"),c=require("node:path"),l="Exit status: 0 passes, 1 the gate fails, 2 could not check.";function f(){return p("jargate tells whether a change to a Java library needs a patch, minor or major release.",`Usage:
${s([...o.f.map(({usage:e,summary:a})=>[`jargate ${e}`,a]),["jargate COMMAND --help","Show all about one command"],["jargate --version","Show the version"]])}`,`Options of diff and check:
${m(E())}`,u(o.f.flatMap(e=>e.examples.slice(0,1))),l)}function $(e){let a=Object.entries(e.flags);return p(`Usage: jargate ${e.usage} [options]`,`${e.summary}.
${e.description}`,`Options:
${m(a)}`,a.some(([,t])=>t.value==="PATHS")&&`PATHS are separated by "${c.delimiter}".`,u(e.examples),e.name==="history"?"Exit status: 0, or 2 if a release could not be checked.":e.name!=="explain"&&l)}function s(e){let a=Math.max(...e.map(([t])=>t.length));return e.map(([t,r])=>`  ${t.padEnd(a)}  ${r}`).join(`
`)}function E(){let[e,a]=o.f;return Object.entries(e?.flags??{}).filter(([t,r])=>a?.flags[t]===r)}function m(e){return s(e.map(([a,{short:t,value:r,choices:n,repeatable:g,help:h}])=>{let j=r?` ${n?.join("|")??r}${g?"...":""}`:"";return[`${t?`-${t}, `:""}--${a}${j}`,h]}))}function u(e){return`Examples:
${e.map(a=>`  jargate ${a}`).join(`
`)}`}function p(...e){return`${e.filter(Boolean).join(`

`)}
`}0&&(module.exports={columns,commandHelp,generalHelp});
