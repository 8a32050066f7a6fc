package lockstep.differential;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Seeded scripts over the theories. Each operator is a template, in which {@code $X} is a term of
 * the sort X.
 */
final class RandomTheoryFormulas {
  /** The sorts that a script draws on, besides Bool and Int. */
  enum Mix {
    REALS("R"),
    BITS("VW"),
    FLOATS("FM"),
    ARRAYS("AN"),
    SETS("T"),
    SMALL_ARRAYS("KV"),
    STRINGS("SL"),
    SEQUENCES("Q"),
    DATA("DRA"),
    DECLARED("UX");

    final String sorts;

    Mix(String sorts) {
      this.sorts = "BI" + sorts;
    }
  }

  /** For each sort its letter, its text, its literals and its operators. */
  private static final String GRAMMAR =
      """
      B; Bool; true, false; (not $B), (and $B $B), (or $B $B), (=> $B $B), (< $I $I), (<= $R $R), (> $R $I), (is_int $R), (bvult $V $V), (bvsle $V $V), \
      (bvuaddo $V $V), (bvsmulo $V $V), (bvssubo $V $V), (bvnego $V), (fp.lt $F $F), (fp.eq $F $F), (fp.isNaN $F), (fp.isSubnormal $F), (select $T $I), (subset $T $T), \
      (str.in_re $S $L), (str.prefixof $S $S), (str.contains $S $S), (str.< $S $S), (seq.contains $Q $Q), (seq.suffixof $Q $Q), ((_ is none) $D), (select $K $W)
      I; Int; 0, 1, 2, (- 1); (+ $I $I), (- $I $I), (* 2 $I), (div $I 2), (to_int $R), (bv2nat $V), (select $A $I), (select $N $I $B), (str.len $S), \
      (str.indexof $S $S $I), (str.to_int $S), (str.to_code $S), (seq.len $Q), (seq.nth $Q $I), (select $X $U), (seq.foldl (lambda ((m Int) (n Int)) (+ m n)) $I $Q)
      R; Real; 0.0, 0.5, (- 1.25), (/ 1 3); (+ $R $R), (- $R), (* $R $R), (/ $R $R), (/ $R 2), (to_real $I), (abs $R), (^ $R 2), (weight $D)
      V; (_ BitVec 4); #x0, #x7, #b1000, (_ bv15 4); (bvadd $V $V), (bvmul $V $V), (bvudiv $V $V), (bvsrem $V $V), (bvsmod $V $V), (bvashr $V $V), (bvshl $V $V), \
      (bvxor $V $V $V), (bvneg $V), (concat $W $W), ((_ sign_extend 2) $W), ((_ rotate_left 3) $V), ((_ int2bv 4) $I)
      W; (_ BitVec 2); #b00, #b10; ((_ extract 2 1) $V), (bvnot $W), ((_ repeat 2) (bvcomp $V $V))
      M; RoundingMode; RNE, RTZ, RTP, roundTowardNegative, RNA; RNE
      F; (_ FloatingPoint 3 4); (_ +zero 3 4), (_ -zero 3 4), (_ NaN 3 4), (_ -oo 3 4), (fp #b0 #b011 #b101), (fp #b1 #b000 #b001); (fp.add $M $F $F), (fp.mul $M $F $F), (fp.div $M $F $F), \
      (fp.neg $F), (fp.min $F $F), (fp.sqrt $M $F), (fp.roundToIntegral $M $F), ((_ to_fp 3 4) RNE 0.3), ((_ to_fp_unsigned 3 4) $M ((_ fp.to_ubv 3) $M $F)), ((_ to_fp 3 4) $M ((_ fp.to_sbv 3) $M $F))
      A; (Array Int Int); ((as const (Array Int Int)) 1); (store $A $I $I), ((as const (Array Int Int)) $I), ((_ map (+ (Int Int) Int)) $A $A), ((_ map fI) $A), \
      (lambda ((k Int)) (ite (< k $I) $I (select $A k))), (table $D)
      N; (Array Int Bool Int); ((as const (Array Int Bool Int)) 0); (store $N $I $B $I)
      T; (Set Int); ((as const (Set Int)) false); (store $T $I $B), (union $T $T), (intersection $T $T), (setminus $T $T), (complement $T), ((_ map not) $T)
      K; (Array (_ BitVec 2) Bool); ((as const (Array (_ BitVec 2) Bool)) true); (store $K $W $B), (store (store $K #b00 $B) #b01 $B), (store (store $K #b11 $B) #b10 $B)
      S; String; "", "a", "ab", "12", "\\u{e9}"; (str.++ $S $S), (str.at $S $I), (str.substr $S $I $I), (str.replace $S $S $S), (str.from_int $I), (str.from_code $I)
      L; RegLan; re.allchar, re.none, (re.range "a" "c"), (str.to_re "ab"); (re.* $L), (re.++ $L $L), (re.union $L $L), (re.comp $L), (re.opt $L), ((_ re.loop 1 2) $L)
      Q; (Seq Int); (as seq.empty (Seq Int)), (seq.unit 1); (seq.++ $Q $Q), (seq.unit $I), (seq.extract $Q $I $I), (seq.at $Q $I), (seq.replace $Q $Q $Q), (seq.map (lambda ((k Int)) (+ k 1)) $Q)
      D; Data; none; (item $R $A $D), (rest $D)
      U; Key; U0; (fU U1)
      X; (Array Key Int); ((as const (Array Key Int)) 0); (store $X $U $I)
      """;

