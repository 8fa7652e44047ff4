#!/usr/bin/env node
'use strict';
var r=require("./chunks/chunk-VPT4K745.js"),o=require("./chunks/chunk-EMBIDUMY.js");(0,r.k)(()=>(0,r.pd)(process.argv.slice(2)));
