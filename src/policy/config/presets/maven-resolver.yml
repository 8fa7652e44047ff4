# After Maven Resolver's compatibility page. Pin the baseline in the file that extends this one.
extends: strict
modules: ['*-api', '*-spi', '*-util']
compatibility: both
shared-version: true

# A minor release tries to stay compatible, and a patch must.
accept-in-patch: false

promises:
  - segment: [impl, internal]
    promise: internal

  - javadoc-tag: [noimplement, noextend]
    protects: callers
