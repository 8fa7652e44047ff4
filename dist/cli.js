#!/usr/bin/env node
'use strict';
var r=require("./chunks/chunk-J32H6R6O.js"),o=require("./chunks/chunk-EMBIDUMY.js");(0,r.l)(()=>(0,r.rd)(process.argv.slice(2)));
