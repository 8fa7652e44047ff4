import type { ClassFile } from '../../src/classfile/model.js'

const declared = ['name', 'access', 'signature', 'annotations', 'deprecated'] as const
const hierarchy = ['superName', 'interfaces', 'nesting', 'memberTypes', 'permittedSubclasses'] as const
const ofClass = [
  ...declared,
  ...hierarchy,
  'majorVersion',
  'recordComponents',
  'module',
  'sourceFile',
] as const
const ofField = [...declared, 'descriptor', 'constant'] as const
const ofMethod = [
  ...declared,
  'descriptor',
  'exceptions',
  'annotationDefault',
  'parameterNames',
  'line',
] as const

function pick<T, Key extends keyof T>(from: T, keys: readonly Key[]) {
  const picked = {} as Pick<T, Key>
  for (const key of keys) picked[key] = from[key]
  return picked
}

/** Everything that a class file offers, as plain data. It leaves no lazy part unread. */
export function plain(file: ClassFile) {
  return {
    ...pick(file, ofClass),
    fields: file.fields.map((field) => pick(field, ofField)),
    methods: file.methods.map((method) => pick(method, ofMethod)),
  }
}
