// Walks the types of one declaration along the paths of its type annotations.
import type { ClassType, JavaType, TypeArgument, TypeParameter } from '../../classfile/java-type.js'
import type { Annotation, Element } from '../../classfile/model.js'
import type { ArgumentUse, Nullness, TypeUse, Variance } from '../type-use.js'
import { statedBy } from './annotations.js'
import { placeOf, Step, typeAnnotationsOf } from './attributes.js'

/** Kotlin reads these as its own read-only collections, where `List<String>` is a `List<String?>`. */
const readOnly = /^java\.(lang\.Iterable|util\.(Collection|List|Set|(List)?Iterator|Map(\$Entry)?))$/

const deepestInnerClass = 8

/** A type variable's bound, by its name. */
export type BoundOf = (variable: string) => Nullness

export class AnnotatedTypes {
  private readonly at: (path: string) => Annotation[]
  private readonly bounds = new Map<string, Nullness>()

  /** `boundTarget` tells where the annotations on the bounds of `typeParameters` are. */
  constructor(
    element: Element,
    private readonly isMarked: boolean,
    private readonly generic: {
      readonly typeParameters: readonly TypeParameter[]
      readonly boundTarget: number
      readonly boundAround: BoundOf
    },
  ) {
    this.at = typeAnnotationsOf(element)
  }

  readonly boundOf: BoundOf = (variable) => {
    const { typeParameters, boundTarget, boundAround } = this.generic
    const index = typeParameters.findIndex(({ name }) => name === variable)
    const bounds = typeParameters[index]?.bounds
    if (!bounds) return boundAround(variable)
    const known = this.bounds.get(variable)
    if (known) return known
    // `T extends U, U extends T` ends here.
    this.bounds.set(variable, 'unspecified')
    // The first bound has the index 1 if it is an interface, and 0 if not.
    const place = (position: number) => placeOf(boundTarget, index * 256 + position)
    const first = this.at(place(0)).length > 0 ? 0 : 1
    const all = bounds.map((bound, position) => this.use(bound, place(first + position)).nullness)
    const nullness = (['non-null', 'unspecified'] as const).find((each) => all.includes(each)) ?? 'nullable'
    this.bounds.set(variable, nullness)
    return nullness
  }

  /** `declared` are the annotations of the method, parameter or field, which speak of its whole type. */
  use(type: JavaType, path: string, declared: readonly Annotation[] = [], isMarked = this.isMarked): TypeUse {
    if (type.kind === 'primitive') return { name: type.name, nullness: 'non-null', args: [] }
    const own = type.kind === 'class' ? this.innermost(type, path) : path
    const stated = statedBy(this.at(own)) ?? statedBy(declared)
    const nullness = stated ?? (isMarked ? 'non-null' : 'unspecified')
    switch (type.kind) {
      case 'variable': {
        const bound = this.boundOf(type.name)
        const hasNullableBound = bound === 'nullable'
        const isParametric = !stated && this.isMarked && bound !== 'non-null'
        return { name: '', nullness: isParametric ? 'parametric' : nullness, hasNullableBound, args: [] }
      }
      case 'array': {
        const element = this.use(type.element, path + Step.element)
        return { name: '[]', nullness, args: [{ type: element, variance: () => 'out' }] }
      }
      case 'class': {
        const args = type.args.map((argument, index) => {
          const isKey = type.name === 'java.util.Map' && index === 0
          return this.argument(
            argument,
            `${own}${index};`,
            readOnly.test(type.name) && !isKey ? 'out' : 'invariant',
          )
        })
        return { name: type.name, nullness, args }
      }
    }
  }

  private argument(argument: TypeArgument, path: string, usual: Variance): ArgumentUse {
    if (argument.kind !== 'wildcard') return { type: this.use(argument, path), variance: () => usual }
    const bound = argument.upper ?? argument.lower
    return {
      type: bound && this.use(bound, path + Step.wildcardBound),
      variance: () => (argument.upper ? 'out' : 'in'),
    }
  }

  /** `Outer.@Nullable Inner` is one step in, unless `Inner` is static. The annotations show which, without its class. */
  private innermost(type: ClassType, path: string): string {
    const nesting = Math.min(type.name.split('$').length - 1, deepestInnerClass)
    for (let depth = nesting; depth > 0; depth--) {
      const inner = path + Step.inner.repeat(depth)
      const paths = [inner, ...type.args.map((_, index) => `${inner}${index};`)]
      if (paths.some((each) => this.at(each).length > 0)) return inner
    }
    return type.outer ? path + Step.inner.repeat(nesting) : path
  }
}
