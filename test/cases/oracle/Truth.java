import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What one change breaks, or the problem that kept us from finding out.
 *
 * @param offer where nothing breaks: a derived client that compiles only against the new version
 */
record Truth(String problem, Proof binary, Proof source, Proof offer) {
  /** An error and, if it was derived, the client that met it. */
  record Proof(String error, String client) {
    static final Proof NONE = new Proof("", "");
  }

  static Truth unknown(String problem) {
    return new Truth(problem, Proof.NONE, Proof.NONE, Proof.NONE);
  }

  String row() {
    return Stream.of(problem, binary.error, binary.client, source.error, source.client, offer.error, offer.client)
        .map(cell -> cell.replaceAll("\\s+", " "))
        .collect(Collectors.joining("\t"));
  }
}
