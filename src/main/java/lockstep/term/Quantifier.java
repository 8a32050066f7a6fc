package lockstep.term;

import java.util.List;
import java.util.function.UnaryOperator;
import lockstep.runtime.Meter;
import org.jspecify.annotations.Nullable;

/** A quantified formula. Its variables occur nowhere outside a quantifier that binds them. */
public final class Quantifier extends Term {
  private final boolean universal;
  private final List<Var> variables;
  private final Term body;
  private final Triggers triggers;
  private @Nullable Schema schema;

  private Quantifier(boolean universal, List<Var> variables, Term body, Triggers triggers) {
    super(
        body.hashCode(),
        Math.max(body.newest, variables.get(0).newest),
        body.height + 1,
        body.placeholders);
    this.universal = universal;
    this.variables = List.copyOf(variables);
    this.body = body;
    this.triggers = triggers;
  }

  public static Term of(boolean universal, List<Var> variables, Term body) {
    return of(universal, variables, body, Triggers.NONE);
  }

  public static Term of(boolean universal, List<Var> variables, Term body, Triggers triggers) {
    return variables.isEmpty() || body instanceof BoolLit
        ? body
        : Interner.intern(new Quantifier(universal, variables, body, triggers));
  }

  public static Term forall(List<Var> variables, Term body) {
    return of(true, variables, body);
  }

  public static Term exists(List<Var> variables, Term body) {
    return of(false, variables, body);
  }

  public boolean universal() {
    return universal;
  }

  public List<Var> variables() {
    return variables;
  }

  public Term body() {
    return body;
  }

  public Triggers triggers() {
    return triggers;
  }

  /** The same kind of quantifier over these variables, with its body and its triggers changed. */
  public Term map(List<Var> others, UnaryOperator<Term> change) {
    return of(universal, others, change.apply(body), triggers.map(change));
  }

  /** The symbols by which proofs speak of this formula. They are made once. */
  public synchronized Schema schema() {
    if (schema == null) {
      schema = Meter.exempt(() -> new Schema(this));
    }
    return schema;
  }

  @Override
  public List<Term> args() {
    return List.of(body);
  }

  @Override
  public Sort sort() {
    return Sort.BOOL;
  }

  @Override
  public boolean isValue() {
    return false;
  }

  @Override
  public String toString() {
    return (universal ? "(forall " : "(exists ") + variables + " " + body + ")";
  }
}
