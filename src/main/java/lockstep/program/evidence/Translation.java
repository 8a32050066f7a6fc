package lockstep.program.evidence;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.term.BoolLit;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;

/** Carries evidence about a transformed problem back to the problem that it came from. */
public abstract class Translation {
  private final Map<Claim, Claim> images = new LinkedHashMap<>();

  protected Translation() {}

  /** The variables of a claim, as variables of the earlier problem. */
  protected List<Var> variables(Claim claim) {
    return claim.variables();
  }

  /** The term over the earlier symbols, in the given sort of those. */
  protected abstract Term term(Term term, Sort sort);

  /** Writes what stands for a use that is no claim's instance and no measure. */
  protected abstract void translate(Use use, Notes notes);

  protected Term statement(Claim claim) {
    return term(claim.formula(), Sort.BOOL);
  }

  /**
   * Adds the uses that the later problem needs not name for the formula, and the earlier one does.
   */
  protected void prepare(Term formula, Notes notes) {}

  /** Adds what the translated uses need besides to show the translated formula. */
  protected void complete(Term formula, Notes notes) {}

  /** Evidence that refutes the earlier problem, from evidence that refutes the later. */
  public final Evidence apply(Evidence evidence) {
    return completed(evidence, BoolLit.FALSE, BoolLit.FALSE);
  }

  private Evidence completed(Evidence evidence, Term original, Term formula) {
    return notes -> {
      Notes later = new Notes(notes.workshop());
      evidence.write(later);
      prepare(original, later);
      Notes own = new Notes(notes.workshop());
      write(Evidence.all(later.uses()), own);
      complete(formula, own);
      own.uses().forEach(notes::add);
    };
  }

  protected final void write(Evidence evidence, Notes notes) {
    for (Use use : notes.workshop().uses(evidence)) {
      if (use instanceof Use.Apply apply) {
        translate(apply, notes);
      } else if (use instanceof Use.Measure) {
        notes.add(use.map(measure -> term(measure, Sort.INT)));
      } else {
        translate(use, notes);
      }
    }
  }

  protected void translate(Use.Apply use, Notes notes) {
    notes.add(at(image(use.claim()), use));
  }

  /** The instance of an earlier problem's claim that corresponds to this one. */
  protected final Use.Apply at(Claim image, Use.Apply use) {
    List<Term> args = new ArrayList<>();
    for (Var variable : image.variables()) {
      args.add(term(use.args().get(args.size()), variable.sort()));
    }
    return image.at(args, use.arcs());
  }

  /** The claim, over the earlier problem. */
  public final Claim image(Claim claim) {
    Claim image = images.get(claim);
    if (image == null) {
      List<Var> variables = variables(claim);
      Term formula = statement(claim);
      image =
          new Claim(claim.name(), variables, formula)
              .because(completed(claim.evidence(), claim.formula(), formula));
      images.put(claim, image);
    }
    return image;
  }
}
