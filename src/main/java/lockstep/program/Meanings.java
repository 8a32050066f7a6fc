package lockstep.program;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.program.evidence.Along;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Notes;
import lockstep.program.evidence.Use;
import lockstep.term.App;
import lockstep.term.Function;
import lockstep.term.Term;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** Why the user's recursive functions are what {@link Definitions} has put for them. */
final class Meanings {
  private final Lowering lowering;
  private final Map<Function, Evidence> evidence = new LinkedHashMap<>();
  private final Map<Function, List<Function>> groups = new LinkedHashMap<>();

  Meanings(Lowering lowering) {
    this.lowering = lowering;
  }

  boolean isEmpty() {
    return evidence.isEmpty();
  }

  /**
   * The evidence at the function's lowered parameters. None is needed where lowering has only
   * copied it.
   */
  Evidence evidence(Function function) {
    return evidence.getOrDefault(function, Evidence.NONE);
  }

  /** The recursive functions that are defined together with this one. */
  List<Function> group(Function function) {
    return groups.getOrDefault(function, List.of());
  }

  /** A closed form, or a twin's call, equals the call that it replaces by induction along that. */
  void justify(List<Function> group, List<App> calls, List<? extends Term> meanings) {
    Along equal =
        new Along("value-of-") {
          @Override
          protected @Nullable Term statement(App call) {
            return calls.contains(call) ? Terms.eq(call, meanings.get(calls.indexOf(call))) : null;
          }

          @Override
          protected void support(App call, Notes notes) {
            if (meanings.get(calls.indexOf(call)) instanceof App twin
                && Calls.defined(twin) != null) {
              notes.add(new Use.Unfold(twin));
            }
          }
        };
    for (int i = 0; i < group.size(); i++) {
      groups.put(group.get(i), group);
      if (meanings.get(i) != calls.get(i)) {
        evidence.put(group.get(i), equal.about(List.of(calls.get(i))));
      }
    }
  }

  /**
   * With constants for further parameters, the functions are new ones that agree with the user's at
   * those.
   */
  void tie(List<Function> group, List<App> calls, int constants) {
    Map<App, App> given = new LinkedHashMap<>();
    for (int i = 0; i < group.size(); i++) {
      App call = calls.get(i);
      App own =
          Definitions.generic(
              group.get(i), call.args().subList(0, call.args().size() - constants), call.sort());
      lowering.interpret((Function) own.symbol(), group.get(i));
      given.put(call, own);
    }
    Along same =
        new Along("same-") {
          @Override
          protected @Nullable Term statement(App call) {
            App own = given.get(call);
            return own == null ? null : Terms.eq(own, call);
          }

          @Override
          protected void support(App call, Notes notes) {
            notes.add(new Use.Unfold(Objects.requireNonNull(given.get(call))));
          }

          @Override
          protected int fixed(Function function) {
            return constants;
          }
        };
    for (int i = 0; i < group.size(); i++) {
      evidence.put(group.get(i), evidence(group.get(i)).and(same.about(List.of(calls.get(i)))));
    }
  }
}
