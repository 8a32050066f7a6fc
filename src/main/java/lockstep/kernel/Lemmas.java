package lockstep.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Definition;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Instance;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Schema;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.proof.Block;
import lockstep.term.proof.Descent;
import lockstep.term.proof.Lemma;

/** Checks the blocks of a proof in order, under some assumptions. */
final class Lemmas {
  private final Theory theory;
  private final Obligations obligations;
  private final Set<Term> assumptions;
  private final Budget budget;
  private final Map<Symbol, Lemma> proved = new LinkedHashMap<>();

  Lemmas(Theory theory, Obligations obligations, List<Term> assumptions, Budget budget) {
    this.theory = theory;
    this.obligations = obligations;
    this.assumptions = new LinkedHashSet<>(assumptions);
    this.budget = budget;
  }

  /** Requires the blocks to prove {@code false}. */
  void refute(List<Block> blocks) {
    boolean refuted = false;
    for (Block block : blocks) {
      for (Lemma lemma : check(block)) {
        refuted |= lemma.formula() == BoolLit.FALSE;
      }
    }
    if (!refuted) {
      throw new Refusal("the proof", "no lemma is false");
    }
  }

  /** The assertions that the blocks show to hold. There must be no assumptions. */
  Set<Term> establish(List<Block> blocks) {
    Set<Term> established = new LinkedHashSet<>();
    for (Block block : blocks) {
      if (block instanceof Block.Holds holds) {
        Lemmas inner =
            new Lemmas(theory, obligations, List.of(App.of(Op.NOT, holds.assertion())), budget);
        inner.proved.putAll(proved);
        inner.refute(holds.blocks());
        established.add(holds.assertion());
      } else {
        check(block).forEach(theory::note);
      }
    }
    return established;
  }

  /** The lemmas that the block adds. */
  private List<Lemma> check(Block block) {
    if (block instanceof Block.Define define) {
      new Recursions().define(define.functions(), theory, budget);
      return List.of();
    }
    if (!(block instanceof Block.Prove prove)) {
      throw new Refusal("the proof", "only a model has assertions to show");
    }
    Map<Symbol, Lemma> together = new LinkedHashMap<>();
    for (Lemma lemma : prove.lemmas()) {
      List<Term> terms =
          new ArrayList<>(
              List.of(App.of(Op.EQ, App.of(lemma.name(), lemma.variables()), lemma.formula())));
      terms.addAll(lemma.measures());
      terms.addAll(lemma.uses());
      lemma.hypotheses().forEach(hypothesis -> terms.add(hypothesis.call()));
      theory.admit(lemma.name(), lemma.variables(), terms, Set.of());
      if (together.put(lemma.name(), lemma) != null || proved.containsKey(lemma.name())) {
        throw new Refusal(lemma.name(), "another lemma has its name");
      }
    }
    List<SizeChange.Graph> graphs = new ArrayList<>();
    List<List<Term>> denials = new ArrayList<>();
    for (Lemma lemma : prove.lemmas()) {
      if (!Collections.disjoint(theory.constants, lemma.variables())) {
        throw new Refusal(lemma.name(), "one of its variables is a constant");
      }
      List<Term> facts = facts(lemma);
      for (Descent hypothesis : lemma.hypotheses()) {
        Lemma target = together.get(hypothesis.call().symbol());
        if (target == null) {
          throw new Refusal(lemma.name(), hypothesis.call().symbol() + " is no lemma of its block");
        }
        Instance at = Instance.of(target.variables(), flat(hypothesis.call().args()));
        Term guard =
            Recursions.guard(
                lemma.name(),
                hypothesis.arcs(),
                lemma.measures(),
                at.apply(flat(target.measures())));
        facts.add(App.of(Op.IMPLIES, guard, at.apply(Schema.flatten(target.formula()))));
        graphs.add(
            new SizeChange.Graph(
                lemma.name(),
                lemma.measures().size(),
                target.name(),
                target.measures().size(),
                hypothesis.arcs()));
      }
      denials.add(facts);
    }
    Recursions.requireDescent(graphs, budget);
    for (int i = 0; i < denials.size(); i++) {
      obligations.discharge(prove.lemmas().get(i), denials.get(i));
    }
    proved.putAll(together);
    return prove.lemmas();
  }

  /** The negation of the lemma, and all that it uses but its hypotheses. */
  private List<Term> facts(Lemma lemma) {
    if (!assumptions.containsAll(lemma.assumptions())) {
      throw new Refusal(lemma.name(), "it assumes what is not asserted");
    }
    List<Term> facts = new ArrayList<>(lemma.assumptions());
    facts.add(App.of(Op.NOT, lemma.formula()));
    for (Term use : flat(lemma.uses())) {
      facts.add(
          use.is(Op.EQ) && theory.evaluates(use)
              ? use
              : instance(lemma, ((App) use).symbol(), use.args()));
    }
    for (Function general : lemma.closures()) {
      List<Var> variables = new ArrayList<>();
      general.parameterSorts().forEach(sort -> variables.add(new Var("x", sort)));
      facts.add(Quantifier.forall(variables, instance(lemma, general, List.copyOf(variables))));
    }
    return facts;
  }

  /** The fact that the symbol names at these arguments. */
  private Term instance(Lemma user, Symbol symbol, List<Term> args) {
    Lemma lemma = proved.get(symbol);
    if (lemma != null) {
      return Instance.of(lemma.variables(), args).apply(Schema.flatten(lemma.formula()));
    }
    App call = App.of(symbol, args);
    Definition definition = symbol instanceof Function function ? function.definition() : null;
    if (definition instanceof Definition.Builtin) {
      // The facts about a built-in function are added wherever it occurs.
      return App.of(Op.EQ, call, call);
    }
    if (definition instanceof Schema schema && symbol == schema.predicate()) {
      return App.of(Op.EQ, call, schema.body(args, schema.witnesses(args)));
    }
    if (definition instanceof Schema schema && symbol == schema.elimination()) {
      List<Term> free = args.subList(0, schema.parameters().size());
      Term all = App.of(schema.predicate(), free);
      Term one = schema.body(free, args.subList(free.size(), args.size()));
      return schema.quantifier().universal()
          ? App.of(Op.IMPLIES, all, one)
          : App.of(Op.IMPLIES, one, all);
    }
    Equation equation = symbol instanceof Function function ? theory.equation(function) : null;
    if (equation == null) {
      throw new Refusal(user.name(), symbol + " is no definition and no earlier lemma");
    }
    Term unfolding = App.of(Op.EQ, call, obligations.body(equation, args));
    // The promise is about the given equations, which a function that is defined anew may break.
    return definition instanceof Definition.Dual dual && theory.unsolved.isEmpty()
        ? App.of(
            Op.AND,
            unfolding,
            App.of(Op.EQ, App.of(Op.NOT, call), obligations.body(dual.fails(), args)))
        : unfolding;
  }

  private static List<Term> flat(List<? extends Term> terms) {
    return Schema.flatten(App.of(Op.AND, terms)).args();
  }
}
