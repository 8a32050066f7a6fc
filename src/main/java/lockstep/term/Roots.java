package lockstep.term;

import java.math.BigInteger;

/** Algebraic numbers, in Z3's notation. */
public final class Roots {
  private Roots() {}

  /** The text of an application of {@code ROOT}. */
  public static String text(Term root) {
    StringBuilder text = new StringBuilder("(root-obj (+");
    for (int degree = root.args().size() - 2; degree >= 0; degree--) {
      BigInteger coefficient = ((IntLit) root.arg(degree + 1)).value();
      String number =
          coefficient.signum() < 0 ? "(- " + coefficient.negate() + ")" : coefficient.toString();
      if (coefficient.signum() != 0) {
        text.append(' ').append(degree == 0 ? number : "(* " + number + " (^ x " + degree + "))");
      }
    }
    return text.append(") ").append(root.arg(0)).append(')').toString();
  }
}
