// The quick tier: the rules, the policy and the report, in under a minute. It needs Node and javac, and no dist/.
// Only the cases start a compiler here, and they keep its results.
import all from '../jest.config.js'

export default {
  ...all,
  rootDir: '..',
  testMatch: [
    'layers',
    'docs',
    'cases/*',
    'diff/catalogue',
    'policy/gate',
    'policy/config/{pattern,released-files}',
    'report/{content,stored}/*',
    'report/render/!(escape|size)',
    'version/{bump,range}',
  ].map((pattern) => `<rootDir>/test/${pattern}.test.ts`),
}
