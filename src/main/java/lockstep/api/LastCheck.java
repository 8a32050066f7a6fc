package lockstep.api;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Settings;
import lockstep.smtlib.Assertion;
import lockstep.smtlib.Command;
import lockstep.smtlib.ModelPrinter;
import lockstep.smtlib.Query;
import lockstep.smtlib.syntax.InputError;
import lockstep.smtlib.syntax.Lexicon;
import lockstep.smtlib.syntax.SExpr;
import lockstep.term.BoolLit;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** The last check of a session, and the replies to the commands that ask about it. */
final class LastCheck {
  final Query query;
  final Outcome outcome;
  final Statistics statistics;
  private final Scope scope;
  private @Nullable Query core;

  LastCheck(Scope scope, Query query, Outcome outcome, Statistics statistics) {
    this.scope = scope;
    this.query = query;
    this.outcome = outcome;
    this.statistics = statistics;
  }

  /** Z3 answers a {@code query} with {@code sat} when its goal can be derived. */
  String answer() {
    if (outcome instanceof Outcome.Open) {
      return "unknown";
    }
    return outcome.isUnsatisfiable() == (query.kind() == Query.Kind.REACHABILITY) ? "sat" : "unsat";
  }

  Model model(SExpr at) {
    if (outcome instanceof Outcome.Satisfied satisfied) {
      return satisfied.model();
    }
    throw unavailable(at, "model");
  }

  private InputError unavailable(SExpr at, String what) {
    return at.error("there is no " + what + ": the last answer was " + answer());
  }

  String values(SExpr at, Command.GetValue request) {
    Model model = model(at);
    Budget budget = model.budget();
    ModelPrinter printer = model.printer();
    List<String> items = new ArrayList<>();
    for (Term term : request.terms()) {
      SExpr written = request.written().get(items.size());
      String value = printer.term(value(written, term, budget));
      items.add(request.bare() ? value : "(" + written + " " + value + ")");
    }
    return request.bare() ? items.get(0) : Replies.list(items);
  }

  /** That one of the terms has another value than in the model. */
  Assertion blocking(SExpr at, List<Term> terms) {
    Budget budget = model(at).budget();
    List<Term> values = terms.stream().map(term -> value(at, term, budget)).toList();
    Term same = Terms.eq(terms.stream().map(Terms::simplify).toList(), values);
    return new Assertion(Terms.not(same), null, at.line());
  }

  private Term value(SExpr at, Term term, Budget budget) {
    try {
      return model(at).evaluate(term, budget);
    } catch (GaveUp e) {
      throw at.error("no value: " + e.reason());
    }
  }

  String assignment(SExpr at) {
    Budget budget = model(at).budget();
    Set<@Nullable String> asserted = new LinkedHashSet<>();
    query.assertions().forEach(assertion -> asserted.add(assertion.name()));
    List<String> items = new ArrayList<>();
    for (Assertion named : scope.elaborator.named()) {
      if (named.formula().sort() == Sort.BOOL) {
        Term value =
            asserted.contains(named.name()) ? BoolLit.TRUE : value(at, named.formula(), budget);
        items.add("(" + Lexicon.symbol(String.valueOf(named.name())) + " " + value + ")");
      }
    }
    return Replies.list(items);
  }

  String proof(SExpr at) {
    if (outcome instanceof Outcome.Derived derived) {
      return derived.derivation().toString();
    }
    if (outcome instanceof Outcome.Proved proved) {
      return "(\n" + proved.certificate().script() + ")";
    }
    throw unavailable(at, "proof");
  }

  /** The assumptions of a core, after its named assertions if those are wanted. */
  String core(SExpr at, boolean named, Checker checker, Duration limit, Settings settings) {
    if (!outcome.isUnsatisfiable()) {
      throw unavailable(at, "core");
    }
    if (core == null) {
      core = Cores.shrink(checker, query, statistics.work(), limit, settings);
    }
    List<String> items = new ArrayList<>();
    for (Assertion assertion : core.assertions()) {
      String name = assertion.name();
      if (named && name != null) {
        items.add(Lexicon.symbol(name));
      }
    }
    core.assumptions().forEach(assumption -> items.add(String.valueOf(assumption.name())));
    return Replies.list(items);
  }
}
