import { Ajv, type ValidateFunction } from 'ajv'
import addFormats from 'ajv-formats'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'

interface Parameter {
  $ref?: string
  name: string
  in: string
  required?: boolean
  schema: object
}

interface Operation {
  operationId: string
  parameters?: Parameter[]
  requestBody?: { content: Record<string, { schema: object }> }
}

export interface ApiCall {
  /** Its id in GitHub's description, such as `checks/create`. */
  operation: string
  params: Record<string, string>
  /** Why GitHub would refuse it. */
  problems: string[]
}

const file = createRequire(import.meta.url).resolve('@octokit/openapi/generated/api.github.com.json')
const description: {
  paths: Record<string, Record<string, Operation>>
  components: { parameters: Record<string, Parameter> }
} = JSON.parse(readFileSync(file, 'utf8'))

const forBodies = addFormats(new Ajv({ strict: false, allErrors: true }))
const forUrls = addFormats(new Ajv({ strict: false, allErrors: true, coerceTypes: true }))
const validators = new Map<string, { url: ValidateFunction; body: ValidateFunction }>()

/** Of two paths that fit, such as `issues/comments` and `issues/{issue_number}`, the more literal comes first. */
const routes = Object.entries(description.paths)
  .sort(([a], [b]) => a.split('{').length - b.split('{').length)
  .map(([template, operations]) => {
    const source = template.replace(/\{([^}]+)\}/g, (_, name) => `(?<${name.replaceAll('-', '_')}>[^/]+)`)
    return { pattern: new RegExp(`^${source}$`), operations }
  })

/** Replaces references, and refuses the properties that GitHub would silently ignore. */
function strict(schema: unknown): unknown {
  if (Array.isArray(schema)) return schema.map(strict)
  if (typeof schema !== 'object' || schema === null) return schema
  if ('$ref' in schema) {
    const steps = String(schema.$ref).split('/').slice(1)
    return strict(steps.reduce((part, step) => part[step], description as never))
  }
  const copy = Object.fromEntries(Object.entries(schema).map(([key, value]) => [key, strict(value)]))
  return copy.type === 'object' && copy.properties ? { additionalProperties: false, ...copy } : copy
}

function validatorsOf({ operationId, parameters = [], requestBody }: Operation) {
  if (!validators.has(operationId)) {
    const all = strict(parameters) as Parameter[]
    const url = forUrls.compile({
      type: 'object',
      properties: Object.fromEntries(all.map(({ name, schema }) => [name, schema])),
      required: all.filter(({ required }) => required).map(({ name }) => name),
      additionalProperties: false,
    })
    const body = forBodies.compile(
      strict(requestBody?.content['application/json'].schema ?? { type: 'null' }) as object,
    )
    validators.set(operationId, { url, body })
  }
  return validators.get(operationId)!
}

/** Finds a request in GitHub's OpenAPI description, and validates its path, query and body. */
export function identifyCall(method: string, path: string, query: URLSearchParams, body: unknown): ApiCall {
  const route = routes.find(
    ({ pattern, operations }) => method.toLowerCase() in operations && pattern.test(path),
  )
  if (!route) return { operation: 'unknown', params: {}, problems: [`GitHub has no ${method} ${path}`] }
  const operation = route.operations[method.toLowerCase()]
  const inPath = Object.entries(route.pattern.exec(path)?.groups ?? {})
  const params = Object.fromEntries([
    ...inPath.map(([name, value]) => [name, decodeURIComponent(value)]),
    ...query,
  ])
  const validate = validatorsOf(operation)
  validate.url({ ...params })
  validate.body(body ?? null)
  const problems = [...(validate.url.errors ?? []), ...(validate.body.errors ?? [])].map(
    (error) => `${error.instancePath} ${error.message} ${JSON.stringify(error.params)}`,
  )
  return { operation: operation.operationId, params, problems }
}
