package jargate;

import static jargate.Reflection.call;

import java.util.List;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.execution.ProjectExecutionEvent;
import org.apache.maven.execution.ProjectExecutionListener;

/** Passes Maven's events on to the Build. Maven makes one instance for each role, so they share it statically. */
public class JargateExtension extends AbstractMavenLifecycleParticipant
    implements ProjectExecutionListener, MojoExecutionListener {
  /** Null in a build that another build has started, and after a failure of ours. */
  private static volatile Build build;

  private interface Action {
    void run(Build build) throws Exception;
  }

  @Override
  public void afterProjectsRead(MavenSession session) {
    try {
      Exchange exchange = new Exchange();
      if (!exchange.acquire()) return;
      build = new Build(session, exchange);
      build.start();
    } catch (Exception e) {
      giveUp(e);
    }
  }

  @Override
  public void afterSessionEnd(MavenSession session) {
    tell(Build::end);
    build = null;
  }

  @Override
  public void beforeProjectLifecycleExecution(ProjectExecutionEvent event) {
    tell(build -> build.planned(call(event, "getProject"), (List<?>) call(event, "getExecutionPlan")));
  }

  @Override
  public void beforeMojoExecution(MojoExecutionEvent event) {
    tell(build -> build.steps.started(call(event, "getProject"), call(event, "getExecution")));
  }

  @Override
  public void afterMojoExecutionSuccess(MojoExecutionEvent event) {
    tell(build -> build.steps.finished(call(event, "getProject"), call(event, "getExecution")));
  }

  @Override
  public void afterExecutionFailure(MojoExecutionEvent event) {
    afterMojoExecutionSuccess(event);
  }

  @Override
  public void beforeProjectExecution(ProjectExecutionEvent event) {}

  @Override
  public void afterProjectExecutionSuccess(ProjectExecutionEvent event) {}

  @Override
  public void afterProjectExecutionFailure(ProjectExecutionEvent event) {}

  private static void tell(Action action) {
    try {
      if (build != null) action.run(build);
    } catch (Exception e) {
      giveUp(e);
    }
  }

  /** Half a description could pass for a build without some of its modules or inputs, so there is none. */
  private static void giveUp(Exception e) {
    build = null;
    System.err.println("jargate could not describe this build: " + (e.getCause() == null ? e : e.getCause()));
  }
}
