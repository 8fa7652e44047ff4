#!/usr/bin/env node
'use strict';
var r=require("./chunks/chunk-O45H3GMM.js"),o=require("./chunks/chunk-EMBIDUMY.js");(0,r.l)(()=>(0,r.td)(process.argv.slice(2)));
