package lockstep.kernel;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import lockstep.backend.Backends;
import lockstep.runtime.Budget;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.Query;
import lockstep.smtlib.syntax.SExprReader;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Problem;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.proof.Block;
import lockstep.term.proof.Descent;
import lockstep.term.proof.Lemma;
import lockstep.term.proof.Proof;
import lockstep.term.proof.Recursion;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** A script and its kernel, with short ways to build evidence as objects. */
final class Bench {
  static final String LIST = "(declare-datatype Lst ((nil) (cons (head Int) (tail Lst))))";

  private static final Backends BACKENDS = Backends.create();

  final Query query;
  final Kernel kernel;
  private final Elaborator elaborator = new Elaborator();

  Bench(String script) {
    query = elaborator.readToCheck(new SExprReader(script));
    kernel =
        new Kernel(new Problem(query.formulas(), query.definitions()), BACKENDS, Budget.none());
  }

  Term term(String text, Var... variables) {
    return elaborator.term(SExprReader.readAll(text).get(0), List.of(variables));
  }

  App app(String text, Var... variables) {
    return (App) term(text, variables);
  }

  Sort sort(String text) {
    return elaborator.sort(SExprReader.readAll(text).get(0));
  }

  Function function(String name) {
    List<Function> all = new ArrayList<>(query.declared());
    all.addAll(query.definitions());
    return all.stream().filter(function -> function.name().equals(name)).findFirst().orElseThrow();
  }

  Term assertion(int index) {
    return query.formulas().get(index);
  }

  static Function function(String name, Sort result, Var... parameters) {
    return new Function(name, List.of(parameters).stream().map(Var::sort).toList(), result, 0);
  }

  static Lemma lemma(List<Var> variables, Term formula, List<Term> assumptions, App... uses) {
    return new Lemma(
        function("lemma", Sort.BOOL, variables.toArray(Var[]::new)),
        variables,
        formula,
        List.of(),
        assumptions,
        List.of(uses),
        List.of(),
        List.of(),
        false);
  }

  /** The lemma that is false, with all quantifiers whole. */
  static Block absurd(List<Term> assumptions, App... uses) {
    return prove(
        new Lemma(
            function("goal", Sort.BOOL),
            List.of(),
            BoolLit.FALSE,
            List.of(),
            assumptions,
            List.of(uses),
            List.of(),
            List.of(),
            true));
  }

  static Block prove(Lemma... lemmas) {
    return new Block.Prove(List.of(lemmas));
  }

  static Block define(Function function, Term body, Var... parameters) {
    Equation equation = new Equation(List.of(parameters), body);
    return new Block.Define(
        List.of(new Recursion(function, equation, List.of(), List.<Descent>of())));
  }

  static Proof proof(Block... blocks) {
    return new Proof(List.of(blocks));
  }

  static void refused(ThrowingCallable check, String why) {
    assertThatThrownBy(check).isInstanceOf(Refusal.class).hasMessageContaining(why);
  }
}
