# After PMD's API evolution principles.
extends: strict
shared-version: true

promises:
  - segment: [internal, impl]
    promise: internal

  - annotation: net.sourceforge.pmd.annotation.Experimental
    promise: evolving
    means: experimental

  - annotation: net.sourceforge.pmd.annotation.InternalApi
    promise: internal

  # Only the parsers implement the syntax tree.
  - subtype-of: net.sourceforge.pmd.lang.ast.Node
    protects: callers

rules:
  '*-deprecated': patch

conventions:
  no-split-package: warn
  package-prefix: warn
  final-class: { severity: warn, subtype-of: net.sourceforge.pmd.lang.ast.Node }
  no-public-constructor: { severity: warn, subtype-of: net.sourceforge.pmd.lang.ast.Node }
  no-public-setter: { severity: warn, subtype-of: net.sourceforge.pmd.lang.ast.Node }
