name: jargate
description: Compare a Java library with its last release, and say whether the change is patch, minor or major.
branding:
  icon: shield
  color: orange

inputs:
  github-token:
    description: Reads labels, fetches the base and posts the results. The build never sees it. If empty, nothing is posted.
    default: ${{ github.token }}
  working-directory:
    description: Where the build is. The paths of the other inputs start here, except those of `publish`.
    default: .
  build-command:
    description: The command that builds the JARs. By default the first of `mvnw`, `mvn`, `gradlew` and `gradle` that fits, without tests.
  full-build:
    description: Whether to build as `mvn package` does, with every plugin and module, and the base in full. By default only what shapes the published JARs is built.
    default: 'false'
  build-timeout:
    description: Seconds after which a run of the build tool is stopped, and the check ends as "could not check".
    default: '3600'
  jar:
    description: JARs that are built already, as paths or globs, one a line. Nothing is built unless `build-command` is set too.
  base-jar:
    description: The same JARs, built from the base branch. With `jar` alone, a pull request answers for every change since the release.
  classpath:
    description: What the prebuilt JARs depend on, as for `java -cp`, one entry a line. Needed only if the report says that a type was not found.
  artifact:
    description: The `group:artifact` of the library, where neither the build nor the JAR tells. `:version` may follow.
  modules:
    description: The modules to check, separated by commas or lines. By default all that are published.
  baseline:
    description: A version, coordinates or a JAR to compare with. By default the last release that is not above the declared version.
  repositories:
    description: URLs of Maven repositories, one a line. By default Maven Central, through any mirror in `settings.xml`.
  preset:
    description: The API promise, one of `default`, `strict`, `pmd`, `maven-resolver` and `jmri`. By default what the policy file extends, else `default`.
  config:
    description: The policy file. By default `.github/jargate.yml`, if there is one.
  fail-on:
    description: The lowest level that fails the step, `major`, `minor` or `never`.
    default: major
  prove:
    description: Whether javac and the JVM confirm each break with a small client. It runs none of the library's code.
    default: 'false'
  dependents:
    description: Code that uses the library, one a line, as a JAR, a folder of classes or `group:artifact[:version]`. The report says which of them each break hits.
  accept-label:
    description: The label that lets a break pass, if someone with write access applied it.
    default: breaking-change
  comment:
    description: When to comment on the pull request, `always`, `on-change` or `never`.
    default: always
  check-name:
    description: The name of the check run. Give each use of the action its own.
    default: API compatibility
  check-run:
    description: Whether to post a check run. Set it to `false` in the shards of a matrix.
    default: 'true'
  semver-label:
    description: Whether to keep one of the labels `semver:major`, `semver:minor` and `semver:patch` on the pull request.
    default: 'false'
  publish:
    description: JSON reports to merge and post, as paths, globs or folders, one a line. Nothing is built or compared.
  shards:
    description: How many reports `publish` must find, so that a lost one cannot turn into a pass.
  api-timeout:
    description: Seconds to keep trying when GitHub's API is slow, failing or rate-limited.
    default: '30'

outputs:
  outcome:
    description: One of `pass`, `fail` and `error` (could not check).
  level:
    description: The bump that this pull request needs, `patch`, `minor` or `major`. Empty on `error`.
  release-level:
    description: The bump that all changes since the release need. Empty on `error`.
  next-version:
    description: The lowest version that the next release may have. Of several modules, the highest. Empty on `error`.
  baseline-version:
    description: The release that was compared. Of several modules, the highest. Empty for a first release.
  report:
    description: The path of the JSON report.
  html-report:
    description: The path of the HTML report, one file that lists every change.
  release-notes:
    description: The path of the release notes, in Markdown.

runs:
  using: node24
  main: dist/index.js
