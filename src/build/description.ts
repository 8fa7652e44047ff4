// What the Maven extension and the Gradle init script say about a build.
import * as z from 'zod'

const paths = z.array(z.string())

const artifact = z.object({
  group: z.string(),
  artifact: z.string(),
  version: z.string(),
  classifier: z.string().optional(),
})

const declaredDependency = artifact.extend({
  type: z.string().optional(),
  scope: z.enum(['compile', 'runtime', 'provided']),
  optional: z.boolean(),
  /** `group:artifact`, where either may be `*`. */
  exclusions: z.array(z.string()),
})

const resolvedDependency = artifact.extend({ file: z.string() })

const inputs = z.object({
  /** The folders of its sources and resources. */
  sources: paths,
  /** The other files and folders that its steps name. They need not exist. */
  named: paths,
  /** One of its steps, such as a script, may read files that it does not name. */
  opaque: z.boolean(),
  /** When Maven began to copy its resources, which is after it has generated sources. */
  copiesResourcesAt: z.number().optional(),
  /** When its last step ended, as `Date.now()` gives it. */
  finishedAt: z.number(),
})

export const describedModule = z.object({
  id: z.string(),
  group: z.string(),
  artifact: z.string(),
  version: z.string().optional(),
  directory: z.string(),
  /** Further names by which `modules` may select it. */
  aliases: z.array(z.string()).optional(),
  skip: z.object({ kind: z.enum(['pom', 'unpublished']), reason: z.string() }).optional(),
  /** The repositories to which the build deploys its releases. */
  publishesTo: z.array(z.object({ id: z.string(), url: z.string() })).default([]),
  /** The ids of the siblings that must be built before it. */
  needs: z.array(z.string()).default([]),
  /** A build file that configures only this module. A POM is one, but a Gradle script can configure any project. */
  ownBuildFile: z.string().optional(),
  built: z
    .object({
      jar: z.string().optional(),
      classpath: paths,
      /** The ids of the siblings that its users get with it. */
      dependsOn: z.array(z.string()),
      sourceRoots: paths,
      inputs: inputs.optional(),
      /** The direct ones, without those of the tests. */
      dependencies: z.array(declaredDependency).optional(),
      /** The coordinates of the entries of `classpath`. */
      resolved: z.array(resolvedDependency).optional(),
      /** The POM that would be deployed, which plugins such as Shade and Flatten rewrite. */
      pom: z.string().optional(),
    })
    .optional(),
})

export const stepSummary = z.object({
  ran: z.array(z.object({ name: z.string(), millis: z.number() })),
  leftOut: z.array(z.string()),
})

export type DescribedModule = z.infer<typeof describedModule>
export type DeclaredDependency = z.infer<typeof declaredDependency>
export type ResolvedDependency = z.infer<typeof resolvedDependency>
export type ModuleInputs = z.infer<typeof inputs>
export type StepSummary = z.infer<typeof stepSummary>
