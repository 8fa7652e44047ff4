// The quick tier: the engine, the policy and the report, in under a minute. It needs Node and javac, and no dist/.
import all from '../jest.config.js'

export default {
  ...all,
  rootDir: '..',
  testMatch: [
    'layers',
    'docs',
    'cases/*',
    'diff/catalogue',
    'diff/shortcuts/changed-only',
    'policy/{gate,in-base}',
    'policy/config/!(presets)',
    'report/**/!(size)',
    'classfile/{class-file,library,signature}',
    'version/!(order)',
  ].map((pattern) => `<rootDir>/test/${pattern}.test.ts`),
}
