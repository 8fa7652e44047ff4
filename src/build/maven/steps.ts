// What is known about the goals of Maven plugins. A plugin is named by its artifactId, without "maven-" and "-plugin".
// Alone it stands for all its goals, and * stands for any text. A plugin that is not listed runs.

const stepsByRole = {
  /** Would edit the checkout. Left out of the full build too. */
  rewrites: [
    'spotless:apply',
    'formatter:format',
    'impsort:sort',
    'fmt:format',
    'googleformatter',
    'spring-javaformat:apply',
    'git-code-format:format-code',
    'git-code-format:install-hooks',
    'prettier:write',
    'sortpom:sort',
    'tidy:pom',
    'xml-format:xml-format',
    'whitespace:trim',
    'editorconfig:format',
    'ktlint:format',
    'mvn-scalafmt*',
    'license:format',
    'license:update-*',
    'rewrite:run*',
    'git-build-hook',
    'githook',
  ],
  /** Only look at the project, or make something that no JAR is built from. */
  checks: [
    // Tests and their coverage
    'surefire',
    'failsafe',
    'invoker',
    'scalatest',
    'junit-platform',
    'jacoco',
    'cobertura',
    'pitest',
    // The environment and the dependencies
    'enforcer',
    'artifact:check-buildplan',
    'dependency:analyze*',
    'dependency-check',
    'dependency-scope',
    'dependency-versions-check',
    'duplicate-finder',
    'ossindex',
    'pgpverify',
    'versions:display-*',
    // Formatters
    'spotless',
    'formatter',
    'impsort',
    'fmt',
    'spring-javaformat',
    'git-code-format',
    'prettier',
    'sortpom',
    'tidy',
    'xml-format',
    'editorconfig',
    'ktlint',
    // Linters
    'checkstyle',
    'pmd',
    'spotbugs',
    'findbugs',
    'detekt',
    'scalastyle',
    'forbiddenapis',
    'animal-sniffer:check',
    'modernizer',
    'jdeps',
    'jdeprscan',
    'arch-unit',
    'rewrite:dryRun*',
    'xml:validate',
    // Licences
    'apache-rat',
    'license',
    'notice:check',
    // Other API checks
    'japicmp',
    'revapi',
    'clirr',
    'roseau',
    'sigtest',
    'bnd-baseline',
    'bundle:baseline',
    // Documentation
    'javadoc',
    'dokka',
    'scala:doc*',
    'asciidoctor',
    'site',
    'jxr',
    'changes',
    // Signatures and bills of materials
    'gpg',
    'sign',
    'sigstore',
    'checksum',
    'cyclonedx',
    'spdx',
  ],
  /** Make a JAR beside the main one. Left out, like the phases that prepare tests, unless a sibling needs that JAR. */
  attaches: ['source', 'jar:test-jar', 'bnd:bnd-process-tests', 'bnd:test-jar'],
  /** Run even in a phase of the tests, to which builds bind them so that the tests see their result. */
  shapes: [
    'compiler:compile',
    'kotlin:compile',
    'scala:compile',
    'gmavenplus:compile',
    'jar:jar',
    'shade',
    'bundle:bundle',
    'bundle:manifest',
    'bnd:bnd-process',
    'bnd:jar',
    'moditect:add-module-info',
  ],
  /** Put dependencies into the JAR. */
  bundles: ['shade', 'assembly', 'jarjar', 'proguard', 'dependency:unpack-dependencies'],
  /** Run the project's own code, which may read any file. */
  scripts: [
    'antrun',
    'exec',
    'gmaven*:execute',
    'groovy',
    'scripting',
    'beanshell',
    'scala:script',
    'scala:run',
    'kotlin:script',
    'frontend',
    'native',
    'cmake',
    'mojo-executor',
  ],
}

/** For the extension: on each line a role, a tab, and a regular expression for "artifactId:goal". */
export function stepTable(): string {
  const pattern = (step: string) => {
    const [plugin, goal = '*'] = step.split(':')
    return `(maven-)?${plugin}(-maven)?(-plugin)?:${goal}`.replaceAll('*', '.*')
  }
  return Object.entries(stepsByRole)
    .map(([role, steps]) => `${role}\t${steps.map(pattern).join('|')}`)
    .join('\n')
}
