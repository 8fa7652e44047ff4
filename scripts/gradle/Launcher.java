import java.io.File;
import org.gradle.api.internal.StartParameterInternal;
import org.gradle.api.internal.file.FileCollectionFactory;
import org.gradle.cli.CommandLineParser;
import org.gradle.initialization.BuildLayoutParameters;
import org.gradle.initialization.DefaultBuildCancellationToken;
import org.gradle.initialization.DefaultBuildRequestContext;
import org.gradle.initialization.DefaultBuildRequestMetaData;
import org.gradle.initialization.NoOpBuildEventConsumer;
import org.gradle.initialization.layout.BuildLayoutFactory;
import org.gradle.internal.buildprocess.BuildProcessState;
import org.gradle.internal.classpath.ClassPath;
import org.gradle.internal.instrumentation.agent.AgentStatus;
import org.gradle.internal.logging.LoggingManagerInternal;
import org.gradle.internal.logging.services.LoggingServiceRegistry;
import org.gradle.internal.nativeintegration.services.NativeServices;
import org.gradle.internal.nativeintegration.services.NativeServices.NativeServicesMode;
import org.gradle.internal.service.ServiceRegistry;
import org.gradle.launcher.cli.BuildEnvironmentConfigurationConverter;
import org.gradle.launcher.exec.BuildActionResult;
import org.gradle.launcher.exec.BuildExecutor;
import org.gradle.launcher.exec.DefaultBuildActionParameters;
import org.gradle.tooling.internal.provider.action.ExecuteBuildAction;

/** Runs one build in this process. The gradle-api JAR has all of Gradle's engine, but no command line. */
public class Launcher {
  public static void main(String[] args) {
    File here = new File("").getAbsoluteFile();
    NativeServices.initializeOnDaemon(new BuildLayoutParameters().getGradleUserHomeDir(), NativeServicesMode.ENABLED);
    ServiceRegistry logging = LoggingServiceRegistry.newCommandLineProcessLogging();
    ServiceRegistry services =
        new BuildProcessState(false, AgentStatus.disabled(), ClassPath.EMPTY, logging, NativeServices.getInstance())
            .getServices();
    StartParameterInternal start = parse(args, here, services);

    LoggingManagerInternal log = logging.getFactory(LoggingManagerInternal.class).create();
    log.setLevelInternal(start.getLogLevel()).start();
    log.attachProcessConsole(start.getConsoleOutput());

    var parameters = new DefaultBuildActionParameters(
        System.getProperties(), System.getenv(), here, start.getLogLevel(), false, ClassPath.EMPTY);
    var request = new DefaultBuildRequestContext(
        new DefaultBuildRequestMetaData(System.currentTimeMillis()),
        new DefaultBuildCancellationToken(),
        new NoOpBuildEventConsumer());
    BuildActionResult result =
        services.get(BuildExecutor.class).execute(new ExecuteBuildAction(start), parameters, request);
    log.flush();
    System.exit(result.hasFailure() ? 1 : 0);
  }

  /** Reads the arguments and the gradle.properties files, as Gradle's own command line does. */
  private static StartParameterInternal parse(String[] args, File here, ServiceRegistry services) {
    var converter =
        new BuildEnvironmentConfigurationConverter(new BuildLayoutFactory(), services.get(FileCollectionFactory.class));
    var parser = new CommandLineParser();
    converter.configure(parser);
    return converter.convertParameters(parser.parse(args), here).getStartParameter();
  }
}