  private record Rules(String sort, List<String> literals, List<String> operators) {}

  private final Map<Character, Rules> rules = new LinkedHashMap<>();
  private final Random random;
  private final String sorts;
  private final List<String> bound = new ArrayList<>();

  private RandomTheoryFormulas(long seed, Mix mix) {
    this.random = new Random(seed * 1_000_003 + List.of(Mix.values()).indexOf(mix));
    this.sorts = mix.sorts + (mix == Mix.SMALL_ARRAYS ? "W" : "");
    for (String line : GRAMMAR.lines().toList()) {
      String[] parts = line.split("; ", -1);
      if (sorts.contains(parts[0])) {
        rules.put(
            line.charAt(0),
            new Rules(
                parts[1],
                List.of(parts[2].split(", ", -1)),
                Stream.of(parts[3].split(", ", -1)).filter(this::fits).toList()));
      }
    }
  }

  /** Declarations and assertions, without a check. */
  static String generate(long seed, Mix mix) {
    return new RandomTheoryFormulas(seed, mix).script();
  }

  private boolean fits(String template) {
    return IntStream.range(1, template.length())
        .allMatch(i -> template.charAt(i - 1) != '$' || sorts.indexOf(template.charAt(i)) >= 0);
  }

  private String script() {
    StringBuilder text = new StringBuilder(sorts.contains("U") ? "(declare-sort Key 0)\n" : "");
    if (sorts.contains("D")) {
      text.append(
          "(declare-datatypes ((Data 0)) (((none) (item (weight Real) (table (Array Int Int)) (rest Data)))))\n");
    }
    rules.forEach(
        (letter, own) -> {
          if (letter != 'L') {
            text.append(
                "(declare-const %1$s0 %2$s) (declare-const %1$s1 %2$s) (declare-fun f%1$s (%2$s) %2$s)\n"
                    .formatted(letter, own.sort()));
          }
        });
    for (int i = 2 + random.nextInt(4); i > 0; i--) {
      text.append("(assert ")
          .append(random.nextInt(6) == 0 ? quantified() : formula())
          .append(")\n");
    }
    return text.toString();
  }

  private char anySort() {
    char letter = sorts.charAt(random.nextInt(4) == 0 ? 1 : 2 + random.nextInt(sorts.length() - 2));
    return letter == 'L' ? 'S' : letter;
  }

  private String quantified() {
    char letter = anySort();
    bound.add(letter + "x");
    String body = "(or " + formula() + " " + formula() + ")";
    bound.clear();
    if (random.nextBoolean()) {
      body = "(! " + body + " :pattern ((f" + letter + " " + letter + "x)))";
    }
    return "(%s ((%sx %s)) %s)"
        .formatted(random.nextInt(3) == 0 ? "exists" : "forall", letter, of(letter).sort(), body);
  }

  private Rules of(char letter) {
    return Objects.requireNonNull(rules.get(letter));
  }

  private String formula() {
    char letter = anySort();
    return random.nextBoolean()
        ? term('B', 3)
        : "("
            + (random.nextInt(3) == 0 ? "distinct " : "= ")
            + term(letter, 2)
            + " "
            + term(letter, 2)
            + ")";
  }

  private String term(char letter, int depth) {
    Rules own = of(letter);
    if (depth == 0 || (letter != 'B' && random.nextInt(5) == 0)) {
      if (bound.contains(letter + "x") && random.nextBoolean()) {
        return letter + "x";
      }
      return letter == 'L' || random.nextInt(3) == 0
          ? pick(own.literals())
          : letter + "" + random.nextInt(2);
    }
    int form = letter == 'L' ? 2 : random.nextInt(12);
    String template =
        form == 0
            ? "(ite $B $" + letter + " $" + letter + ")"
            : form == 1 ? "(f" + letter + " $" + letter + ")" : pick(own.operators());
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < template.length(); i++) {
      if (template.charAt(i) != '$') {
        text.append(
            i > 0 && template.charAt(i - 1) == '$'
                ? term(template.charAt(i), depth - 1)
                : template.charAt(i));
      }
    }
    return text.toString();
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
