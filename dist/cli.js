#!/usr/bin/env node
'use strict';
var r=require("./chunks/chunk-EGGQLWCT.js"),o=require("./chunks/chunk-EMBIDUMY.js");(0,r.g)(()=>(0,r.Wa)(process.argv.slice(2)));
