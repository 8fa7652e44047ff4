'use strict';
var i=Object.defineProperty;var d=Object.getOwnPropertyDescriptor;var x=Object.getOwnPropertyNames;var b=Object.prototype.hasOwnProperty;var v=(e,a)=>{for(var t in a)i(e,t,{get:a[t],enumerable:!0})},O=(e,a,t,n)=>{if(a&&typeof a=="object"||typeof a=="function")for(let r of x(a))!b.call(e,r)&&r!==t&&i(e,r,{get:()=>a[r],enumerable:!(n=d(a,r))||n.enumerable});return e};var y=e=>O(i({},"__esModule",{value:!0}),e);var M={};v(M,{columns:()=>s,commandHelp:()=>$,generalHelp:()=>f});module.exports=y(M);var o=require("./chunk-EGGQLWCT.js"),w=require("./chunk-EMBIDUMY.js"),c=require("node:path"),l="Exit status: 0 passes, 1 the gate fails, 2 could not check.";function f(){return u("jargate tells whether a change to a Java library needs a patch, minor or major release.",`Usage:
${s([...o.f.map(({usage:e,summary:a})=>[`jargate ${e}`,a]),["jargate COMMAND --help","Show all about one command"],["jargate --version","Show the version"]])}`,`Options of diff and check:
${m(H())}`,p(o.f.flatMap(e=>e.examples.slice(0,1))),l)}function $(e){let a=Object.entries(e.flags);return u(`Usage: jargate ${e.usage} [options]`,`${e.summary}.
${e.description}`,`Options:
${m(a)}`,a.some(([,t])=>t.value==="PATHS")&&`PATHS are separated by "${c.delimiter}".`,p(e.examples),e.name!=="explain"&&l)}function s(e){let a=Math.max(...e.map(([t])=>t.length));return e.map(([t,n])=>`  ${t.padEnd(a)}  ${n}`).join(`
`)}function H(){let[e,a]=o.f;return Object.entries(e?.flags??{}).filter(([t,n])=>a?.flags[t]===n)}function m(e){return s(e.map(([a,{short:t,value:n,choices:r,repeatable:g,help:h}])=>{let j=n?` ${r?.join("|")??n}${g?"...":""}`:"";return[`${t?`-${t}, `:""}--${a}${j}`,h]}))}function p(e){return`Examples:
${e.map(a=>`  jargate ${a}`).join(`
`)}`}function u(...e){return`${e.filter(Boolean).join(`

`)}
`}0&&(module.exports={columns,commandHelp,generalHelp});
