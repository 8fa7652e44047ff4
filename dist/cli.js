#!/usr/bin/env node
'use strict';
var r=require("./chunks/chunk-X3H3N4P6.js"),o=require("./chunks/chunk-EMBIDUMY.js");(0,r.k)(()=>(0,r.pd)(process.argv.slice(2)));
