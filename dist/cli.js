#!/usr/bin/env node
'use strict';
var r=require("./chunks/chunk-2Y7J7RHE.js"),o=require("./chunks/chunk-EMBIDUMY.js");(0,r.l)(()=>(0,r.yd)(process.argv.slice(2)));
