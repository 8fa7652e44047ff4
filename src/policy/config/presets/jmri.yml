# After JMRI's 2020 versioning proposal. API is opt-in.
extends: strict
default: internal

promises:
  - package: jmri
    promise: stable

  - annotation: org.apiguardian.api.API
    with: { status: STABLE }
    promise: stable

  - annotation: org.apiguardian.api.API
    with: { status: MAINTAINED }
    promise: evolving

  - annotation: org.apiguardian.api.API
    with: { status: DEPRECATED }
    promise: evolving
    means: deprecated

  - annotation: org.apiguardian.api.API
    with: { status: EXPERIMENTAL }
    promise: internal
    means: experimental

  - annotation: org.apiguardian.api.API
    with: { status: INTERNAL }
    promise: internal

conventions:
  member-only-lowers: warn
  deprecate-before-removal: warn
