package lockstep.program.evidence;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The uses that some evidence comes to, each once. */
public final class Notes {
  private final Workshop workshop;
  private final Map<List<Object>, Use> uses = new LinkedHashMap<>();

  public Notes(Workshop workshop) {
    this.workshop = workshop;
  }

  public Workshop workshop() {
    return workshop;
  }

  public void add(Use use) {
    workshop.budget().check();
    uses.putIfAbsent(use.key(), use);
  }

  public List<Use> uses() {
    return new ArrayList<>(uses.values());
  }
}
