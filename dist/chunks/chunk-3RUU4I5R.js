import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);
import{a as I,b as ce,c as v,d as X,e as jt,f as wt,g as bt,i as xt}from"./chunk-QN6XPIGY.js";import{a as j,b as J,c as $e,d as ft,e as gt,f as ht}from"./chunk-ECHPSXZP.js";import{a as F,b as vt,c as S,d as kt,e as Re,f as K,g as D,h as Ot,i as Pt,j as Ne,k as Je,l as St,m as Ct,n as Bt,o as pe,p as Et,q as At,r as Tt,s as $t,t as Y,u as E,v as me,w as Rt,x as Nt}from"./chunk-ZHYYH6KG.js";import{g as Mt,h as de,i as ue,k as P}from"./chunk-JF2673YI.js";import{e as le}from"./chunk-C7D3A7YC.js";import{a as M}from"./chunk-AIYZZLQK.js";import{R as Te}from"./chunk-CUOLSNMN.js";import{a as mt}from"./chunk-3FSE4MPP.js";import{a as mo,b as ae}from"./chunk-TISN3JGK.js";import{e as b,j as R,k as se,o as ut}from"./chunk-IVA2KGC6.js";import{a as yt,b as h}from"./chunk-7DB3XODP.js";import{a as z,b as dt}from"./chunk-FAFLVZDF.js";import{b as W}from"./chunk-X2KH4RDL.js";import{a as N,c as pt}from"./chunk-RCSGD47V.js";import{a as f,b as $}from"./chunk-UIFSOT2E.js";import{a as O,b as w,d as lt}from"./chunk-XY7QUVLB.js";var Wt=w((Da,zt)=>{zt.exports=Ut;Ut.sync=No;var qt=O("fs");function Ro(e,t){var n=t.pathExt!==void 0?t.pathExt:process.env.PATHEXT;if(!n||(n=n.split(";"),n.indexOf("")!==-1))return!0;for(var r=0;r<n.length;r++){var o=n[r].toLowerCase();if(o&&e.substr(-o.length).toLowerCase()===o)return!0}return!1}function Gt(e,t,n){return!e.isSymbolicLink()&&!e.isFile()?!1:Ro(t,n)}function Ut(e,t,n){qt.stat(e,function(r,o){n(r,r?!1:Gt(o,e,t))})}function No(e,t){return Gt(qt.statSync(e),e,t)}});var Zt=w((La,Qt)=>{Qt.exports=Kt;Kt.sync=Jo;var Xt=O("fs");function Kt(e,t,n){Xt.stat(e,function(r,o){n(r,r?!1:Yt(o,t))})}function Jo(e,t){return Yt(Xt.statSync(e),t)}function Yt(e,t){return e.isFile()&&Fo(e,t)}function Fo(e,t){var n=e.mode,r=e.uid,o=e.gid,i=t.uid!==void 0?t.uid:process.getuid&&process.getuid(),s=t.gid!==void 0?t.gid:process.getgid&&process.getgid(),a=parseInt("100",8),l=parseInt("010",8),c=parseInt("001",8),d=a|l,u=n&c||n&l&&o===s||n&a&&r===i||n&d&&i===0;return u}});var tn=w((_a,en)=>{var Va=O("fs"),ge;process.platform==="win32"||global.TESTING_WINDOWS?ge=Wt():ge=Zt();en.exports=Le;Le.sync=Io;function Le(e,t,n){if(typeof t=="function"&&(n=t,t={}),!n){if(typeof Promise!="function")throw new TypeError("callback not provided");return new Promise(function(r,o){Le(e,t||{},function(i,s){i?o(i):r(s)})})}ge(e,t||{},function(r,o){r&&(r.code==="EACCES"||t&&t.ignoreErrors)&&(r=null,o=!1),n(r,o)})}function Io(e,t){try{return ge.sync(e,t||{})}catch(n){if(t&&t.ignoreErrors||n.code==="EACCES")return!1;throw n}}});var ln=w((Ha,cn)=>{var L=process.platform==="win32"||process.env.OSTYPE==="cygwin"||process.env.OSTYPE==="msys",nn=O("path"),Do=L?";":":",rn=tn(),on=e=>Object.assign(new Error(`not found: ${e}`),{code:"ENOENT"}),sn=(e,t)=>{let n=t.colon||Do,r=e.match(/\//)||L&&e.match(/\\/)?[""]:[...L?[process.cwd()]:[],...(t.path||process.env.PATH||"").split(n)],o=L?t.pathExt||process.env.PATHEXT||".EXE;.CMD;.BAT;.COM":"",i=L?o.split(n):[""];return L&&e.indexOf(".")!==-1&&i[0]!==""&&i.unshift(""),{pathEnv:r,pathExt:i,pathExtExe:o}},an=(e,t,n)=>{typeof t=="function"&&(n=t,t={}),t||(t={});let{pathEnv:r,pathExt:o,pathExtExe:i}=sn(e,t),s=[],a=c=>new Promise((d,u)=>{if(c===r.length)return t.all&&s.length?d(s):u(on(e));let p=r[c],m=/^".*"$/.test(p)?p.slice(1,-1):p,g=nn.join(m,e),y=!m&&/^\.[\\\/]/.test(e)?e.slice(0,2)+g:g;d(l(y,c,0))}),l=(c,d,u)=>new Promise((p,m)=>{if(u===o.length)return p(a(d+1));let g=o[u];rn(c+g,{pathExt:i},(y,x)=>{if(!y&&x)if(t.all)s.push(c+g);else return p(c+g);return p(l(c,d,u+1))})});return n?a(0).then(c=>n(null,c),n):a(0)},Lo=(e,t)=>{t=t||{};let{pathEnv:n,pathExt:r,pathExtExe:o}=sn(e,t),i=[];for(let s=0;s<n.length;s++){let a=n[s],l=/^".*"$/.test(a)?a.slice(1,-1):a,c=nn.join(l,e),d=!l&&/^\.[\\\/]/.test(e)?e.slice(0,2)+c:c;for(let u=0;u<r.length;u++){let p=d+r[u];try{if(rn.sync(p,{pathExt:o}))if(t.all)i.push(p);else return p}catch{}}}if(t.all&&i.length)return i;if(t.nothrow)return null;throw on(e)};cn.exports=an;an.sync=Lo});var un=w((qa,Ve)=>{"use strict";var dn=(e={})=>{let t=e.env||process.env;return(e.platform||process.platform)!=="win32"?"PATH":Object.keys(t).reverse().find(r=>r.toUpperCase()==="PATH")||"Path"};Ve.exports=dn;Ve.exports.default=dn});var gn=w((Ga,fn)=>{"use strict";var pn=O("path"),Vo=ln(),_o=un();function Ho(e){let t=Object.keys(e).find(n=>n.toUpperCase()==="PATHEXT");return t?e[t]:void 0}function mn(e,t){let n=e.options.env||process.env,r=process.cwd(),o=e.options.cwd!=null,i=o&&process.chdir!==void 0&&!process.chdir.disabled;if(i)try{process.chdir(e.options.cwd)}catch{}let s;try{s=Vo.sync(e.command,{path:n[_o({env:n})],pathExt:t?pn.delimiter:Ho(n)})}catch{}finally{i&&process.chdir(r)}return s&&(s=pn.resolve(o?e.options.cwd:"",s)),s}function qo(e){return mn(e)||mn(e,!0)}fn.exports=qo});var yn=w((Ua,Z)=>{"use strict";var Go=/([()\][!^"`<>&|;, *?])/g,Uo=/[\r\n]/;function he(e){if(Uo.test(e))throw new TypeError("The command and its arguments cannot contain line breaks when executed through cmd.exe")}function ye(e){return e.replace(/%/g,"%%cd:~,%")}function hn(e,t){let n='"',r=0;for(let o of e){if(o==="\\"){r+=1;continue}o==='"'?n+="\\".repeat(r*2)+t:n+="\\".repeat(r)+o,r=0}return`${n}${"\\".repeat(r*2)}"`}function zo(e){return he(e),`"${ye(e)}"`}function Wo(e){return e=`${e}`,he(e),e=hn(e,'\\"'),e=ye(e.replace(Go,"^$1")),e}function Xo(e){return he(e),`"${ye(e)}"`}function Ko(e){return e=`${e}`,he(e),ye(hn(e,'""'))}Z.exports.command=zo;Z.exports.argument=Wo;Z.exports.batchCommand=Xo;Z.exports.batchArgument=Ko});var wn=w((za,jn)=>{"use strict";jn.exports=/^#!(.*)/});var vn=w((Wa,bn)=>{"use strict";var Yo=wn();bn.exports=(e="")=>{let t=e.match(Yo);if(!t)return null;let[n,r]=t[0].replace(/#! ?/,"").split(" "),o=n.split("/").pop();return o==="env"?r:r?`${o} ${r}`:o}});var xn=w((Xa,Mn)=>{"use strict";var _e=O("fs"),Qo=vn();function Zo(e){let n=Buffer.alloc(150),r;try{r=_e.openSync(e,"r"),_e.readSync(r,n,0,150,0)}catch{}finally{if(r!==void 0)try{_e.closeSync(r)}catch{}}return Qo(n.toString())}Mn.exports=Zo});var Cn=w((Ka,Sn)=>{"use strict";var kn=O("path"),He=gn(),je=yn(),ei=xn(),ti=process.platform==="win32",ni=/\.(?:com|exe)$/i,On=/\.(?:bat|cmd)$/i,Pn=/[.\s]+$/;function ri(e){e.file=He(e);let t=e.file&&ei(e.file);return t?(e.args.unshift(e.file),e.command=t,He(e)):e.file}function oi(e,t){if(t)return On.test(t.replace(Pn,""));let n=e.command.replace(Pn,""),r=n!==e.command?He(Object.assign({},e,{command:n})):null;return On.test(r||n)}function ii(e){if(!ti)return e;e.command=e.command.replace(/"/g,"");let t=ri(e),n=!ni.test(t);if(e.options.forceShell||n){e.command=kn.normalize(e.command),oi(e,t)?(e.command=je.batchCommand(t?kn.normalize(t):e.command),e.args=e.args.map(o=>je.batchArgument(o))):(e.command=je.command(e.command),e.args=e.args.map(o=>je.argument(o)));let r=[e.command].concat(e.args).join(" ");e.args=["/d","/e:on","/v:off","/s","/c",`"${r}"`],e.command=process.env.comspec||"cmd.exe",e.options.windowsVerbatimArguments=!0}return e}function si(e,t,n){t&&!Array.isArray(t)&&(n=t,t=null),t=t?t.slice(0):[],n=Object.assign({},n);let r={command:e,args:t,options:n,file:void 0,original:{command:e,args:t}};return n.shell?r:ii(r)}Sn.exports=si});var An=w((Ya,En)=>{"use strict";var qe=process.platform==="win32";function Ge(e,t){return Object.assign(new Error(`${t} ${e.command} ENOENT`),{code:"ENOENT",errno:"ENOENT",syscall:`${t} ${e.command}`,path:e.command,spawnargs:e.args})}function ai(e,t){if(!qe)return;let n=e.emit;e.emit=function(r,o){if(r==="exit"){let i=Bn(o,t);if(i)return n.call(e,"error",i)}return n.apply(e,arguments)}}function Bn(e,t){return qe&&e===1&&!t.file?Ge(t.original,"spawn"):null}function ci(e,t){return qe&&e===1&&!t.file?Ge(t.original,"spawnSync"):null}En.exports={hookChildProcess:ai,verifyENOENT:Bn,verifyENOENTSync:ci,notFoundError:Ge}});var Rn=w((Qa,V)=>{"use strict";var Tn=O("child_process"),Ue=Cn(),ze=An();function $n(e,t,n){let r=Ue(e,t,n),o=Tn.spawn(r.command,r.args,r.options);return ze.hookChildProcess(o,r),o}function li(e,t,n){let r=Ue(e,t,n),o=Tn.spawnSync(r.command,r.args,r.options);return o.error=o.error||ze.verifyENOENTSync(o.status,r),o}V.exports=$n;V.exports.spawn=$n;V.exports.sync=li;V.exports._parse=Ue;V.exports._enoent=ze});import{realpathSync as uo,statSync as ha}from"node:fs";import{existsSync as rs,realpathSync as os,statSync as is}from"node:fs";function Q(e){let[,t,n,r]=/^([\w.-]+):([\w.+-]+)(?::([^\s:/\\]+))?$/.exec(e.trim())??[];if(t===void 0||n===void 0)throw new f(`artifact is "${e}". Write it as group:artifact or group:artifact:version.`);return{group:t,artifact:n,version:r}}function fe(e,{artifact:t,coordinatesOptional:n}){if(t===void 0){let o=n?void 0:e.find(({group:i})=>i==="");if(!o)return e;throw new f(`Could not tell under which coordinates ${o.artifact} is published. Set artifact to its group:artifact.`)}if(e.length>1)throw new f(`artifact names one module, but there are ${e.length}: ${e.map(h).join(", ")}. Remove artifact, or narrow jar or modules to one.`);let r=Q(t);return e.map(o=>({...o,...r,version:r.version??o.version}))}import{existsSync as Jt,mkdtempSync as fo,readdirSync as go,readFileSync as ho,renameSync as yo,rmSync as jo,statSync as wo,writeFileSync as Fe}from"node:fs";import{tmpdir as bo}from"node:os";import{join as C}from"node:path";import{setTimeout as vo}from"node:timers/promises";var Mo=se({id:b(),group:b(),artifact:b(),version:b().optional(),directory:b(),aliases:R(b()).optional(),skip:se({kind:ut(["pom","unpublished"]),reason:b()}).optional()}),xo=Mo.extend({built:se({jar:b().optional(),classpath:R(b()),dependsOn:R(b()),sourceRoots:R(b())}).optional()}),ko=20;async function It({selects:e,onPlan:t},n){let r=fo(C(bo(),"jargate-build-")),o=await Oo(r),i=C(r,"plan.json");e&&Fe(C(r,"ask"),"");let s,a=setInterval(()=>{if(!Jt(i))return;clearInterval(a);let l=[];try{l=t(Ft(i))}catch(c){s={error:c}}Fe(C(r,"selection.tmp"),l.join(`
`)),yo(C(r,"selection.tmp"),C(r,"selection"))},ko);try{if(await n(r),s&&e)throw s.error;let l=go(r).filter(u=>u.endsWith(".built.json")),c=[i,...l.sort().map(u=>C(r,u))].filter(u=>Jt(u)),d=new Map;for(let u of c.flatMap(Ft))(u.built?.jar!==void 0||!d.get(u.id)?.built?.jar)&&d.set(u.id,u);return{modules:[...d.values()],startedAt:o}}finally{clearInterval(a),jo(r,{recursive:!0,force:!0,maxRetries:3})}}async function Oo(e){let t=C(e,"clock"),n=()=>(Fe(t,"tick"),wo(t).ctimeMs),r=n();for(let o=0;o<1e3&&n()===r;o++)await vo(1);return n()}function Ft(e){try{return R(xo).parse(JSON.parse(ho(e,"utf8")))}catch(t){throw new f("Could not read what the build said about its modules. Name the JARs with the jar input instead.",$(t))}}import{writeFileSync as pi}from"node:fs";import{join as mi}from"node:path";var Dt=`// Tells jargate what Gradle knows about each project; exchange.ts describes the files.
import groovy.json.JsonOutput
import java.nio.file.Files
import java.nio.file.StandardCopyOption

// buildSrc and included builds run init scripts too.
if (gradle.parent != null) return

def exchange = initscript.sourceFile.parentFile
def taskName = 'jargateDescribe'
gradle.startParameter.taskNames = gradle.startParameter.taskNames + taskName

def kotlinJvmTarget = { project ->
  if (!project.plugins.hasPlugin('org.jetbrains.kotlin.multiplatform')) return null
  project.extensions.getByName('kotlin').targets.find { it.platformType.name() == 'jvm' }
}

def publicationsOf = { project ->
  def publications = project.extensions.findByName('publishing')?.publications
  publications == null ? [] : publications.withType(MavenPublication).toList()
}

// Each module is a map; \`jar\` is a file, and \`builtBy\` is what makes it.
def publishedModules = { project ->
  def target = kotlinJvmTarget(project)
  // The root publication of a Multiplatform project has a JAR too, which holds only metadata.
  def isForJvm = { target ? it.name == target.name : it.name != 'kotlinMultiplatform' }
  publicationsOf(project).findAll(isForJvm).findResults { publication ->
    def jar = publication.artifacts.find { it.extension == 'jar' && !it.classifier }
    if (jar == null) return null
    [group: publication.groupId, artifact: publication.artifactId, version: publication.version,
     jar: jar.file, builtBy: jar]
  }.unique { "\${it.group}:\${it.artifact}".toString() }
}

def plainModule = { project ->
  def target = kotlinJvmTarget(project)
  def base = project.extensions.findByName('base')
  def name = base?.hasProperty('archivesName') ? base.archivesName.get() : project.findProperty('archivesBaseName')
  def artifact = (name ?: project.name) + (target ? "-\${target.name.toLowerCase()}" : '')
  def module = [group: project.group, artifact: artifact, version: project.version]
  def makesJar = target || project.plugins.hasPlugin('java')
  def task = makesJar ? project.tasks.findByName(target ? target.artifactsTaskName : 'jar') : null
  if (task == null || !task.enabled) return module + [skip: [kind: 'pom', reason: 'no JAR']]
  module + [jar: task.hasProperty('archiveFile') ? task.archiveFile.get().asFile : task.archivePath, builtBy: task]
}

// \`roots\` is lazy: Gradle refuses to name a generated folder before its task has run.
def compilationOf = { project ->
  def target = kotlinJvmTarget(project)
  if (target) {
    def main = target.compilations.getByName('main')
    def roots = { main.allKotlinSourceSets.collectMany { it.kotlin.srcDirs } }
    return [classpath: main.compileDependencyFiles, roots: roots, api: target.apiElementsConfigurationName]
  }
  if (!project.plugins.hasPlugin('java')) return [classpath: [], roots: [], api: 'apiElements']
  def main = project.sourceSets.main
  [classpath: main.compileClasspath, roots: { main.allSource.srcDirs - main.resources.srcDirs }, api: 'apiElements']
}

// The projects that its users compile against. Gradle 8.11 added \`path\`, and 9 removed \`dependencyProject\`.
def exportedProjects = { project, configurationName ->
  def dependencies = project.configurations.findByName(configurationName)?.allDependencies?.withType(ProjectDependency)
  (dependencies?.toList() ?: []).collect { it.hasProperty('path') ? it.path : it.dependencyProject.path }
}

def selectedIds = {
  def answer = new File(exchange, 'selection')
  if (!new File(exchange, 'ask').exists()) return null
  def deadline = System.currentTimeMillis() + 60000
  while (!answer.exists() && System.currentTimeMillis() < deadline) Thread.sleep(5)
  answer.exists() ? answer.readLines('UTF-8') : null
}

gradle.projectsEvaluated {
  def projects = gradle.rootProject.allprojects.toList()
  def published = projects.collectEntries { [it.path, publishedModules(it)] }
  def publishesJars = published.values().any { !it.isEmpty() }
  def modules = projects.collectEntries { project ->
    def found = published[project.path] ?: [plainModule(project)]
    if (publishesJars && !published[project.path] && !found[0].skip) {
      def reason = publicationsOf(project) ? 'its publication has no main JAR' : 'no Maven publication'
      found[0].skip = [kind: 'unpublished', reason: reason]
    }
    found.each { module ->
      module.plan = ['group', 'artifact', 'version'].collectEntries { [it, module[it].toString()] } + [
        id: "\${project.path} \${module.group}:\${module.artifact}".toString(),
        directory: project.projectDir.path,
        aliases: [project.path, project.name],
      ] + module.subMap(module.skip ? ['skip'] : [])
    }
    [project.path, found]
  }

  def draft = new File(exchange, 'plan.tmp')
  draft.setText(JsonOutput.toJson(modules.values().collectMany { it*.plan }), 'UTF-8')
  Files.move(draft.toPath(), new File(exchange, 'plan.json').toPath(), StandardCopyOption.ATOMIC_MOVE)
  def selected = selectedIds()

  // One task in each project, as only a project's own tasks may resolve its classpath.
  projects.eachWithIndex { project, index ->
    def wanted = modules[project.path].findAll { it.jar && (selected == null ? !it.skip : it.plan.id in selected) }
    def compilation = compilationOf(project)
    def classpath = project.files(wanted ? compilation.classpath : [])
    def siblings = exportedProjects(project, compilation.api).collectMany { modules[it] ?: [] }*.plan*.id
    def roots = project.files(compilation.roots)
    // The action may hold nothing of Gradle's model, or the configuration cache refuses it.
    def results = wanted.collect { it.plan + [built: [jar: it.jar.path, dependsOn: siblings]] }
    def file = new File(exchange, "\${index}.built.json")
    def configure = { task ->
      task.dependsOn(classpath, wanted*.builtBy)
      task.doLast {
        results.each { it.built.putAll(classpath: classpath.files*.path, sourceRoots: roots.files*.path) }
        file.setText(JsonOutput.toJson(results), 'UTF-8')
      }
    }
    if (project.tasks.respondsTo('register')) project.tasks.register(taskName, configure)
    else configure(project.tasks.create(taskName))
  }
}
`;import{sep as Lt}from"node:path";import{stripVTControlCharacters as So}from"node:util";var Ie=40,Co=1e3;function Vt(e,t){let n=So(e).replaceAll(`file://${t}${Lt}`,"").replaceAll(t+Lt,"").split(/\r\n?|\n/).map(i=>i.slice(0,Co).trimEnd()),r=[Bo(n),Eo(n),Ao(n)].find(({length:i})=>i>0);if(!r)return n.filter(Boolean).slice(-Ie).join(`
`);let o=r.length-Ie;return[...r.slice(0,Ie),...o>0?[`... and ${pt(o,"more line")}`]:[]].join(`
`)}function Bo(e){let t=e.findIndex(o=>o.includes("COMPILATION ERROR")),n=e.slice(t+1),r=n.findIndex(o=>/^\[INFO\] \d+ errors?$|To see the full stack trace/.test(o));return _t(r<0?n:n.slice(0,r),/^\[(ERROR|FATAL)\]/,/^\s+\S/).map(o=>o.replace(/^(\[(ERROR|FATAL)\] ?)+| ?-> \[Help \d+\]$/g,"")).filter(o=>o.trim())}function Eo(e){let t=/^(\S.*\.\w+:\d+(:\d+)?: )?error: |^e: /,n=new Set;return e.forEach((r,o)=>{if(!t.test(r))return;let i=/^\s*\^$/.test(e[o+2]??"")?2:0,s=o+1+i;for(;/^\s+\S/.test(e[s]??"");)s++;n.add(e.slice(o,s).join(`
`))}),[...n].flatMap(r=>r.split(`
`))}function Ao(e){return _t(e,/^\* (Where|What went wrong):/,/^(?!\* )/).filter(Boolean)}function _t(e,t,n){let r=!1;return e.filter(o=>r=t.test(o)||r&&n.test(o))}var Ht=/^(INPUT_|ACTIONS_|STATE_|GITHUB_(OUTPUT|ENV|PATH|STATE|STEP_SUMMARY)$)/i,To=/^(GITHUB|GH)_TOKEN$/i,$o=12;function A(e){let t=De(e);return Object.fromEntries(Object.entries(e).filter(([n])=>!Ht.test(n)&&!t.includes(n)))}function De(e){let t=e["INPUT_GITHUB-TOKEN"]?.trim();if(t===void 0)return[];let n=r=>t.length>=$o?r.includes(t)||r.includes(ft(t)):t!==""&&r===t;return Object.entries(e).filter(([r,o=""])=>To.test(r)||n(o)).map(([r])=>r).filter(r=>!Ht.test(r))}var Jn=lt(Rn(),1);var Nn=25e4,di=200,ui=2e3;function we({program:e,args:t,label:n,shell:r},o,i,s){let a=(0,Jn.default)(e,t,{cwd:o,env:i,shell:r,stdio:["ignore","pipe","pipe"]}),l=[a.stdout,a.stderr].filter(p=>p!==null),c="",d=[];for(let p of l){let m="";p.setEncoding("utf8").on("data",g=>{let y=g.lastIndexOf(`
`)+1;y>0&&(c=(c+m+g.slice(0,y)).slice(-Nn)),m=y>0?g.slice(y):(m+g).slice(-Nn),d[0]?.refresh(),s?.(g)}),p.prependListener("close",()=>c+=m&&`${m}
`)}let u=()=>setImmediate(()=>l.forEach(p=>p.destroy()));return new Promise((p,m)=>{a.on("error",g=>m(new f(`Could not start ${n}: ${$(g)}.`))),a.on("exit",()=>{d=[di,ui].map(g=>setTimeout(u,g))}),a.on("close",(g,y)=>{d.forEach(clearTimeout),p({failure:y?`signal ${y}`:g?`exit status ${g}`:void 0,output:c})})})}async function _(e,{directory:t,env:n,progress:r},o={}){r.step(`Building with ${e.label}`);let i={...A(n),...o},{failure:s,output:a}=await we(e,t,i,u=>r.output(u));if(s===void 0)return;let l=Vt(a,t),c=De(n),d=c.length>0&&/\b40[13]\b|unauthori[sz]ed/i.test(l)?`The build does not get ${c.join(" or ")}: give it a token that can only read packages, under another name.`:"Fix the build, or set build-command if it has to be run in another way.";throw new f(`The build failed: ${e.label} ended with ${s}. ${d}`,l||void 0)}var Fn=["configuration-cache","unsafe.configuration-cache","isolated-projects","unsafe.isolated-projects","configureondemand"].map(e=>`-Dorg.gradle.${e}=false`),fi=/((?:^|[;&|(])[ \t]*(?:(?:\w+=(?:"[^"]*"|'[^']*'|[^\s"'])*|sh|bash|env|exec|time|call|then|else|do)[ \t]+)*(?:"(?:[^"\n]*[/\\])?gradlew?(?:\.bat)?"|(?:[^\s"=;&|]*[/\\])?gradlew?(?:\.bat)?))(?=[\s;&|)]|$)/gm;function In(e,t,n){let r=[...e.args,"--no-daemon","--console=plain","-I",Ln(t),...Fn];return _({...e,args:r},n)}function Dn(e,t,n=process.platform){let o=["-I",n==="win32"?'"%JARGATE_INIT_SCRIPT%"':'"$JARGATE_INIT_SCRIPT"',"-Dorg.gradle.daemon=false",...Fn].join(" ");return{script:e.replace(fi,i=>`${i} ${o}`),variables:{JARGATE_INIT_SCRIPT:Ln(t)}}}function Ln(e){let t=mi(e,"describe.gradle");return pi(t,Dt),t}import{accessSync as gi,constants as hi,existsSync as Vn,readFileSync as yi,statSync as ji}from"node:fs";import{basename as wi,delimiter as bi,dirname as vi,join as be}from"node:path";var ee={maven:{program:"mvn",homes:["MAVEN_HOME","M2_HOME"],files:["pom.xml"]},gradle:{program:"gradle",homes:["GRADLE_HOME"],files:["settings.gradle","settings.gradle.kts","build.gradle","build.gradle.kts"]}};function We(e){let t=["maven","gradle"],n=o=>Vn(be(e,o)),r=t.filter(o=>ee[o].files.some(n));return r.length>0?r:t.filter(o=>n(`${ee[o].program}w`))}function _n(e,t,n=process.platform){let r=We(e);for(let i of r){let s=xi(i,e,n)??Mi(i,t,n);if(s)return{tool:i,command:s}}let[o]=r;if(o){let{program:i}=ee[o];throw new f(`Found neither ${i}w in ${e} nor ${i} on PATH. Install it, commit its wrapper, or set build-command.`)}throw new f(`Found no pom.xml and no Gradle build in ${e}. Check the project out first, and set working-directory to where the build is; for another build tool, set build-command, jar and artifact.`)}function Xe(e,t,n=process.platform){let r=e.trim().split(/\r?\n/),o=r.length>1?`${r[0]} ...`:r.join("");if(n==="win32")return{program:r.filter(l=>l.trim()).join(" && ").replace(/(^|[&|]\s*)\.\//g,"$1.\\"),args:[],label:o,shell:!0};let i=te("bash",t,[],n);return{program:i??"/bin/sh",args:[...i?["-e","-o","pipefail"]:["-e"],"-c",r.join(`
`)],label:o}}function te(e,t,n,r=process.platform){let o=t.PATH??t.Path??"";return[...n.flatMap(s=>s?be(s,"bin"):[]),...o.split(bi)].filter(s=>s!=="").flatMap(s=>qn(e,r).map(a=>be(s,a))).find(s=>Gn(s)&&(r==="win32"||Un(s)))}function Hn(e){return(F(e)??e)===e?[e]:[e,...Hn(vi(e))]}function Mi(e,t,n){let{program:r,homes:o}=ee[e],i=o.map(a=>t[a]),s=te(r,t,[],n)??te(r,t,i,n);return s===void 0?void 0:{program:s,args:[],label:r}}function xi(e,t,n){let r=Hn(t).flatMap(a=>qn(`${ee[e].program}w`,n).map(l=>be(a,l))).find(Gn);if(r===void 0)return;let o=wi(r);if(n==="win32")return{program:r,args:[],label:o};let i=yi(r),s=N(i).replaceAll(`\r
`,`
`);return Un(r)&&i.equals(Buffer.from(s))?{program:r,args:[],label:o}:{program:/^#!.*bash/.test(s)?"bash":"/bin/sh",args:["-c",s,r],label:o}}function qn(e,t){return t==="win32"?[".exe",".cmd",".bat"].map(n=>e+n):[e]}function Gn(e){return Vn(e)&&ji(e).isFile()}function Un(e){try{return gi(e,hi.X_OK),!0}catch{return!1}}import{existsSync as Ji,readFileSync as Fi}from"node:fs";import{delimiter as Ii,join as Yn}from"node:path";import{createHash as Oi,randomUUID as Pi}from"node:crypto";import{existsSync as Wn,mkdirSync as Si,renameSync as Ci,rmSync as Bi,writeFileSync as Ei}from"node:fs";import{dirname as Ai,join as ne}from"node:path";var zn=`import java.io.File;
import java.io.RandomAccessFile;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.channels.FileLock;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;

/**
 * Tells jargate what Maven knows about each module; exchange.ts describes the files. It reaches Maven by
 * reflection, so that it compiles before a wrapper has downloaded any, and serves every version.
 */
public class JargateExtension extends AbstractMavenLifecycleParticipant {
  private static final long PATIENCE_MILLIS = 60_000;

  private File exchange;
  /** Held by the outermost build, so that builds which it starts for its own tests stay silent. */
  private FileLock lock;

  @Override
  public void afterProjectsRead(MavenSession session) {
    try {
      exchange = new File(System.getenv("JARGATE_EXCHANGE"));
      lock = new RandomAccessFile(new File(exchange, "lock"), "rw").getChannel().tryLock();
      if (lock == null) return;
      List<Object> plan = new ArrayList<>();
      for (Object project : list(session, "getAllProjects")) plan.add(describe(session, project));
      write("plan.json", plan);
      if (new File(exchange, "ask").exists()) buildOnlySelected(session);
      if (Boolean.parseBoolean(System.getenv("JARGATE_SKIP_TESTS"))) skipCompilingTests(session);
    } catch (Exception e) {
      System.err.println("jargate could not describe this build: " + e);
    }
  }

  @Override
  public void afterSessionEnd(MavenSession session) {
    if (lock == null) return;
    try {
      List<Object> modules = new ArrayList<>();
      for (Object project : list(session, "getProjects")) {
        File file = (File) call(call(project, "getArtifact"), "getFile");
        Map<String, Object> module = describe(session, project);
        module.put("built", result(session, project, file != null && file.isFile() ? file : null));
        modules.add(module);
      }
      write(System.currentTimeMillis() + ".built.json", modules);
    } catch (Exception e) {
      System.err.println("jargate could not describe this build: " + e);
    }
  }

  /** What -pl and -am do. */
  private void buildOnlySelected(Object session) throws Exception {
    File answer = new File(exchange, "selection");
    long deadline = System.currentTimeMillis() + PATIENCE_MILLIS;
    while (!answer.exists() && System.currentTimeMillis() < deadline) Thread.sleep(5);
    if (!answer.exists()) return;
    List<String> ids = Files.readAllLines(answer.toPath());
    Set<Object> needed = new HashSet<>();
    List<Object> projects = list(session, "getProjects");
    for (Object project : projects) {
      if (!ids.contains(id(project))) continue;
      needed.add(project);
      needed.addAll(list(call(session, "getProjectDependencyGraph"), "getUpstreamProjects", project, true));
    }
    if (needed.isEmpty()) {
      // Maven insists on a project and a goal. Hardly anything is bound to this phase.
      needed.add(projects.get(0));
      call(call(session, "getRequest"), "setGoals", Arrays.asList("pre-clean"));
    }
    projects.retainAll(needed);
    call(session, "setProjects", projects);
  }

  /** A plain -Dmaven.test.skip would fail every build in which one module uses another's test JAR. */
  private static void skipCompilingTests(Object session) throws Exception {
    Set<String> testJars = new HashSet<>();
    for (Object project : list(session, "getProjects")) {
      for (Object dependency : list(project, "getDependencies")) {
        boolean isTestJar = "test-jar".equals(call(dependency, "getType"));
        if (isTestJar || call(dependency, "getClassifier") != null) testJars.add(id(dependency));
      }
    }
    for (Object project : list(session, "getProjects")) {
      if (testJars.contains(id(project))) continue;
      ((Properties) call(project, "getProperties")).setProperty("maven.test.skip", "true");
    }
  }

  private static Map<String, Object> describe(Object session, Object project) throws Exception {
    return map(
        "id", id(project),
        "group", call(project, "getGroupId"),
        "artifact", call(project, "getArtifactId"),
        "version", call(project, "getVersion"),
        "directory", call(project, "getBasedir"),
        "skip", skip(session, project));
  }

  private static Map<String, Object> skip(Object session, Object project) throws Exception {
    Object packaging = call(project, "getPackaging");
    Object extension = call(call(call(project, "getArtifact"), "getArtifactHandler"), "getExtension");
    if (!"jar".equals(extension) && !"bundle".equals(packaging)) {
      return map("kind", "pom", "reason", packaging + " packaging");
    }
    String setting = settingThatSkipsDeploy(session, project);
    return setting == null ? null : map("kind", "unpublished", "reason", "deploy skipped (" + setting + ")");
  }

  private static String settingThatSkipsDeploy(Object session, Object project) throws Exception {
    Object deploy = plugin(project, "maven-deploy-plugin");
    Object nexus = plugin(project, "nexus-staging-maven-plugin");
    Object central = plugin(project, "central-publishing-maven-plugin");
    if (isSet(session, project, nexus, "skipNexusStagingDeployMojo", "skipNexusStagingDeployMojo")) {
      return "skipNexusStagingDeployMojo";
    }
    if (isSet(session, project, central, "skipPublishing", "skipPublishing")) return "skipPublishing";
    Object excluded = parameter(central, "excludeArtifacts");
    for (Object entry : excluded == null ? new Object[0] : (Object[]) call(excluded, "getChildren")) {
      if (call(project, "getArtifactId").equals(call(entry, "getValue"))) return "excludeArtifacts";
    }
    // These two deploy in place of the deploy plugin, whatever that one is told.
    if (isPublisher(nexus) || isPublisher(central)) return null;
    if (isSet(session, project, deploy, "skip", "maven.deploy.skip")) return "maven.deploy.skip";
    return isUnbound(deploy) ? "default-deploy has no phase" : null;
  }

  private static boolean isPublisher(Object plugin) throws Exception {
    return plugin != null && ((Boolean) call(plugin, "isExtensions") || !list(plugin, "getExecutions").isEmpty());
  }

  private static boolean isUnbound(Object plugin) throws Exception {
    if (plugin == null || list(plugin, "getExecutions").isEmpty()) return false;
    for (Object execution : list(plugin, "getExecutions")) {
      Object phase = call(execution, "getPhase");
      if (phase == null || "deploy".equals(phase)) return false;
    }
    return true;
  }

  /** As Maven reads a parameter: the plugin's configuration, the command line, then the POM's properties. */
  private static boolean isSet(Object session, Object project, Object plugin, String name, String property)
      throws Exception {
    Object configured = parameter(plugin, name);
    Object value = configured == null ? null : call(configured, "getValue");
    for (Object properties : Arrays.asList(
        call(session, "getUserProperties"), call(session, "getSystemProperties"), call(project, "getProperties"))) {
      if (value == null) value = ((Properties) properties).getProperty(property);
    }
    return "true".equalsIgnoreCase(String.valueOf(value)) || "releases".equals(value);
  }

  private static Object parameter(Object plugin, String name) throws Exception {
    if (plugin == null) return null;
    List<Object> holders = list(plugin, "getExecutions");
    holders.add(plugin);
    for (Object holder : holders) {
      Object configuration = call(holder, "getConfiguration");
      Object child = configuration == null ? null : call(configuration, "getChild", name);
      if (child != null) return child;
    }
    return null;
  }

  private static Object plugin(Object project, String artifactId) throws Exception {
    for (Object plugin : list(project, "getBuildPlugins")) {
      if (artifactId.equals(call(plugin, "getArtifactId"))) return plugin;
    }
    return null;
  }

  private static Map<String, Object> result(Object session, Object project, File jar) throws Exception {
    // With versions, since a module may depend on an earlier release of its sibling.
    Set<String> reactor = new HashSet<>();
    for (Object other : list(session, "getProjects")) reactor.add(id(other) + ":" + call(other, "getVersion"));
    showAllDependencies(project);
    List<Object> classpath = new ArrayList<>();
    List<Object> dependsOn = new ArrayList<>();
    for (Object artifact : list(project, "getArtifacts")) {
      Object scope = call(artifact, "getScope");
      if ("test".equals(scope)) continue;
      Object file = call(artifact, "getFile");
      if (file != null && (Boolean) call(call(artifact, "getArtifactHandler"), "isAddedToClasspath")) {
        classpath.add(file);
      }
      boolean reachesUsers = "compile".equals(scope) && !(Boolean) call(artifact, "isOptional");
      if (reachesUsers && reactor.contains(id(artifact) + ":" + call(artifact, "getBaseVersion"))) {
        dependsOn.add(id(artifact));
      }
    }
    return map(
        "jar", jar,
        "classpath", classpath,
        "dependsOn", dependsOn,
        "sourceRoots", list(project, "getCompileSourceRoots"));
  }

  /** A project shows only the dependencies that the last plugin asked for. */
  private static void showAllDependencies(Object project) throws Exception {
    ClassLoader maven = MavenSession.class.getClassLoader();
    Class<?>[] filter = {maven.loadClass("org.apache.maven.artifact.resolver.filter.ArtifactFilter")};
    call(project, "setArtifactFilter", Proxy.newProxyInstance(maven, filter, new InvocationHandler() {
      @Override
      public Object invoke(Object proxy, Method method, Object[] args) {
        return true;
      }
    }));
  }

  private static String id(Object artifact) throws Exception {
    return call(artifact, "getGroupId") + ":" + call(artifact, "getArtifactId");
  }

  private static Object call(Object target, String name, Object... args) throws Exception {
    for (Method method : target.getClass().getMethods()) {
      Class<?>[] types = method.getParameterTypes();
      if (!method.getName().equals(name) || types.length != args.length) continue;
      if (args.length > 0 && !types[0].isInstance(args[0])) continue;
      method.setAccessible(true);
      return method.invoke(target, args);
    }
    throw new NoSuchMethodException(target.getClass().getName() + "." + name);
  }

  private static List<Object> list(Object target, String name, Object... args) throws Exception {
    return new ArrayList<Object>((Collection<?>) call(target, name, args));
  }

  private static Map<String, Object> map(Object... namesAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      if (namesAndValues[i + 1] != null) map.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return map;
  }

  private void write(String name, Object value) throws Exception {
    File draft = new File(exchange, name + ".tmp");
    Files.write(draft.toPath(), json(value).getBytes(StandardCharsets.UTF_8));
    Files.move(draft.toPath(), new File(exchange, name).toPath(), StandardCopyOption.ATOMIC_MOVE);
  }

  private static String json(Object value) {
    List<String> parts = new ArrayList<>();
    if (value instanceof Map) {
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
        parts.add(json(entry.getKey()) + ":" + json(entry.getValue()));
      }
      return "{" + String.join(",", parts) + "}";
    }
    if (value instanceof List) {
      for (Object item : (List<?>) value) parts.add(json(item));
      return "[" + String.join(",", parts) + "]";
    }
    StringBuilder text = new StringBuilder("\\"");
    for (char c : value.toString().toCharArray()) {
      text.append(c < ' ' || c == '"' || c == '\\\\' ? String.format("\\\\u%04x", (int) c) : c);
    }
    return text.append('"').toString();
  }
}
`;var Xn={"JargateExtension.java":zn,"stubs/org/apache/maven/execution/MavenSession.java":"package org.apache.maven.execution; public class MavenSession {}","stubs/org/apache/maven/AbstractMavenLifecycleParticipant.java":`package org.apache.maven;
    import org.apache.maven.execution.MavenSession;
    public abstract class AbstractMavenLifecycleParticipant {
      public void afterProjectsRead(MavenSession session) {}
      public void afterSessionEnd(MavenSession session) {}
    }`,"classes/META-INF/plexus/components.xml":`<component-set><components><component>
      <role>org.apache.maven.AbstractMavenLifecycleParticipant</role>
      <role-hint>jargate</role-hint>
      <implementation>JargateExtension</implementation>
    </component></components></component-set>`},Ti=["-J-XX:TieredStopAtLevel=1","-J-XX:+UseSerialGC","-proc:none"],$i=["-source","8","-target","8"],Ri=["-implicit:none","-sourcepath","stubs","-cp","classes","-d","classes"],Ni=[...Ti,...$i,...Ri,"JargateExtension.java"];async function Kn(e,t){let n=Oi("sha256").update(JSON.stringify(Xn)).digest("hex").slice(0,16),r=ne(e,`maven-extension-${n}`),o=()=>Wn(ne(r,"JargateExtension.class"));if(o())return r;let i=te("javac",t,[t.JAVA_HOME]);if(i===void 0)return;let s=`${r}-${Pi()}`;try{for(let[c,d]of Object.entries(Xn))Si(Ai(ne(s,c)),{recursive:!0}),Ei(ne(s,c),d);let a={...A(t),JAVA_TOOL_OPTIONS:void 0,_JAVA_OPTIONS:void 0},{failure:l}=await we({program:i,args:Ni,label:"javac"},s,a);return l?void 0:(Ci(ne(s,"classes"),r),r)}catch(a){if(o())return r;throw new f(`Could not prepare the build: ${$(a)}. Set JARGATE_CACHE to a writable folder.`)}finally{Wn(s)&&Bi(s,{recursive:!0,force:!0})}}var Qn=["-Dmaven.jar.forceCreation=true","-Djar.forceCreation=true"],Di=["--batch-mode","-Dorg.slf4j.simpleLogger.log.org.apache.maven.cli.transfer.Slf4jMavenTransferListener=warn","-DskipTests","-Dmaven.javadoc.skip=true",...Qn,"package"];async function Zn(e,t,n){let r=[...e.args,...await tr(n),...Di],o={JARGATE_EXCHANGE:t,JARGATE_SKIP_TESTS:"true",...Li(n)};await _({...e,args:r},n,o)}function Li({directory:e,env:t}){return/<(module|subproject)>|kotlin|scala/.test(nr(Yn(e,"pom.xml")))?{}:{MAVEN_OPTS:`-XX:TieredStopAtLevel=1 ${A(t).MAVEN_OPTS??""}`.trim()}}async function er(e,t){let n=[...await tr(t),...Qn],r=n.some(s=>/\s/.test(s)),o=r?"JAVA_TOOL_OPTIONS":"MAVEN_OPTS",i=r?n.map(s=>`"${s}"`):n;return{JARGATE_EXCHANGE:e,[o]:[A(t.env)[o]??"",...i].join(" ").trim()}}async function tr(e){let t=await Kn(wt(e.env),e.env);return t===void 0?[]:[`-Dmaven.ext.class.path=${[...Vi(e),t].join(Ii)}`]}function Vi({directory:e,env:t}){let{root:n,properties:r}=bt(e,t),o=`${t.MAVEN_OPTS??""} ${nr(Yn(n,".mvn","jvm.config"))}`,i=r.get("maven.ext.class.path")??/-Dmaven\.ext\.class\.path=(\S+)/.exec(o)?.[1];return i?[i]:[]}function nr(e){return Ji(e)?N(Fi(e)):""}import{existsSync as lr,statSync as Wi}from"node:fs";var or=lt(mo(),1);import{relative as _i,sep as Hi}from"node:path";var rr=20;function ve(e,t){let{modules:n,directory:r}=t;t.ignoreUnknownModules||qi(e,t);let o=e.filter(({skip:c})=>c?.kind!=="pom"),i=o.length>0&&o.every(({skip:c})=>c),s=[],a=[];for(let c of e){let d=n.some(m=>sr(c,r).includes(ar(m))),p=c.skip?.kind==="unpublished"&&(d||i)?void 0:c.skip;Ke(c,n,r)?p?a.push(re(c,p.kind,p.reason)):s.push(c):a.push(re(c,"not-selected",yt))}let l=i&&n.length===0?["Every JAR module skips deployment, so all of them are checked. Name the published ones in modules."]:[];return{chosen:s,skipped:a,warnings:l}}function Ke(e,t,n){let r=t.filter(s=>!s.startsWith("!")),o=t.filter(s=>s.startsWith("!")),i=s=>ir(e,s,n);return(r.length===0||r.some(i))&&!o.some(i)}function re(e,t,n){return{name:h(e),kind:t,reason:n,version:e.version}}function qi(e,{modules:t,directory:n}){let r=t.filter(i=>!e.some(s=>ir(s,i,n)));if(r.length===0)return;let o=e.slice(0,rr).map(h).join(", ");throw new f(`No module matches ${r.map(i=>`"${i}"`).join(" or ")}. In modules, give an artifactId, group:artifact, a folder or a glob. The modules are ${o}${e.length>rr?" and more":""}.`)}function ir(e,t,n){let r=ar(t.replace(/^!/,"")),o=(0,or.default)(r,{dot:!0});return sr(e,n).some(i=>i===r||o(i))}function sr(e,t){let n=_i(t,e.directory).split(Hi).join("/")||".";return[e.artifact,`:${e.artifact}`,h(e),n,...e.aliases??[]]}function ar(e){return e.replaceAll("\\","/").replace(/^\.\/|\/$/g,"")||"."}import{existsSync as cr}from"node:fs";import{join as Gi}from"node:path";var Ui=["src/main/java","src/main/kotlin","src/jvmMain/kotlin","src/commonMain/kotlin"],zi=["src/java","java","src"];function Me(e,t=[]){let n=o=>o.map(i=>Gi(e,i)),r=[...new Set([...t,...n(Ui)])].filter(o=>cr(o));return r.length>0?r:n(zi).filter(o=>cr(o)).slice(0,1)}function ur(e,t,n){let r=ve(t,n),o=[...r.skipped],i=[],s=new Map(t.map(a=>[a.id,a]));for(let a of r.chosen){let{group:l,artifact:c,version:d,directory:u,built:p}=a;if(!p){if(!n.ignoreUnknownModules&&n.modules.some(Ae=>!Ae.startsWith("!"))||!t.some(Ae=>Ae.built))throw dr(a);o.push(re(a,"not-selected","left out by the build command"));continue}let{jar:m}=p;if(m===void 0||!lr(m)||!Wi(m).isFile())throw dr(a);let g=p.classpath.filter(ct=>lr(ct)),y=Ki(a,s).map(h),x=Me(u,p.sourceRoots),k={group:l,artifact:c,version:d,jar:m,classpath:g,dependsOn:y,directory:u,sourceRoots:x};n.jars.length>0||Xi(m)?i.push(k):o.push({...re(a,"no-classes","no classes"),module:k})}return{tool:e,modules:fe(i,n),skipped:o,warnings:r.warnings}}function dr(e){return new f(`The build made no JAR for ${h(e)}. Give a build-command that packages it, such as "mvn package", or leave it out with modules.`)}function Xi(e){return le(e).names.some(t=>/(?<!(module|package)-info)\.class$/.test(t))}function Ki(e,t){let n=new Set([e]);for(let r of n)for(let o of r.built?.dependsOn.flatMap(i=>t.get(i)??[])??[])n.add(o);return[...n].slice(1)}import{existsSync as Qe,realpathSync as mr,statSync as fr}from"node:fs";import{basename as gr,relative as hr,resolve as es}from"node:path";import{dirname as pr,sep as Yi}from"node:path";function Ye(e,{directory:t,artifact:n}){let r=n===void 0?void 0:Q(n),o=e.map(i=>{let s=le(i);return{jar:i,archive:s,coordinates:vt(i,s,r)}});return o.map(({jar:i,archive:s,coordinates:a})=>{let l=o.length>1?Qi(s,a):[],c=o.flatMap(u=>{let p=l.find(({name:m})=>m===h(u.coordinates));return p?[{...p,jar:u.jar}]:[]}),d={jar:i,classpath:c.map(u=>u.jar),dependsOn:c.filter(({reachesUsers:u})=>u).map(u=>u.jar),sourceRoots:[]};return{...a,id:i,jar:i,directory:Zi(i,t),built:d}})}function Qi(e,{group:t,artifact:n}){let r=`META-INF/maven/${t}/${n}/pom.xml`,o=e.read(r),i=o&&I(o,`${r} in ${e.label}`,"project");return ce(i,"dependencies/dependency").map(s=>({name:`${v(s,"groupId")?.replace(/^\$\{.*\}$/,t)}:${v(s,"artifactId")}`,scope:v(s,"scope")??"compile",optional:jt(v(s,"optional"))})).filter(({scope:s})=>s!=="test").map(({name:s,scope:a,optional:l})=>({name:s,reachesUsers:a==="compile"&&!l}))}function Zi(e,t){for(let n=pr(e);n.startsWith(t+Yi);n=pr(n))if(Me(n).length>0)return n;return t}var yr=/^original-|-(sources|javadoc|tests|test-sources|test-javadoc|test-fixtures)\.jar$/i;function et(e,t){let{directory:n}=e,r=[...new Set(e.jars.flatMap(d=>ts(d,e)))],o=t?.modules??[],i=({jar:d})=>!t||wr(t,d)||Ze(d,o)!==void 0,s=Ye(r,e),a=s.filter(i),l=d=>a.some(u=>o.length>0||e.artifact!==void 0||tt(u,d)),c=br(s.filter(d=>i(d)||!l(d)));return vr(c,n),{modules:c.map(d=>ns(o,d,c)),warnings:c.filter(d=>!i(d)).map(({jar:d})=>`The build command did not write ${hr(n,d)}, so it may be out of date.`)}}function jr(e,t){let n=ae(e.directory,"**/target/*.jar").filter(i=>!yr.test(gr(i))&&wr(t,i)),r=br(Ye(n,e));return vr(r,e.directory),{modules:r,warnings:["The build did not describe its modules, so each JAR that it wrote to a target folder is checked, without its classpath."]}}function ts(e,{directory:t,command:n}){let r=es(t,e);if(Qe(r)&&!fr(r).isDirectory())return[r];let s=(Qe(r)?ae(r,"*.jar"):ae(t,e)).filter(l=>/\.jar$/i.test(l)&&!yr.test(gr(l)));if(s.length>0)return s;let a=n?"Check where build-command puts it":"Build it in an earlier step, or set build-command";throw new f(`No JAR matches "${e}" in ${t}. ${a}.`)}function wr({startedAt:e},t){return fr(t).ctimeMs>=e}function tt(e,t){return h(e)===h(t)}function br(e){let t=(n,r)=>tt(n,r)&&n.version===r.version&&n.jar.startsWith(`${r.jar.slice(0,-4)}-`);return e.filter(n=>!e.some(r=>t(n,r)))}function vr(e,t){for(let n of e){let r=e.filter(o=>tt(o,n));if(r.length!==1)throw new f(`Several JARs are ${h(n)}: ${r.map(({jar:o})=>hr(t,o)).join(", ")}. Delete the old ones, or set jar to the one to check.`)}}function Ze(e,t){let n=mr(e);return t.find(({built:r})=>r?.jar&&Qe(r.jar)&&mr(r.jar)===n)}function ns(e,t,n){let r=Ze(t.jar,e);if(!r?.built)return t;let{built:o}=r,i=n.filter(({jar:s})=>o.dependsOn.includes(Ze(s,e)?.id??""));return{...r,id:t.id,skip:void 0,built:{...o,dependsOn:i.map(({id:s})=>s)}}}async function xe(e){if(!rs(e.directory)||!is(e.directory).isDirectory())throw new f(`There is no folder ${e.directory}. Check working-directory.`);e.artifact!==void 0&&Q(e.artifact);let t=!1,n=l=>{t||e.onCoordinates?.(l.map(kr)),t=!0},r={...e,directory:os(e.directory),onCoordinates:n},{tool:o,modules:i,warnings:s}=await ss(r),a=ur(o,i,r);return n(a.modules),{...a,warnings:[...s,...a.warnings]}}async function ss(e){let{command:t,jars:n,directory:r,env:o}=e;if(t===void 0&&n.length>0)return{tool:"prebuilt",...et(e)};if(t!==void 0){let c=await Mr(e,!1,d=>as(t,d,e));return{tool:"custom",...n.length>0?et(e,c):xr(c,e)}}let{tool:i,command:s}=_n(r,o),a=i==="maven"?Zn:In,l=await Mr(e,e.modules.length>0,c=>a(s,c,e));return{tool:i,...xr(l,e)}}function Mr(e,t,n){return It({selects:t,onPlan:o=>{if(e.jars.length>0)return[];let{chosen:i}=ve(o,e),s=i.map(kr);return e.artifact===void 0?e.onCoordinates?.(s.filter(({group:a})=>a)):s.length===1&&e.onCoordinates?.(fe(s,e)),i.map(({id:a})=>a)}},n)}async function as(e,t,n){let o=We(n.directory).includes("maven")||/\bmvnw?\b/.test(e)?await er(t,n):{},{script:i,variables:s}=Dn(e,t),{label:a}=Xe(e,n.env);await _({...Xe(i,n.env),label:a},n,{...o,...s})}function xr(e,t){if(e.modules.length>0)return{modules:e.modules,warnings:[]};let n=jr(t,e);if(n.modules.length>0)return n;throw new f("The build succeeded, but did not say which JARs it made, and wrote none to a target folder. Set jar to their paths, with the command in build-command.")}function kr({group:e,artifact:t,version:n}){return{group:e,artifact:t,version:n}}import{existsSync as Ts}from"node:fs";import{isAbsolute as $s,join as Rs,relative as Ar,resolve as Tr}from"node:path";import{existsSync as fs,mkdtempSync as Cr,realpathSync as Pr}from"node:fs";import{cp as gs,rm as hs}from"node:fs/promises";import{tmpdir as ys}from"node:os";import{basename as js,join as q,relative as ws}from"node:path";import{copyFileSync as cs,existsSync as nt,mkdirSync as ls,writeFileSync as ds}from"node:fs";import{devNull as us}from"node:os";import{join as H,resolve as Or}from"node:path";async function rt({checkout:e,folder:t,sha:n},r){ls(t,{recursive:!0});let[o,i]=await Promise.all([ms(e,r),J(e,["config","--get-regexp",String.raw`^(remote\..*\.promisor|extensions\.partialclone)$`],r),j(t,["init","--quiet","--template=",...n.length>40?["--object-format=sha256"]:[]],r)]);if(o!==void 0&&await j(t,["remote","add","--","origin",$e(o)],r),i===void 0&&await ps(e,t,r),await J(t,["cat-file","-e",`${n}^{tree}`],r)!==void 0)return;let s=`commit ${n.slice(0,12)}`;if(o===void 0)throw new f(`The checkout lacks ${s}, and has no remote to fetch it from.`);r.progress.step(`Fetching ${s}`);let a=["fetch","--quiet","--depth=1","--no-tags","--no-recurse-submodules","--no-auto-gc","--",o,n],l=[...r.config??[],...await ht(e,r)];await j(t,a,{...r,config:l}).catch(c=>{throw new f(`Could not fetch ${s} from ${$e(o)}. Grant the job "contents: read", or check out with "fetch-depth: 2".`,c instanceof f?c.details:void 0)})}async function ot({checkout:e,folder:t,sha:n},r){let o=[["core.hooksPath",us],["core.longpaths","true"]];if(await j(t,["checkout","--quiet","--detach",n],{env:r.env,config:o}),!nt(H(t,".gitmodules")))return;let i=await j(t,["ls-files","--stage","-z"],r);for(let s of i.split("\0")){let[,a,l]=/^160000 (\w+) \d\t(.+)$/s.exec(s)??[];if(a===void 0||l===void 0||!nt(H(e,l,".git")))continue;let c={checkout:H(e,l),folder:H(t,l),sha:a};await rt(c,r),await ot(c,r)}}async function ke(e,t,n){return Or(e,(await j(e,["rev-parse","--git-path",t],n)).trim())}async function ps(e,t,n){let[r,o,i]=await Promise.all([ke(e,"objects",n),ke(e,"shallow",n),j(e,["for-each-ref","--format=%(objectname) %(refname)","refs/tags"],n)]);ds(H(t,".git","objects","info","alternates"),`${r}
`),nt(o)&&cs(o,H(t,".git","shallow"));let s=i.replace(/^(\w+) (.+)$/gm,"create $2 $1");s&&await j(t,["update-ref","--stdin"],{...n,input:s})}async function ms(e,{env:t}){let n=(await j(e,["remote"],{env:t})).split(/\r?\n/).filter(Boolean),r=n.includes("origin")?"origin":n[0],o=r&&await J(e,["remote","get-url","--",r],{env:t});if(o)return o.includes(":")?o:Or(e,o)}var bs=/^([\da-f]{40}|[\da-f]{64})$/i;async function Br(e){let{env:t,progress:n}=e,r=Pr(e.directory),o=F(r);if(o===void 0)throw new f(`${r} is not in a Git repository. Check the project out with git installed.`);let i=await vs(o,e),s=Pr(Cr(q(ys(),"jargate-base-"))),a=()=>hs(s,{recursive:!0,force:!0,maxRetries:3}),l={checkout:o,folder:q(s,"tree",js(o)),sha:i},c={env:t,progress:n,config:gt(e.serverUrl,e.token)};try{await rt(l,c)}catch(d){throw await a(),d}return{sha:i,async changedPaths(){let d=await Promise.all([Sr(l,s,["--name-only","-z",i,"--"],{env:t}),j(o,["ls-files","--others","--exclude-standard","-z"],{env:t})]);return[...new Set(d.flatMap(u=>u.split("\0")))].filter(Boolean)},async diff(d){return d.length>0?Sr(l,s,["-U0",i,"--",...d],{env:t}):""},async checkOut(){return await ot(l,c),q(l.folder,ws(o,r))},remove:a}}async function vs(e,{baseSha:t,headSha:n,env:r}){let o=d=>J(e,["rev-parse","--verify","--quiet","--end-of-options",`${d}^{commit}`],{env:r});if(t!==void 0&&!bs.test(t)){let d=await o(t);if(d===void 0)throw new f(`The checkout has no revision "${t}". Fetch it first.`);return d}let[i,s]=await Promise.all([o("HEAD"),j(e,["cat-file","commit","HEAD"],{env:r})]),[a=""]=s.split(`

`,1),l=[...a.matchAll(/^parent (\w+)$/gm)].map(([,d])=>d),c=(l.length===2&&i!==n?l[0]:void 0)??t;if(c===void 0)throw new f("The checkout is no merge commit, and no base commit is given.");return c}async function Sr({checkout:e,folder:t},n,r,o){let i=await ke(e,"index",o),s=q(Cr(q(n,"index-")),"index");fs(i)&&await gs(i,s,{preserveTimestamps:!0});let a={GIT_INDEX_FILE:s,GIT_ALTERNATE_OBJECT_DIRECTORIES:JSON.stringify(q(t,".git","objects"))};return j(e,["diff",...["--no-renames","--no-ext-diff","--no-textconv","--no-color"],...r],{...o,variables:a})}import{join as Ms,relative as xs}from"node:path";function B({modules:e,skipped:t}){return[...e,...t.flatMap(({module:n})=>n??[])]}async function oe(e,t,n,r){let o=ks(t,n,r),i=e.open(),s=i.origin?i:{...i,classpath:o.classpath},a=await Ct({name:h(t),baselineVersion:e.version,version:t.version,comparison:await Tt(s,o,r.jdks),policy:n.policy,oldSources:s.sources,newSources:o.sources,locate:n.root===r.root,otherModules:()=>ie(n)});return T(a,e.notes)}function ie({project:e}){return e.modules.map(t=>({name:h(t),classNames:P(t.jar).classes().names}))}function T(e,t){return t.length>0?{...e,notes:[...e.notes??[],...t]}:e}function ks(e,{project:t,root:n},r){let{jar:o,classpath:i,dependsOn:s,sourceRoots:a}=e,l=i.filter(c=>{let d=Os(c,t);return d!==void 0&&d!==e&&!s.includes(h(d))});return{library:P(o,E(n,o)?xs(n,o):o),classpath:[...i.filter(c=>!l.includes(c)),...r.classpath],withheld:l,siblings:t.modules.map(c=>c.jar).filter(c=>c!==o),isClasspathKnown:t.tool==="maven"||t.tool==="gradle"||r.classpath.length>0,sources:pe(a,n)}}function Os(e,{modules:t}){let n=({directory:r})=>["build","target"].some(o=>E(Ms(r,o,"classes"),e));return t.find(({jar:r})=>r===e)??(/\.jar$/i.test(e)?void 0:t.find(n))}import{existsSync as Ps}from"node:fs";import{join as Ss}from"node:path";var Cs=/(^|\/)(pom\.xml|[^/]*\.gradle(\.kts)?|gradle\.properties|maven\.config)$/,Bs=/(^|\/)\.?version(\.(txt|properties))?$/i,Es=/(^|\/)settings\.gradle(\.kts)?$/,As=/^-(?!--).*(<module>|<subproject>|publi)|^\+(?!\+\+).*(<packaging>|skip|enabled)/im;async function Er(e,t,n){let r=await e.changedPaths(),o=r.filter(s=>Cs.test(s)),i=s=>s.replace(/\.ya?ml$/,"");return{policy:r.some(s=>i(s)===i(n)),coordinates:o.length>0||r.some(s=>Bs.test(s)),modules:o.some(s=>Es.test(s)||!Ps(Ss(t,s)))||As.test(await e.diff(o))}}function Oe({options:e,pins:t}){let{directory:n,buildCommand:r,jars:o,artifact:i,modules:s,env:a,progress:l}=e,c=t.all.some(({kind:d})=>d!=="version");return{directory:n,command:r,jars:o,artifact:i,modules:s,coordinatesOptional:c,env:a,progress:l}}function Pe(e,t){if(e.tool==="prebuilt"&&e.modules.length===1)return e;let n=(o,i)=>({name:o,version:i,kind:"not-selected",reason:"not among the modules of the policy"}),r=o=>D(t,o);return{...e,modules:e.modules.filter(o=>r(h(o))),skipped:[...e.skipped.map(o=>o.module&&!r(o.name)?n(o.name,o.version):o),...e.modules.flatMap(o=>r(h(o))?[]:n(h(o),o.version))]}}async function $r({sha:e,headSha:t,token:n,serverUrl:r},o){let{directory:i,env:s,progress:a}=o.options,l;try{if(e===void 0)throw new f("No commit of it is given.");return l=await Br({directory:i,baseSha:e,headSha:t,token:n,serverUrl:r,env:s,progress:a}),{base:l,edits:await Er(l,o.root,o.policy.file)}}catch(c){return await it(l),{error:c}}}async function it(e){await e?.remove().catch(()=>{})}async function Rr({branch:e,jars:t},n,r,o,i){let{options:s}=i,a=t.length>0;if(!a&&o.project.tool==="prebuilt")throw new f("With prebuilt JARs nothing is built, so give its JARs in base-jar.");if(!a&&!n.base)throw n.error;let l=!a||n.edits?.policy?await n.base?.checkOut():void 0,c=l===void 0?i.root:Tr(l,Ar(s.directory,i.root));a||s.progress.step(`Building ${e}, to see which changes it has already`);let d=a?{command:void 0,jars:t}:{directory:l,jars:s.jars.map(g=>Ns(g,i))},u=await xe({...Oe(i),...d,modules:[...s.modules,...r.map(g=>`!${g}`)],ignoreUnknownModules:!0,coordinatesOptional:!0}),p=u.modules.find(({jar:g})=>B(o.project).some(y=>me(y.jar,g)));if(p)throw new f(`Its JAR, ${p.jar}, is the very file that is being checked.`);let m=u.modules.map(g=>a?{...g,sourceRoots:[]}:g);return{project:Pe({...u,modules:m},i.policy),root:c,policy:n.edits?.policy?await Js(c,i):i.policy}}function Ns(e,{options:t,root:n}){if(!E(n,Tr(t.directory,e)))throw new f(`The JAR ${e} lies outside the checkout, where its build would overwrite it.`);return $s(e)?Ar(t.directory,e):e}function Js(e,{options:t,policy:n}){let r=Ts(Rs(e,n.file))?n.file:void 0;return Pt({preset:t.preset,config:r,root:e}).catch(()=>n)}import{basename as Is}from"node:path";function Nr(e,t,n){let r=e===void 0?Object.values(t.baselines):[e],o=new Map(r.map(i=>[i,Fs(i.trim(),n)]));return{all:[...o.values()],of:i=>o.get(e??Ot(t,i)??"")}}function Fs(e,t){let n=Y(t,e);if(/[\\/]|\.jar$/i.test(e)||n!==void 0&&!/^\d/.test(e)){if(n===void 0)throw new f(`The baseline ${e} does not exist. Correct the path.`);let{artifact:o,version:i}=Rt(n,e);return{kind:"file",artifact:o,path:n,label:e,version:i}}let r=Mt(e);if(r)return{kind:"coordinates",artifact:r.artifact,coordinates:r};if(ue(e)&&!/\s/.test(e))return{kind:"version",version:e};throw new f(`The baseline "${e}" is not a version, group:artifact:version[:classifier] or the path of a JAR. Correct it.`)}function Jr(e,t,n){let r=e.of(t),o=n.filter(s=>e.of(s)===r);if(!r||r.kind==="version")return r;if(o.length<=1)return o.every(s=>s===t)?r:void 0;let i=o.find(s=>s.split(":").at(-1)===r.artifact);if(i)return i===t?r:void 0;throw new f(`The baseline is one artifact, ${r.artifact}, but there are ${o.length} modules and none has that name. Give a version as the baseline, or narrow modules to one.`)}async function G(e,t,{client:n,pins:r}){let o=Jr(r,h(e),t.map(h));if(o?.kind==="file")return Ls(o);if(o?.kind==="coordinates")return Ir(o.coordinates,n);if(e.group==="")throw new f(`Could not tell under which coordinates ${e.artifact} is published. Set artifact to its group:artifact.`);if(!o)return Fr(e,n);if(!await Ds(o.version,e,t,n))return U(e,o.version,n);let i=await Fr(e,n),s=`There is no release ${o.version} of this module, so it is compared with ${i?.version}.`;return i&&{...i,notes:[...i.notes,s]}}function U({group:e,artifact:t},n,r){return Ir({group:e,artifact:t,version:n},r)}async function Fr(e,t){let n=await t.releases(e),r=S(e.version,n);return r?{...await U(e,r.version,t),chosenFrom:n,placeholder:r.placeholder}:void 0}async function Ds(e,t,n,r){let o=async({group:i,artifact:s})=>i!==""&&await r.pom({group:i,artifact:s,version:e})!==void 0;if(n.every(i=>i===t)||await o(t))return!1;for(let i of n)if(await o(i))return!0;return!1}async function Ir(e,t){let{path:n,coordinates:r}=await t.jar(e),[o,i]=[e,r].map(de);return{version:e.version,path:n,coordinates:r,notes:o===i?[]:[`The classes of ${o} are published as ${i}.`],open:()=>Bt(n,{client:t,coordinates:r})}}function Ls({path:e,label:t,version:n}){return{version:n??Is(e),path:e,notes:[],open:()=>({library:P(e,t),classpath:[],sources:pe([])})}}import{readFileSync as ta}from"node:fs";function Se({name:e,version:t,policy:n,modules:r}){let{level:o,reason:i}=Je(Ne,"module-added","minor",n),s={rule:"module-added",subject:e,breaks:[],level:o,nature:"addition",reason:i},a=r&&Vs(e,n,r);return Re(n,{name:e,version:t,level:o,changes:[s],violations:a,warnings:[]})}function Vs(e,t,n){let r="no-split-package",o=t.conventions.get(r)?.severity??"off";if(o==="off")return;let i=n(),s=i.find(a=>a.name===e)?.classNames.map(mt)??[];return St(s,e,i).map(({message:a})=>({convention:r,severity:o,message:a}))}function Ce({name:e,version:t,policy:n,baselineVersion:r}){let{level:o,reason:i}=Je(Ne,"module-removed","major",n);return Re(n,{name:e,baselineVersion:r,version:t,level:o,changes:[{rule:"module-removed",subject:e,breaks:["binary","source"],level:o,nature:"break",reason:i}],warnings:[]})}import{readFileSync as Dr,statSync as Lr}from"node:fs";async function Vr(e,t,n){if(me(e.path,t.jar))throw new f(`The baseline is the JAR that is being checked, ${t.jar}, and comparing it with itself could never fail. Give a released version as the baseline.`);if(n.options.base||!Hr(e,t)||!qr(e,t))return e;let r=e.chosenFrom?.filter(a=>M(a,e.version)<0),o=r&&S(t.version,r);if(!o)return e;let i=await U(t,o.version,n.client),s=`This JAR is already released as ${e.version}. So as not to compare it with itself, it is compared with ${o.version}.`;return{...i,chosenFrom:r,notes:[...i.notes,s]}}function _r(e,t,n,r){if(e.changes.length>0)return e;let o=`identical to the baseline ${t.version}, so the build is compared with itself`,i="If you meant an earlier release, set baseline.";return qr(t,n)?{...e,warnings:[...e.warnings,`The JAR is ${o}. ${i}`]}:r.options.base||!Hr(t,n)||!_s(t,n)?e:T(e,[`The declared version is already released, and the classes are ${o}. ${i}`])}function Hr(e,{version:t}){return t!==void 0&&M(t,e.version)===0}function qr({path:e},{jar:t}){let n=Lr(e);return n.isFile()&&n.size===Lr(t).size&&Dr(e).equals(Dr(t))}function _s({path:e},{jar:t}){let[n,r]=[P(e).classes(),P(t).classes()];return n.names.length===r.names.length&&n.names.every(o=>n.sameBytes(o,r))}var Hs=10;async function Gr(e,t){let n=B(e.project),r=await Promise.allSettled(n.map(a=>G(a,e.project.modules,t))),o=r.some(a=>a.status==="fulfilled"&&a.value)?Promise.resolve(!0):void 0,i=()=>o??=zs(e.project,t),s=[];for(let[a,l]of n.entries())try{let c=r[a];if(c?.status==="rejected")throw c.reason;let d=c?.value;if(!e.project.modules.includes(l)&&!Us(l,d))continue;s.push(d?await qs(l,d,e,t):Gs(l,await i(),e))}catch(c){s.push({module:l,judged:Be(h(l),l.version,c)})}return s}function Be(e,t,n){return{name:e,version:t,level:"patch",changes:[],warnings:[],error:z(n)}}async function qs(e,t,n,r){let o=await Vr(t,e,r);r.options.progress.step(`Comparing ${h(e)} with ${o.version}`);let i=_r(await oe(o,e,n,r),o,e,r),a=`${e.version===void 0?"No version is declared":`The version ${e.version} is a placeholder`}, so the baseline is the newest release and no bump is allowed.`;return{module:e,baseline:o,judged:T(i,o.placeholder&&i.level!=="patch"?[a]:[])}}function Gs(e,t,n){let[r,o]=[h(e),e.version];if(t)return{module:e,judged:Se({name:r,version:o,policy:n.policy,modules:()=>ie(n)})};let i=`No release of ${r} was found, so this is its first release and nothing can break. If it is released elsewhere, set repositories.`;return{module:e,judged:{name:r,version:o,level:"patch",changes:[],warnings:[],notes:[i]}}}function Us(e,t){let n=(t?.coordinates??e).artifact===e.artifact;return t!==void 0&&n&&Et(t.open().library)}async function zs({skipped:e},{client:t}){for(let{name:n}of e.filter(({kind:r})=>r==="not-selected").slice(0,Hs)){let[r,o]=n.split(":");if(r&&o&&(await t.releases({group:r,artifact:o})).length>0)return!0}return!1}import{readFileSync as Ws}from"node:fs";import{dirname as Ur,join as zr,resolve as Xs}from"node:path";function st(e){return[...X(e,"modules/module"),...X(e,"subprojects/subproject")]}function Ks(e){return[...X(e,"profiles/profile/modules/module"),...X(e,"profiles/profile/subprojects/subproject")]}function Wr(e){let t=new Set([zr(e,"pom.xml")]),n=[];for(let r of t){let o=Ys(r);if(!o)continue;let i=v(o,"packaging")??"jar";n.push({artifact:v(o,"artifactId")??"",directory:Ur(r),packaging:i});for(let s of[...st(o),...Ks(o)]){let a=Xs(Ur(r),s);t.add(s.endsWith(".xml")?a:zr(a,"pom.xml"))}}return n}function Ys(e){try{return I(Ws(e),e,"project")}catch{return}}import{basename as at,join as Kr}from"node:path";var Qs=new Set(["jar","bundle","maven-plugin"]);async function Yr(e,t){let{client:n,sibling:r}=t,o=a=>v(a,"parent/artifactId"),i=new Map([[e.artifact,{module:e,isListed:!0}]]),s=[];for(let{module:a,isListed:l}of i.values()){let c=await Xr(a,n);if(!c||!l&&o(c)!==o(await Xr(r,n)))continue;Qs.has(v(c,"packaging")??"jar")&&s.push(a);let d=[...Zs(c,a,t).map(u=>({module:u,isListed:!0})),...ea(c,a).map(u=>({module:u,isListed:!1}))];for(let u of d){let{artifact:p}=u.module;ue(p)&&!t.exists(p)&&!i.has(p)&&i.set(p,u)}}return s}async function Xr({group:e,artifact:t,version:n},r){let o={group:e,artifact:t,version:n},i=await r.pom(o);return i&&I(i.body,`The POM of ${de(o)}`,"project")}function Zs(e,t,{declared:n,exists:r}){let o=n.flatMap(({artifact:i,directory:s})=>i.endsWith(at(s))?i.slice(0,-at(s).length):[]);return st(e).flatMap(i=>{let s=Kr(t.directory,i.replace(/[^/]*\.xml$/,""),"."),a=[...new Set(["",...o])].map(l=>l+at(s));return a.some(r)?[]:a.map(l=>({...t,artifact:l,directory:s}))})}function ea(e,t){return ce(e,"dependencyManagement/dependencies/dependency").flatMap(n=>{let[r,o,i]=["groupId","artifactId","version"].map(a=>v(n,a));return(r===t.group||r==="${project.groupId}")&&(i===t.version||i==="${project.version}")&&o?{...t,artifact:o,directory:Kr(t.directory,o)}:[]})}async function Qr({project:e},t,n){let{directory:r,modules:o}=n.options;if(e.tool==="prebuilt"||e.skipped.length===0)return[];let i=e.tool==="gradle"?[]:Wr(r),s=oa(e,i,r),a=await Promise.all(e.skipped.map(async l=>{let{name:c,version:d}=l,[u="",p=""]=c.split(":"),m=i.find(y=>y.artifact===p),g=na(t.filter(({module:y})=>y?.version===d));if(!g||!p||!ra(l,m))return[];try{let y={group:u,artifact:p,version:g.version,directory:m?.directory??r};return(await Yr(y,{client:n.client,declared:i,exists:s,sibling:g})).filter(k=>Ke(k,o,r)&&D(n.policy,h(k))).map(k=>eo(h(k),k.version,d,n))}catch(y){return[{judged:Be(c,d,y)}]}}));return[...new Map(a.flat().map(l=>[l.judged.name,l])).values()]}async function Zr(e,t,n,r){let{modules:o,skipped:i}=e.project,s=new Set([...n.map(({judged:u})=>u.name),...i.filter(({kind:u})=>u==="no-classes"||u==="not-selected").map(({name:u})=>u)]),a=new Set(o.map(({version:u})=>u)),[l]=a.size===1?a:[],c=t.project.modules.filter(u=>u.group!==""&&!s.has(h(u)));return(await Promise.all(c.map(async u=>{try{let p=await G(u,o,r);return p?eo(h(u),p.version,l,r):[]}catch(p){return{judged:Be(h(u),l,p)}}}))).flat()}function eo(e,t,n,{policy:r}){return{judged:Ce({name:e,baselineVersion:t,version:n,policy:r})}}function na(e){return e.flatMap(({baseline:n})=>n?.coordinates??[]).sort((n,r)=>M(n.version,r.version)).at(-1)}function ra({kind:e},t){return e==="pom"||t?.packaging==="pom"}function oa(e,t,n){let r=new Set([...[...B(e),...t].map(({artifact:s})=>s),...e.skipped.map(({name:s})=>s.split(":").at(-1))]),o=Y([n],"settings.gradle")??Y([n],"settings.gradle.kts"),i=o&&e.tool!=="maven"?N(ta(o)).split(/[^\w.-]+/):[];return s=>r.has(s)||i.some(a=>`-${s}`.endsWith(`-${a}`))}import{existsSync as ua}from"node:fs";import{join as pa}from"node:path";function io(e){return e.changes.some(({level:t})=>t!=="patch")||(e.violations??[]).some(({severity:t})=>t==="error")}function Ee(e,t){let n=ia(t.changes),[r,o]=[to(e),to(t)],i=({level:d})=>W(o,d)&&!W(r,d),s=new Set(e.notes),a=e.changes.map(d=>{let u=n(d);if(!u)return d;if(i(d)&&!d.accepted)s.add(`This pull request lowers the version from ${t.version} to ${e.version}, so it answers for the earlier changes that ${t.version} allowed.`);else if(!W(u.level,d.level)||u.accepted&&!d.accepted&&!W(r,d.level))s.add("This pull request answers for earlier changes too, since they are no longer accepted or exempt.");else return{...d,inBase:!0};return d}),l=new Set(t.violations?.map(oo)),c=e.violations?.map(d=>l.has(oo(d))?{...d,inBase:!0}:d);return{...e,changes:a,violations:c,notes:s.size>0?[...s]:void 0}}function to({baselineVersion:e,version:t}){return e===void 0?"patch":kt(e,t)}function ia(e){let t=new Map,n=new Map;for(let r of e)for(let o of no(r))t.set(ro(r,o),r),Te(r)&&r.member===void 0&&n.set(o,r);return r=>{let o=no(r).map(i=>{let s=t.get(ro(r,i));return s&&r.breaks.every(a=>s.breaks.includes(a))?s:r.breaks.length>0?n.get(i):void 0});return o.includes(void 0)?void 0:o[0]}}function no({type:e,alsoIn:t=[]}){return[e,...t]}var sa=/-(now|no-longer)-|-deprecated$|^(supertype|promise)-|^type-added$/;function ro(e,t){if(Te(e))return JSON.stringify([t,e.member,e.release]);let n=sa.test(e.rule)?void 0:e.after&&aa(e.after);return JSON.stringify([e.rule,t,e.member,e.subject,e.release,e.detail,n])}function aa(e){return e.replace(/\(.*\)/s,t=>t.replace(/(?<!extends|super|,) [^\s,()<>]+(?=[,)])/g,""))}function oo({convention:e,severity:t,type:n,member:r,message:o}){return JSON.stringify([e,t,n,r,o])}async function ao({judged:e,module:t,baseline:n},r,o,i){let{name:s,baselineVersion:a}=e,{policy:l}=o,c=ca(s,r.project,o.project);if(!t){if(c||a===void 0)return e;let y=la(r.project,o.project);return Ee(e,Ce({name:s,baselineVersion:a,version:y,policy:l}))}if(!c)return e;if(!n)return Ee(e,Se({name:s,version:c.version,policy:l,modules:()=>ie(o)}));let d=async(y,x)=>Ee(y,await oe(x,c,o,i)),u=await d(e,n),p=so(u,i)?void 0:await da(n,c,i);if(!p)return u;let m=await d(await oe(p,t,r,i),p),g=`This pull request changes the version from ${c.version} to ${t.version}. It is still compared with ${p.version}, as its base is.`;return so(m,i)?T(m,[g]):u}function ca(e,t,n){let r=B(n),[o,...i]=r;return o?.group===""&&i.length===0&&t.modules.length===1?o:r.find(a=>h(a)===e)}function la(e,t){let n=new Set(e.modules.map(h));return(t.modules.find(r=>n.has(h(r)))??t.skipped.find(({name:r})=>n.has(r)))?.version}async function da(e,t,n){let r=e.chosenFrom&&S(t.version,e.chosenFrom);return r&&M(r.version,e.version)>0?U(t,r.version,n.client):void 0}function so(e,{policy:t,options:n}){return K({modules:[e],policy:t,failOn:n.failOn}).outcome==="fail"}async function lo(e,t,n,r,o){let i=e.map(({judged:m})=>m),s=ma(t,n,r),a=e.filter(m=>fa(m,s)),l=s.coordinates&&e.some(({judged:m,baseline:g})=>!g&&!m.error);if(a.length===0&&!s.modules&&!l)return{modules:i,warnings:ga(n,r,o)};let c=[...e.filter(m=>!a.includes(m)).map(({judged:m})=>m.name),...t.project.skipped.filter(({kind:m})=>m==="not-selected").map(({name:m})=>m)],d;try{d=await Rr(n,r,c,t,o)}catch(m){return{modules:i,warnings:[co(n.branch,m)]}}let u=[];for(let m of e)try{u.push(a.includes(m)?await ao(m,t,d,o):m.judged)}catch(g){u.push({...m.judged,warnings:[...m.judged.warnings,co(n.branch,g)]})}let p=await Zr(t,d,e,o);return{modules:[...u,...p.map(({judged:m})=>m)],warnings:[]}}function ma(e,{jars:t},n){return t.length>0?{coordinates:!0,modules:!0}:e.project.tool==="prebuilt"||!n.edits?{coordinates:!1,modules:!1}:n.edits}function fa({judged:e,baseline:t},n){if(io(e))return!0;let r=t?.chosenFrom&&S(void 0,t.chosenFrom);return!!(n.coordinates&&r&&M(r.version,t.version)>0)}function co(e,t){let{message:n,details:r}=z(t),o=[n,r?.split(`
`,1)[0]].filter(Boolean).join(" ");return`Could not compare with ${e}, so all changes since the release are judged, also any that ${e} has already. ${o}`}function ga({branch:e},t,{root:n,policy:r}){return t.base||!ua(pa(n,r.file))?[]:[`Could not tell whether ${r.file} differs from that of ${e}. ${z(t.error).message}`]}var po=10;async function lp(e){let t=new AbortController,n=e.base?"pull-request":"checkout",r;try{let o=await ya(e,t.signal);r=e.base&&$r(e.base,o);let i={...await ja(o,r),scope:n},s=K(i),a=ba(s)?await e.acceptedBy?.():void 0;return a?K({...i,acceptedBy:a}):s}catch(o){return{...dt(o),scope:n}}finally{t.abort(),await it((await r)?.base)}}async function ya(e,t){if(!ha(e.directory,{throwIfNoEntry:!1})?.isDirectory())throw new f(`There is no folder ${e.directory}. Correct working-directory.`);let n=uo(e.directory),r=uo(e.workspace??n),o=F(n)??(E(r,n)?r:n),i={...e,directory:n},{repositories:s,env:a,progress:l}=i,c=await Nt(i,o);return{options:i,root:o,policy:c,pins:Nr(i.baseline,c,[n,o]),classpath:$t(i.classpath??[],n,"classpath"),client:xt({urls:s,projectDir:n,env:a,progress:l,signal:t}),jdks:At(a)}}async function ja(e,t){let{options:n,root:r,policy:o}=e,i=await xe({...Oe(e),onCoordinates:y=>wa(y,e)}),s=Pe(i,o),a={project:s,root:r,policy:o},l=await Gr(a,e);if(l.length===0)throw va(s);let c=[...l,...await Qr(a,l,e)],d=await t,{modules:u,warnings:p}=n.base&&d?await lo(c,a,n.base,d,e):{modules:c.map(({judged:y})=>y),warnings:[]},m=new Set(u.map(({name:y})=>y)),g=s.skipped.filter(({name:y})=>!m.has(y)).map(({name:y,reason:x})=>({name:y,reason:x}));return{modules:u,policy:o,failOn:n.failOn,baseBranch:n.base?.branch,policyFileEdited:d?.edits?.policy,skipped:g.length>0?g:void 0,warnings:[...s.warnings,...p]}}function wa(e,t){let n=e.filter(r=>D(t.policy,h(r)));Promise.allSettled(n.map(r=>G(r,n,t)))}function ba({modules:e}){return e.some(({changes:t})=>t.some(({blocking:n})=>n))}function va({skipped:e}){let t=e.slice(0,po).map(({name:r,reason:o})=>`${r} (${o})`),n=t.length>0?` Skipped: ${t.join(", ")}${e.length>po?" and more":""}.`:"";return new f(`There is no published JAR with classes to check.${n} Correct working-directory, modules or the policy's modules.`)}export{Br as a,lp as b};
