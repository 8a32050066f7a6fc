package lockstep.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import lockstep.smtlib.syntax.Lexicon;
import lockstep.term.Sort;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/** Chooses among the meanings of a name, and infers its type arguments. */
final class Overloads {
  private final Context context;
  private final Arguments arguments;
  private final @Nullable Sort hint;
  private final boolean force;

  /** The hint is the sort that the application should have. */
  Overloads(Context context, Arguments arguments, @Nullable Sort hint, boolean force) {
    this.context = context;
    this.arguments = arguments;
    this.hint = hint;
    this.force = force || hint != null;
  }

  /** The meanings that the arguments allow. */
  List<Callee> fitting(List<Callee> meanings) {
    List<Callee> fitting = new ArrayList<>();
    for (Callee callee : meanings) {
      Map<String, Sort> binding = new LinkedHashMap<>();
      boolean fits = callee.parameters().size() == arguments.size();
      for (int i = 0; fits && i < arguments.size(); i++) {
        Term argument = arguments.attempt(i);
        fits =
            argument == null
                || context.sorts.match(callee.parameters().get(i), argument.sort(), binding);
      }
      if (fits) {
        fitting.add(callee);
      }
    }
    return fitting;
  }

  /** The application, or null if only a hint can tell what it is. */
  @Nullable Term resolve(List<Callee> meanings) {
    List<Callee> left = meanings.size() == 1 ? meanings : withHintedResult(meanings);
    if (left.size() > 1) {
      left = fitting(left);
    }
    if (left.size() == 1) {
      return apply(left.get(0), new LinkedHashMap<>());
    }
    if (!left.isEmpty() && !force) {
      return null;
    }
    StringJoiner signatures = new StringJoiner(" or ");
    for (Callee callee : left.isEmpty() ? meanings : left) {
      signatures.add(callee.signature());
    }
    String problem = left.isEmpty() ? " does not take these arguments" : " is ambiguous here";
    throw arguments.at().error(meanings.get(0).name() + problem + ": it is " + signatures);
  }

  private List<Callee> withHintedResult(List<Callee> meanings) {
    List<Callee> matching = new ArrayList<>();
    for (Callee callee : meanings) {
      if (hint != null && context.sorts.match(callee.result(), hint, new LinkedHashMap<>())) {
        matching.add(callee);
      }
    }
    return matching.isEmpty() ? meanings : matching;
  }

  /** Applies one meaning, some of whose type parameters may be bound already. */
  @Nullable Term apply(Callee callee, Map<String, Sort> binding) {
    arguments.require(callee.name(), callee.parameters().size());
    if (!callee.typeParameters().isEmpty() && !infer(callee, binding)) {
      return null;
    }
    List<Term> terms = new ArrayList<>(arguments.size());
    for (Sort sort : context.sorts.instantiate(callee.parameters(), binding)) {
      terms.add(arguments.get(terms.size(), sort));
    }
    Sort result = Objects.requireNonNull(context.sorts.instantiate(callee.result(), binding));
    return callee.body().apply(terms, result, binding);
  }

  private boolean infer(Callee callee, Map<String, Sort> binding) {
    Map<String, Sort> hinted = new LinkedHashMap<>(binding);
    if (hint != null && context.sorts.match(callee.result(), hint, hinted)) {
      binding.putAll(hinted);
    }
    learnFromArguments(callee, binding, false);
    int needed = callee.typeParameters().size();
    if (binding.size() < needed) {
      if (!force && context.sorts.instantiate(callee.result(), binding) == null) {
        return false;
      }
      learnFromArguments(callee, binding, true);
    }
    // As in Z3, a bare constructor belongs to the only instance of its datatype that is in use.
    if (binding.size() < needed && callee.result() instanceof Type.Applied applied) {
      List<Sort> known = context.sorts.instancesOf(applied.symbol());
      known.removeIf(sort -> !context.sorts.match(applied, sort, new LinkedHashMap<>(binding)));
      if (known.size() == 1) {
        context.sorts.match(applied, known.get(0), binding);
      }
    }
    if (binding.size() < needed) {
      String name = Lexicon.symbol(callee.name());
      throw arguments
          .at()
          .error("the sort of " + name + " is ambiguous: write (as " + name + " SORT)");
    }
    return true;
  }

  private void learnFromArguments(Callee callee, Map<String, Sort> binding, boolean forced) {
    for (int i = 0; i < arguments.size(); i++) {
      Type parameter = callee.parameters().get(i);
      if (context.sorts.instantiate(parameter, binding) != null) {
        continue;
      }
      Term argument = forced ? arguments.force(i, null) : arguments.attempt(i);
      if (argument != null && !context.sorts.match(parameter, argument.sort(), binding)) {
        throw Sorts.mismatch(arguments.expr(i), Type.text(parameter), argument.sort());
      }
    }
  }
}
