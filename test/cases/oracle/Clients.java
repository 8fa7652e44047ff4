import java.util.List;
import java.util.Map;

/** Clients that compile and run on the old versions of some cases. */
interface Clients {
  /** Links and recompiles them against new versions. Cases for which it has no clients are left out. */
  Map<Case, Truth> tryOn(List<Case> cases, Classes libraries);
}
