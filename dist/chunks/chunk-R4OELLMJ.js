import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);
import{a as e}from"./chunk-PM3VZE2N.js";var o=/[\u007f-\u009f\p{Zl}\p{Zp}\p{Bidi_Control}]|#(?=#\[)/gu;function t(r){return`${JSON.stringify(r,void 0,2).replace(o,e)}
`}export{t as a};
