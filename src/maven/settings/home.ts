import { homedir, userInfo } from 'node:os'

/** The home folder of shells and of other actions, such as actions/setup-java. */
export function homeFolder(env: NodeJS.ProcessEnv): string {
  return (process.platform === 'win32' ? env.USERPROFILE : env.HOME) || homedir()
}

/**
 * Where `.m2` and `.gradle` may be. Java ignores `HOME` and asks the system for the account's home, so in a container
 * job Maven reads /root/.m2 while setup-java writes /github/home/.m2. Both count. A `user.home` that is set comes first.
 */
export function userHomes(env: NodeJS.ProcessEnv, userHome = jvmProperties(env).get('user.home')): string[] {
  return [...new Set(userHome ? [userHome, homeFolder(env)] : [homeFolder(env), accountHome(env)])]
}

/** The `-D` options that Maven's JVM gets. `jvmConfig` is the text of `.mvn/jvm.config`. The last one wins. */
export function jvmProperties(env: NodeJS.ProcessEnv, jvmConfig = ''): Map<string, string> {
  const options = [env.JAVA_TOOL_OPTIONS, env.JDK_JAVA_OPTIONS, jvmConfig, env.MAVEN_OPTS, env._JAVA_OPTIONS]
  const words = options.flatMap((text) => text?.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [])
  return new Map(
    words.flatMap((word) => {
      const [, name, value = ''] = /^-D([^=]+)=(.*)$/s.exec(word.replace(/(["'])(.*?)\1/g, '$2')) ?? []
      return name ? [[name, value] as const] : []
    }),
  )
}

/** Java's default for `user.home`. */
export function accountHome(env: NodeJS.ProcessEnv): string {
  try {
    return userInfo().homedir || homeFolder(env)
  } catch {
    // A container can run as a user id that has no account.
    return homeFolder(env)
  }
}
