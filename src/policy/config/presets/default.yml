# As strict, but internal packages and the common stability marks are understood.
# Of two marks on one declaration the later entry wins, so the weaker promises come last.
extends: strict

promises:
  # Not "impl": some libraries keep their entry points there.
  - segment: internal
    promise: internal

  - annotation: org.apiguardian.api.API
    with: { status: [STABLE, MAINTAINED] }
    promise: stable

  - annotation: org.apiguardian.api.API
    with: { status: DEPRECATED }
    promise: evolving
    means: deprecated

  - annotation:
      - org.apache.flink.annotation.PublicEvolving
      - org.apache.hadoop.classification.InterfaceStability.Evolving
      - org.apache.yetus.audience.InterfaceStability.Evolving
    promise: evolving

  - annotation: org.apiguardian.api.API
    with: { status: EXPERIMENTAL }
    promise: internal
    means: experimental

  - annotation:
      - org.jetbrains.annotations.ApiStatus.Experimental
      - com.google.common.annotations.Beta
      - org.gradle.api.Incubating
      - io.grpc.ExperimentalApi
      - org.apache.hadoop.classification.InterfaceStability.Unstable
      - org.apache.yetus.audience.InterfaceStability.Unstable
    promise: internal
    means: experimental

  - meta-annotation: kotlin.RequiresOptIn
    promise: internal
    means: experimental

  - annotation: org.apiguardian.api.API
    with: { status: INTERNAL }
    promise: internal

  - annotation:
      - org.jetbrains.annotations.ApiStatus.Internal
      - io.grpc.Internal
      - org.apache.flink.annotation.Internal
      - org.apache.hadoop.classification.InterfaceAudience.Private
      - org.apache.yetus.audience.InterfaceAudience.Private
    promise: internal

  - annotation:
      - org.jetbrains.annotations.ApiStatus.NonExtendable
      - org.osgi.annotation.versioning.ProviderType
      - aQute.bnd.annotation.ProviderType
      - com.google.auto.value.AutoValue
    protects: callers

  - annotation: org.jetbrains.annotations.ApiStatus.OverrideOnly
    protects: implementers
